// Below the step at hand: the shares so far, and what may be told of another tool's.
import { formatName, FORMATS } from "../../backup/formats.js";
import { nameOf, type Verdict } from "../../base/verdict.js";
import { type Child, type Markup, said, tag } from "../../paper/markup.js";
import type { Flow } from "../flows/flow.js";
import { acceptCorrection, remove } from "../flows/offer.js";
import { inOrder, type Recovery, stepOf } from "../flows/recovery.js";
import { applyOther } from "../flows/typing.js";
import { button, checkbox, folded, labelled, numberField, onEnter, row, select, text } from "./parts.js";
import { codeView, wordsView } from "./spelt.js";

function verdictItem(flow: Flow<Recovery>, verdict: Verdict, copy: string[] | undefined): Markup {
  const marks = verdict.repaired.map(({ position }) => position);
  const name = said({ fact: "gather.removeShare", share: nameOf(verdict) });
  return tag(
    "li",
    { class: !inOrder(verdict) && "doubtful" },
    text(verdict.says),
    flow.state.purpose !== "check" &&
      button("page.remove", () => remove(flow, verdict), { class: "link", "aria-label": name }),
    copy &&
      tag(
        "div",
        { class: "copy" },
        text("gather.rightCopy", "quiet"),
        verdict.spelling === "code" ? codeView(copy.join(""), marks) : wordsView(copy, marks),
      ),
  );
}

export function offeredCorrections(flow: Flow<Recovery>): Child[] {
  const { corrections, purpose } = flow.state;
  return corrections.map((correction) =>
    tag(
      "div",
      { class: "correction" },
      text("codex32.confirm.hint"),
      codeView(correction.code, correction.places),
      purpose !== "check" &&
        row(button("codex32.accept", () => acceptCorrection(flow, correction), { class: "primary wide" })),
    ),
  );
}

export function sharesSoFar(flow: Flow<Recovery>): Child {
  const { assessment, purpose } = flow.state;
  // A check has told all there is, unless there is a copy to correct.
  if (!assessment || (purpose === "check" && !assessment.copies.some(Boolean))) return undefined;
  const { shares, copies, format } = assessment;
  return tag(
    "div",
    {},
    format !== "secretshare" && text({ fact: "other.madeWith", tool: formatName(format) }, "quiet"),
    tag(
      "ul",
      { id: "verdicts", "aria-label": said("gather.soFar") },
      ...shares.map((verdict, i) => verdictItem(flow, verdict, copies[i])),
    ),
  );
}

function tell(flow: Flow<Recovery>, change: Partial<Recovery["other"]>): void {
  flow.set({ other: { ...flow.state.other, ...change } });
}

/** `asked`: it is the step at hand, and has a button. */
export function thresholdField(flow: Flow<Recovery>, asked: boolean): Markup {
  const apply = (): Promise<void> => applyOther(flow);
  const set = (threshold: string): void => {
    tell(flow, { threshold });
  };
  const label = asked ? "form.threshold" : "other.threshold";
  const when = asked ? onEnter(apply) : { onchange: apply };
  return numberField(label, "known-threshold", flow.state.other.threshold, set, when);
}

export function otherTool(flow: Flow<Recovery>): Markup {
  const { other } = flow.state;
  const apply = (change: Partial<Recovery["other"]>): Promise<void> => {
    tell(flow, change);
    return applyOther(flow);
  };
  const tools = FORMATS.filter((format) => format !== "secretshare");
  return folded(
    "other.title",
    { id: "other-tool" },
    text({ fact: "other.about", tools: tools.map(formatName) }, "quiet"),
    labelled(
      "other.format",
      select("format", other.format, (format) => apply({ format }), [
        ["", said("other.unknown")],
        ...tools.map((format): [string, Child] => [format, formatName(format)]),
      ]),
    ),
    stepOf(flow.state) !== "threshold" && thresholdField(flow, false),
    checkbox("other.hex", other.hex, (hex) => apply({ hex })),
    labelled(
      "other.diffusion",
      select("diffusion", other.diffusion, (diffusion) => apply({ diffusion }), [
        ["", said("other.unknown")],
        ["on", said("other.diffusionOn")],
        ["off", said("other.diffusionOff")],
      ]),
    ),
  );
}
