// One more text, however it came: what becomes of it, and what to answer.
import type { Fact, Facts } from "../../base/fact.js";
import type { Correction } from "../../base/findings.js";
import type { OnProgress } from "../../base/report.js";
import { nameOf, type Verdict } from "../../base/verdict.js";
import { takeParts } from "../../files/part-text.js";
import { withoutReader } from "../../intake/sheet-back.js";
import type { Judged } from "../jobs.js";
import { run } from "../worker.js";
import { type Flow, notice, type Notice } from "./flow.js";
import { settle } from "./opening.js";
import { takePages } from "./pages.js";
import { inOrder, readOptions, type Recovery } from "./recovery.js";
import { switchWay } from "./way.js";

/** `taken`: all of the text now counts. `empty`: it held nothing like a share. */
export interface Answer {
  taken: boolean;
  empty?: boolean;
  notices: Notice[];
}

/** An answer tells of this many shares. The list below it has them all. */
const TOLD = 2;
/** Unreadable shares that are kept. Each is searched again with every new text. */
const FRAGMENTS = 4;

const unreadable = ({ status }: Verdict): boolean => status === "unreadable";
const verdictsOn = ({ shares }: Judged, at: number): Verdict[] =>
  shares.filter(({ inputs }) => inputs.includes(at));

/** The text beside those that count, and beside each fragment that it completes. */
async function judge(state: Recovery, text: string): Promise<{ texts: string[]; assessment: Judged }> {
  const assess = (texts: string[]): Promise<Judged> => run("assess", [texts, readOptions(state)]);
  const texts = [...state.texts, text];
  const assessment = await assess(texts);
  const fragments = state.fragments.filter((one) => !text.includes(one));
  if (!assessment.problem || fragments.length === 0) return { texts, assessment };

  const together = await assess([...texts, ...fragments]);
  const needsHelp = verdictsOn(assessment, state.texts.length).every(unreadable);
  const completed = fragments.filter((_, i) =>
    verdictsOn(together, texts.length + i).some(
      (verdict) => inOrder(verdict) && (needsHelp || verdict.inputs[0] === texts.length + i),
    ),
  );
  if (completed.length === 0) return { texts, assessment };
  return { texts: [...texts, ...completed], assessment: await assess([...texts, ...completed]) };
}

async function noShare(state: Recovery, text: string): Promise<Answer> {
  const { problem } = await run("assess", [[text], readOptions(state)]);
  const known = problem && ["NO_SHARES", "FORMAT_NEEDED", "OTHER_TOOL"].includes(problem.code);
  if (!known) return { taken: false, notices: [notice("bad", "gather.otherKind")] };
  const next = problem.code === "FORMAT_NEEDED" ? "gather.nameTool" : problem.next;
  return { taken: false, empty: problem.code === "NO_SHARES", notices: [notice("bad", problem.why, next)] };
}

/** The yearly check. A share without a checksum gets no good news, since nothing could have shown a fault. */
function checked(verdict: Verdict, { format }: Judged): Notice {
  const { backup: id, repaired, says } = verdict;
  if (!inOrder(verdict) || (id === undefined && format !== "secretshare")) return notice("warn", says);
  const share = nameOf(verdict);
  if (repaired.length > 0) return notice("warn", { fact: "checkup.damaged", share }, "checkup.damaged.hint");
  return id === undefined
    ? notice("good", { fact: "checkup.goodWords", share })
    : notice("good", { fact: "checkup.good", share }, { fact: "checkup.good.hint", id });
}

/** The first line is what happened, and the last what to do. */
function unread({ purpose, texts }: Recovery, own: readonly Verdict[]): Notice {
  const [first, ...rest] = own[0].says;
  const mayBeFilled = texts.length === 0 && rest.includes("damage.alone.hint");
  const next: Facts =
    purpose === "check" ? "checkup.unreadable.hint" : mayBeFilled ? "gather.fragmentKept" : [];
  // The page's own next step stands in for that hint.
  const why = rest.filter((fact) => !mayBeFilled || fact !== "damage.alone.hint");
  return notice("bad", first, why, ...own.slice(1, TOLD).map(({ says }) => says), next);
}

function added(fresh: readonly Verdict[]): Notice {
  if (fresh.length === 0) return notice("warn", "gather.again");
  const doubtful = fresh.filter((verdict) => !inOrder(verdict));
  if (doubtful.length > 0) {
    const next: Fact[] = doubtful.some(({ status }) => status === "foreign")
      ? ["gather.otherBackup.hint"]
      : [];
    return notice("warn", ...doubtful.slice(0, TOLD).map(({ says }) => says), next);
  }
  const what: Fact =
    fresh.length === 1
      ? { fact: "gather.added", share: nameOf(fresh[0]) }
      : { fact: "gather.addedSeveral", count: fresh.length };
  return notice("good", fresh.some(({ repaired }) => repaired.length > 0) ? [what, "gather.mended"] : what);
}

