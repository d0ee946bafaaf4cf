// What recovery, the check and the rehearsal have in common: one step at a time, with its answer above it.
import { groupFacts, progressFact } from "../../backup/rules.js";
import type { Fact } from "../../base/fact.js";
import { LIMITS } from "../../base/limits.js";
import { pilesFacts } from "../../files/piles.js";
import { type Child, type Markup, said, tag } from "../../paper/markup.js";
import { useCamera } from "../flows/files.js";
import { type Flow, notice } from "../flows/flow.js";
import { unlock } from "../flows/opening.js";
import { type Recovery, stepOf } from "../flows/recovery.js";
import { applyOther } from "../flows/typing.js";
import { offeredCorrections, sharesSoFar, thresholdField } from "./gathered.js";
import { icon } from "./icons.js";
import {
  button,
  checkbox,
  field,
  folded,
  group,
  message,
  onEnter,
  row,
  status,
  text,
  title,
  warnings,
} from "./parts.js";
import { otherWays, picker, PICKS, wayInUse } from "./ways.js";

export interface StepView {
  title: Fact;
  /** What to do next. It is announced with what happened. */
  next: Child[];
  controls: Child[];
}

const WIDE = { class: "primary wide" };

function progress({ assessment, purpose }: Recovery): Child {
  const backup = assessment?.backup;
  if (!backup || purpose === "check") return undefined;
  const { have, threshold = 0 } = backup;
  const dots = Array.from({ length: threshold <= LIMITS.groups ? threshold : 0 }, (_, i) =>
    tag("span", { class: i < have ? "dot full" : "dot" }),
  );
  return tag("p", { id: "progress" }, ...dots, said(progressFact(backup)));
}

/** How far the printed pages of a sealed file have come, until a file is open. */
function pagesSoFar({ pages, opened }: Recovery): Child {
  if (!pages || opened) return undefined;
  const pile = pages.piles.at(0);
  const bar =
    pile && !pile.file && tag("progress", { value: pile.have, max: pile.needed, "aria-hidden": "true" });
  return tag(
    "div",
    { id: "pages", class: pile?.file ? "message good" : "message warn" },
    text(pilesFacts(pages)),
    bar,
  );
}

function lacking({ assessment, notices }: Recovery): Child[] {
  if (!assessment?.problem) return [];
  const { problem, backup } = assessment;
  // A refusal has its own next step, and the room is needed for it.
  if (notices.some(({ tone }) => tone === "bad")) return [];
  const next =
    problem.code === "TOO_FEW_SHARES"
      ? tag("p", { class: "next" }, said([...(backup ? groupFacts(backup) : []), problem.next].flat()))
      : message(notice("warn", problem.why, problem.next));
  return [next, warnings(assessment.warnings)];
}

export function passphraseControls(flow: Flow<Recovery>): Child[] {
  const { assessment, passphrase, passphraseShown, busy } = flow.state;
  const label = assessment?.backup?.passphrase === "needed" ? "unlock.label" : "unlock.optional";
  // The answer must be to what is in the field.
  const readonly = busy !== undefined;
  const attributes = {
    type: passphraseShown ? "text" : "password",
    readonly,
    ...onEnter(() => unlock(flow)),
  };
  return [
    field(
      label,
      "passphrase",
      passphrase,
      (now) => {
        flow.set({ passphrase: now });
      },
      attributes,
    ),
    checkbox("unlock.show", passphraseShown, (now) => {
      flow.set({ passphraseShown: now });
    }),
    row(button("unlock.button", () => unlock(flow), { ...WIDE, "aria-disabled": readonly && "true" })),
  ];
}

/** The steps that ask for something. `start` is the screen while it asks for shares. */
export function asking(flow: Flow<Recovery>, start: Omit<StepView, "controls">): StepView | undefined {
  const { state } = flow;
  const warned = warnings(state.assessment?.warnings ?? []);
  const format = state.assessment?.format;
  // A refusal says so itself.
  const handwritten = format === "banana-split" && !state.notices.some(({ tone }) => tone === "bad");
  switch (stepOf(state)) {
    case "shares": {
      const next = state.purpose === "check" ? [] : lacking(state);
      return { title: start.title, next: [...start.next, ...next], controls: [wayInUse(flow)] };
    }
    case "threshold": {
      const controls = [thresholdField(flow, true), row(button("page.goOn", () => applyOther(flow), WIDE))];
      return { title: start.title, next: lacking(state), controls };
    }
    case "passphrase":
      return {
        title: "unlock.title",
        next: [text(handwritten ? ["unlock.next", "banana.passphrase.hint"] : "unlock.next"), warned],
        controls: passphraseControls(flow),
      };
    case "sealed": {
      const choose = button(
        state.pages ? "way.file" : "opened.choose",
        () => undefined,
        { ...WIDE, ...PICKS },
        icon("picture"),
      );
      const film = button("way.camera", () => useCamera(flow), { class: "wide" }, icon("camera"));
      const filming = state.way === "camera";
      return {
        title: "unlock.title",
        next: [
          !filming &&
            !state.pages &&
            text(format === "rememory" ? "rememory.choose" : ["opened.next", "paper.orPages"]),
          warned,
        ],
        controls: [filming ? wayInUse(flow) : row(choose, format !== "rememory" && film)],
      };
    }
    default:
      return undefined;
  }
}

/** `below` goes between the step and the list of shares. */
export function gatheringView(flow: Flow<Recovery>, step: StepView, ...below: Child[]): Markup {
  const { state } = flow;
  const name = stepOf(state);
  return group(
    tag(
      "div",
      { id: "now", "data-step": name },
      title(step.title),
      name === "shares" && progress(state),
      status(state, pagesSoFar(state), ...step.next),
      group(...(name === "shares" ? offeredCorrections(flow) : [])),
      tag("div", { key: name }, ...step.controls),
    ),
    picker(flow),
    name === "shares" && otherWays(flow),
    group(...below),
    name !== "shares" &&
      !(name === "sealed" && state.way === "camera") &&
      folded("gather.more", { id: "more", open: state.way !== "choose" }, wayInUse(flow), otherWays(flow)),
    sharesSoFar(flow),
  );
}
