// "Recover a secret" and "Check my sheet".
import { utf8ToBytes } from "@noble/hashes/utils.js";
import type { Fact } from "../../base/fact.js";
import { isolated } from "../../base/text.js";
import { type Child, type Markup, said, tag } from "../../paper/markup.js";
import type { Sheet } from "../../paper/sheet.js";
import { type App, clearRecovery, printKit } from "../flows/app.js";
import { startOver } from "../flows/back-up.js";
import { type Recovery, stepOf } from "../flows/recovery.js";
import { canReissue } from "../flows/reissue.js";
import { folderView } from "./folder.js";
import { otherTool } from "./gathered.js";
import { asking, gatheringView, passphraseControls } from "./gathering.js";
import { icon } from "./icons.js";
import { button, folded, group, LINK, row, text } from "./parts.js";
import { resultStep, secretControls } from "./result.js";
import { wayInUse } from "./ways.js";

/** The contacts that fit above the buttons on a phone. The rest are below them. */
const FIRST_CONTACTS = 2;

const untouched = ({ notices, way, busy, pages }: Recovery): boolean =>
  notices.length === 0 && way === "choose" && !busy && !pages;

function contacts(people: Sheet["others"]): Markup {
  const items = people.map(({ name, contact }) =>
    tag("li", {}, tag("strong", {}, tag("bdi", {}, name)), " ", tag("bdi", {}, contact)),
  );
  return tag("ul", { class: "contacts" }, ...items);
}

function greeting({ holder, others }: Sheet): Markup {
  const whose: Fact = holder ? { fact: "kit.of", holder: isolated(holder) } : "kit.yours";
  return group(text([whose, "kit.call"]), others.length > 0 && contacts(others.slice(0, FIRST_CONTACTS)));
}

function aboutKit(app: App, greeted: boolean): Child {
  const { kit } = app;
  if (!kit) return undefined;
  const { others, label, note } = kit.sheet;
  const rest = others.slice(greeted ? FIRST_CONTACTS : 0);
  return group(
    ...[label, note].map((one) => one && tag("p", { class: "owners-words", dir: "auto" }, one)),
    rest.length > 0 && folded("kit.holders", {}, contacts(rest)),
    row(button("kit.print", () => printKit(app, kit), {}, icon("printer"))),
  );
}

/** What else can be done once the shares are enough. */
function further(app: App): Child[] {
  const { recovery: flow } = app;
  const { secret, assessment } = flow.state;
  const step = stepOf(flow.state);
  const place = app.kit?.sheet.passphraseAt;
  const sealedName = app.kit?.sheet.sealedName;
  const again = assessment?.format === "secretshare" ? "result.backUp" : "result.backUpHere";
  return [
    step === "passphrase" && place && tag("p", {}, said("sheet.passphraseAt"), " ", tag("bdi", {}, place)),
    step === "sealed" &&
      sealedName &&
      tag("p", {}, said("sheet.sealedName"), " ", tag("bdi", {}, sealedName)),
    // Such a format cannot tell a wrong passphrase.
    secret &&
      assessment?.backup?.passphrase === "optional" &&
      folded("unlock.another", {}, ...passphraseControls(flow)),
    secret && step !== "secret" && folded("result.key.title", {}, ...secretControls(flow, secret, "key")),
    step === "secret" &&
      tag(
        "p",
        {},
        button(
          again,
          () =>
            startOver(
              app.backUp,
              app.rehearsal,
              secret?.phrase === undefined
                ? secret
                : { secret: utf8ToBytes(secret.phrase), text: secret.phrase },
            ),
          LINK,
        ),
      ),
    canReissue(flow.state) && tag("p", {}, tag("a", { href: "#reissue" }, said("again.title"))),
  ];
}

export function recoverScreen(app: App): Markup {
  const { recovery: flow, kit } = app;
  const { state } = flow;
  const entered = state.texts.length + state.fragments.length > (kit ? 1 : 0);
  const greeted = !entered && untouched(state);
  const owner = kit?.sheet.owner;
  const title: Fact = owner ? { fact: "sheet.titleOf", owner: isolated(owner) } : "home.recover";
  const next = [greeted && (kit ? greeting(kit.sheet) : text("gather.start"))];
  const step = asking(flow, { title, next }) ?? resultStep(flow);
  const holds =
    entered ||
    state.pages !== undefined ||
    state.sealed.some(({ from }) => from !== "kit") ||
    app.reissue.state.handout !== undefined;
  return group(
    gatheringView(flow, step, folderView(flow), ...further(app), aboutKit(app, greeted)),
    otherTool(flow),
    holds &&
      tag(
        "p",
        {},
        button("page.clear", () => clearRecovery(app), LINK),
      ),
  );
}

export function checkScreen({ check: flow }: App): Markup {
  const next = [untouched(flow.state) && text("checkup.start")];
  return group(
    gatheringView(flow, { title: "home.check", next, controls: [wayInUse(flow)] }),
    otherTool(flow),
  );
}