/** Those that this text brings, and those from before that it does not follow. */
function correctionsAfter({ corrections, texts }: Recovery, text: string, judged: Judged): Correction[] {
  const fresh = judged.shares.flatMap(
    ({ inputs }, i) => (inputs.includes(texts.length) && judged.corrections.at(i)) || [],
  );
  const given = [text, ...fresh.map(({ code }) => code)].join().replace(/[\s-]/g, "").toLowerCase();
  return [...corrections.filter(({ code }) => !given.includes(code.toLowerCase())), ...fresh];
}

async function offerShares(flow: Flow<Recovery>, text: string, onProgress?: OnProgress): Promise<Answer> {
  const { text: rest, notes } = withoutReader({ text, seen: true });
  if (notes && rest.trim() === "") return { taken: false, notices: [notice("warn", notes)] };
  // A check is of one sheet by itself.
  if (flow.state.purpose === "check")
    flow.set({ texts: [], fragments: [], corrections: [], assessment: undefined });
  const { state } = flow;
  const at = state.texts.length;
  const { texts, assessment } = await judge(state, text);
  const own = verdictsOn(assessment, at);
  if (own.length === 0) return noShare(state, text);
  flow.set({ corrections: correctionsAfter(state, text, assessment) });
  if (own.every(unreadable)) {
    const others = state.fragments.filter((one) => !text.includes(one));
    flow.set({ fragments: [...others, text.trim()].slice(-FRAGMENTS) });
    return { taken: false, notices: [unread(state, own)] };
  }
  // Another tool's shares may have no id, and may well be of the same secret.
  if (state.expected && assessment.format !== state.expected.format)
    return { taken: false, notices: [notice("bad", "gather.otherKind")] };
  const main = state.expected?.id;
  const stranger = own.find(({ backup }) => main !== undefined && backup !== undefined && backup !== main);
  if (stranger) {
    const fact: Fact = {
      fact: "verdict.foreign",
      share: nameOf(stranger),
      id: stranger.backup ?? "",
      main: main ?? "",
    };
    return { taken: true, notices: [notice("bad", fact)] };
  }

  flow.set({ fragments: state.fragments.filter((one) => !texts.includes(one) && !text.includes(one)) });
  const later = await settle(flow, texts, assessment, onProgress);
  const lost = own.find(unreadable);
  if (lost) return { taken: false, notices: [notice("warn", lost.says, "gather.restCounts"), ...later] };
  if (state.purpose === "check")
    return { taken: true, notices: own.slice(0, TOLD).map((verdict) => checked(verdict, assessment)) };
  const fresh = assessment.shares.filter((verdict) => verdict.inputs[0] >= at && !unreadable(verdict));
  return { taken: true, notices: [added(fresh), ...later] };
}

export async function offer(flow: Flow<Recovery>, text: string, onProgress?: OnProgress): Promise<Answer> {
  const { parts, rest } = takeParts(text);
  if (parts.length === 0) return offerShares(flow, text, onProgress);
  const answer = rest.trim() === "" ? undefined : await offerShares(flow, rest, onProgress);
  const opening = await takePages(flow, parts, onProgress);
  // A page has text of its own, which is no share.
  if (!answer || answer.empty) return { taken: true, notices: opening };
  return { ...answer, notices: [...answer.notices, ...opening] };
}

export function acceptCorrection(flow: Flow<Recovery>, { code }: Correction): Promise<void> {
  return flow.once("busy.reading", async (onProgress) => {
    const { notices } = await offer(flow, code, onProgress);
    const { typing, refused, corrections } = flow.state;
    if (corrections.length > 0 || refused === "" || typing.trim() !== refused) return notices;
    // The box is cleared only if nothing in it is left to put right.
    const { shares, corrections: offered } = await run("assess", [[typing], readOptions(flow.state)]);
    if (shares.every((verdict, i) => !unreadable(verdict) || offered.at(i)))
      flow.set({ typing: "", caret: 0, refused: "" });
    return notices;
  });
}

export async function reassess(flow: Flow<Recovery>, texts: readonly string[]): Promise<Notice[]> {
  return settle(flow, texts, await run("assess", [texts, readOptions(flow.state)]));
}

export function remove(flow: Flow<Recovery>, verdict: Verdict): Promise<void> {
  return flow.step("busy.reading", async () => {
    const { texts, typing, assessment } = flow.state;
    // The list has changed while this waited its turn.
    if (!assessment?.shares.includes(verdict)) return [];
    // Other shares that came in the same text must not be lost with it.
    const shared = verdict.inputs.filter((at) => verdictsOn(assessment, at).length > 1);
    const rest = texts.filter((_, at) => !verdict.inputs.includes(at));
    await reassess(flow, rest);
    if (shared.length === 0) return [notice("good", { fact: "gather.removed", share: nameOf(verdict) })];
    switchWay(flow, "typing");
    flow.set({ typing: [typing, ...shared.map((at) => texts[at])].filter(Boolean).join("\n") });
    return [notice("warn", "gather.backInBox")];
  });
}
