// "Recover a secret": the shares so far, and the verdict on each.
import type { ReadOptions } from "../backup/examine.js";
import { FORMAT_NAMES, groupSentences, progressPhrase, shareName } from "../backup/wording.js";
import { FORMATS, type ShareReport } from "../base/report.js";
import { count } from "../base/text.js";
import { forgetRecovered } from "./back-up.js";
import { stopCamera } from "./camera.js";
import { button, byId, type Child, fill, input, make, message, part } from "./dom.js";
import { inTurn, type Offer, offerTyped, setUpEntry, shareBox } from "./entry.js";
import type { Assessment } from "./jobs.js";
import { openedCard, reissueForm } from "./opened.js";
import { setPrintables } from "./print.js";
import { codeView, wordsView } from "./spelt.js";
import { mayDrop } from "./unsaved.js";
import { run } from "./worker.js";

/** Everything that was entered and counts. It is all judged afresh at each change. */
let texts: string[] = [];

function options(): ReadOptions {
  const threshold = input("known-threshold");
  const diffusion = byId("diffusion", HTMLSelectElement).value;
  return {
    format: FORMATS.find((format) => format === byId("format", HTMLSelectElement).value),
    threshold: threshold.value === "" ? undefined : threshold.valueAsNumber,
    hex: input("read-hex").checked,
    diffusion: diffusion === "" ? undefined : diffusion === "on",
  };
}

function inOrder({ status }: ShareReport): boolean {
  return status === "used" || status === "spare" || status === "unchecked";
}

function verdictItem(report: ShareReport, { shares, copies }: Assessment, i: number): HTMLElement {
  const [copy, marks] = [copies[i], report.repaired.map(({ position }) => position)];
  const remove = (): Promise<void> =>
    inTurn("Reading", async () => {
      // Other shares that came in the same text must not be lost with it.
      const shared = report.inputs.filter((at) =>
        shares.some((other) => other !== report && other.inputs.includes(at)),
      );
      shareBox().value = [shareBox().value, ...shared.map((at) => texts[at])].filter(Boolean).join("\n");
      await reassess(texts.filter((_, at) => !report.inputs.includes(at)));
      shareBox().focus();
      return (
        shared.length > 0 &&
        message(
          "warn",
          "That text held several shares, so it is back in the box. Delete the one you mean, and add it again.",
        )
      );
    });
  return make(
    "li",
    { class: inOrder(report) ? "" : "doubtful" },
    make("p", {}, report.message),
    button("Remove", remove, { class: "link", "aria-label": `Remove ${shareName(report)}` }),
    copy &&
      make(
        "div",
        { class: "copy" },
        make("p", { class: "quiet" }, "This is how it should read. Correct the marked places on your copy."),
        report.spelling === "code" ? codeView(copy.join(""), marks) : wordsView(copy, marks),
      ),
  );
}

function progressView({ backup, problem, format, warnings, recoverable }: Assessment): Child[] {
  const lacking = problem?.code === "TOO_FEW_SHARES";
  return [
    backup && make("h2", {}, progressPhrase(backup)),
    backup?.threshold !== undefined &&
      make("progress", {
        max: String(backup.threshold),
        value: String(backup.have),
        "aria-label": "Progress",
      }),
    format !== "secretshare" && make("p", {}, `These shares were made with ${FORMAT_NAMES[format]}.`),
    ...(backup ? groupSentences(backup).map((sentence) => make("p", {}, sentence)) : []),
    problem && (lacking ? make("p", {}, problem.hint) : message("warn", problem.message, problem.hint)),
    // With enough shares they stand at the result.
    !recoverable && warnings.length > 0 && message("warn", ...warnings),
  ];
}

async function show(next: string[], assessment: Assessment): Promise<void> {
  const { recoverable, verified, backup, shares, format, problem } = assessment;
  const card = recoverable && (await openedCard(next, options(), assessment));
  const wasOpen = part("opened").hasChildNodes();
  texts = next;
  setPrintables([]);
  fill(part("progress"), ...(texts.length > 0 ? progressView(assessment) : []));
  fill(part("verdicts"), ...shares.map((report, i) => verdictItem(report, assessment, i)));
  fill(part("opened"), card);
  fill(part("reissue"), recoverable && format === "secretshare" && backup && reissueForm(texts, backup));
  part("clear-recovery").hidden = texts.length === 0 && !part("reissued").hasChildNodes();
  if (problem?.code === "THRESHOLD_NEEDED") byId("other-tool", HTMLDetailsElement).open = true;
  if (verified) stopCamera();
  if (!card || wasOpen) return;
  card.querySelector("h2")?.focus();
  // The answer to the last share is yet to appear above it, and would push it off a phone's screen.
  requestAnimationFrame(() => {
    card.scrollIntoView({ block: "center" });
  });
}

async function reassess(next: string[]): Promise<void> {
  await show(next, await run("assess", [next, options()]));
}

const offer: Offer = async (text) => {
  const next = [...texts, text];
  const assessment = await run("assess", [next, options()]);
  const own = assessment.shares.filter(({ inputs }) => inputs.includes(texts.length));
  if (own.every(({ status }) => status === "unreadable")) {
    const { problem } = await run("assess", [[text], options()]);
    if (problem?.code === "FORMAT_NEEDED") byId("other-tool", HTMLDetailsElement).open = true;
    const noShare = problem && ["NO_SHARES", "FORMAT_NEEDED", "OTHER_TOOL"].includes(problem.code);
    const otherwise = noShare
      ? [problem.message, problem.hint]
      : ["This is another kind of share than those so far, so it cannot go with them."];
    const lines = own.length > 0 ? own.slice(0, 3).map((report) => report.message) : otherwise;
    return { taken: false, answer: message("bad", ...lines) };
  }
  const fresh = own.filter(({ inputs }) => inputs[0] === texts.length);
  await show(next, assessment);
  const unreadable = own.find(({ status }) => status === "unreadable");
  if (unreadable) {
    const rest = "The rest of that text was read, and counts.";
    return { taken: false, answer: message("warn", unreadable.message, rest) };
  }
  if (fresh.length === 0)
    return { taken: true, answer: message("warn", "You have entered this share already. It counts once.") };
  const doubtful = fresh.filter((report) => !inOrder(report));
  if (doubtful.length > 0)
    return { taken: true, answer: message("warn", ...doubtful.slice(0, 3).map((report) => report.message)) };
  const mended = fresh.some(({ repaired }) => repaired.length > 0)
    ? " Some mistakes were mended; they are marked below."
    : "";
  return {
    taken: true,
    answer: message(
      "good",
      `${fresh.length === 1 ? shareName(fresh[0]) : count(fresh.length, "share")} added.${mended}`,
    ),
  };
};

export function setUpRecover(): void {
  setUpEntry(offer, options);
  part("other-tool").addEventListener("change", () => {
    void inTurn("Reading", async () => {
      await reassess(texts);
      return offerTyped(offer, options());
    });
  });
  const clear = async (): Promise<void> => {
    if (!(await mayDrop(part("reissued")))) return;
    await inTurn("Clearing", async () => {
      shareBox().value = "";
      fill(part("reissued"));
      forgetRecovered();
      await reassess([]);
      shareBox().focus();
      return undefined;
    });
  };
  part("clear-recovery").addEventListener("click", () => void clear());
}
