// The first two steps of a backup, on one screen: the secret, and who holds it.
import { edgeWarnings } from "../../backup/options.js";
import { SLIP39_CAVEATS } from "../../backup/slip39.js";
import type { Fact } from "../../base/fact.js";
import { LIMITS, MIB } from "../../base/limits.js";
import { type Attributes, type Child, type Markup, said, tag } from "../../paper/markup.js";
import type { App } from "../flows/app.js";
import { type BackUp, makeShares } from "../flows/back-up.js";
import { type BackupForm, wantsSlip39 } from "../flows/backup-form.js";
import { type Flow, notice } from "../flows/flow.js";
import {
  button,
  checkbox,
  field,
  folded,
  group,
  LINK,
  message,
  row,
  status,
  text,
  title,
  warnings,
} from "./parts.js";
import { picking } from "./picking.js";
import { editor, ruleForm } from "./rule-form.js";

type KeyOf<T> = { [K in keyof BackupForm]-?: BackupForm[K] extends T ? K : never }[keyof BackupForm];

/** Fields that stand for a part of the form. */
function bound(flow: Flow<BackUp>): {
  box: (key: KeyOf<string>, label: Fact, attributes: Attributes) => Markup;
  tick: (key: KeyOf<boolean>, label: Fact) => Markup;
} {
  const [{ form }, edit] = [flow.state, editor(flow)];
  return {
    box: (key, label, attributes) =>
      field(
        label,
        key,
        form[key],
        (value) => {
          edit({ [key]: value });
        },
        attributes,
      ),
    tick: (key, label) =>
      checkbox(label, form[key], (value) => {
        edit({ [key]: value });
      }),
  };
}

function typedSecret(flow: Flow<BackUp>): Child[] {
  const { secret, hidden, severalLines, groups, hex } = flow.state.form;
  const { box, tick } = bound(flow);
  const attributes = (next: string): Attributes => ({
    rows: severalLines ? 5 : 2,
    class: hidden ? "mono masked" : "mono",
    // Out of habit, Enter would add a line end that nobody sees. A phone's keyboard tells of it only in this event.
    onbeforeinput(event) {
      if (severalLines || !/^insert(?:LineBreak|Paragraph)/.test((event as InputEvent).inputType)) return;
      event.preventDefault();
      flow.device.focus(next);
    },
  });
  const rule = groups ? "group-0" : "shares";
  // A space at the end is most often a word that is yet to come. The result warns of it.
  const edges =
    hex || wantsSlip39(flow.state.form) ? [] : edgeWarnings({ secret: secret.replace(/ +$/, "") });
  return [
    box("secret", "form.secret", attributes(hidden ? "secretAgain" : rule)),
    hidden && box("secretAgain", "form.secretAgain", attributes(rule)),
    row(tick("hidden", "form.hide"), tick("severalLines", "form.severalLines")),
    tag("div", { "aria-live": "polite" }, warnings(edges)),
  ];
}

function source(flow: Flow<BackUp>): Markup {
  const { source: now } = flow.state.form;
  const { kind } = now;
  const edit = editor(flow);
  const use = (other: "text" | "file"): void => {
    edit({ source: other === "text" ? { kind: other } : { kind: other, picked: [] } });
    flow.device.focus(other === "text" ? "secret" : "choose-file");
  };
  const body = {
    text: () => typedSecret(flow),
    file: () => [
      picking("form.file", "file", now.kind === "file" ? now.picked : [], (picked) => {
        edit({ source: { kind: "file", picked } });
      }),
      text({ fact: "form.aboutFile", mib: LIMITS.pageFileBytes / MIB }, "quiet"),
    ],
    recovered: () => [message(notice("good", "form.recovered"))],
  }[kind]();
  const other = kind === "text" ? "file" : "text";
  const link = button(
    other === "file" ? "form.useFile" : "form.useText",
    () => {
      use(other);
    },
    LINK,
  );
  return tag("div", { key: kind }, ...body, tag("p", {}, link));
}

function moreOptions(flow: Flow<BackUp>): Markup {
  const { form } = flow.state;
  const { box, tick } = bound(flow);
  const type = form.passphraseShown ? "text" : "password";
  return folded(
    "form.more",
    { id: "more-options" },
    box("passphrase", "form.passphrase", { type }),
    text(["form.aboutPassphrase", "passphrase.forgotten"], "quiet"),
    box("passphraseAgain", "form.passphraseAgain", { type }),
    tick("passphraseShown", "unlock.show"),
    form.source.kind !== "file" && group(tick("hex", "form.hex"), tick("slip39", "form.slip39")),
    wantsSlip39(form) && group(warnings([SLIP39_CAVEATS]), tick("extendable", "form.extendable")),
  );
}

function part(number: number, heading: Fact, body: Markup): Markup {
  const badge = tag("span", { class: "badge", "aria-hidden": "true" }, String(number));
  return tag("div", { class: "card" }, tag("h2", {}, badge, said(heading)), body);
}

export function backupForm({ backUp: flow, rehearsal }: App): Markup {
  const { source: chosen, doubted, secret } = flow.state.form;
  const make = chosen.kind === "text" && doubted === secret ? "seed.anyway" : "form.make";
  return group(
    title("home.backUp"),
    part(1, "steps.secret", source(flow)),
    part(2, "steps.holders", ruleForm(flow)),
    moreOptions(flow),
    row(button(make, () => makeShares(flow, rehearsal), { key: "make", class: "primary wide" })),
    status(flow.state),
  );
}
