// Shares at the prompt: one at a time, each judged as it is entered.
import { examine, type Examined, type ReadOptions } from "../backup/examine.js";
import { enoughTyped, mayGoOn } from "../backup/entering.js";
import { groupFacts, progressFact } from "../backup/rules.js";
import { say as words } from "../language/say.js";
import { usageError } from "./faults.js";
import { Lines, openTerminal } from "./terminal.js";
import { verdictLines } from "./verdicts.js";

/** `ends` tells whether a share would end the list. One that does is taken as soon as enough of it is typed. */
async function askEntry(
  lines: Lines,
  held: string[],
  options: ReadOptions,
  ends: (examined: Examined) => boolean,
): Promise<string> {
  let entry = await lines.ask(held.length === 0 ? "First share: " : "Next share: ");
  while (lines.midLine || (entry.trim() !== "" && (await mayGoOn(entry, options, held)))) {
    const enough = !lines.midLine && (await enoughTyped(held, entry));
    if (enough && ends(await examine([...held, entry], options))) {
      lines.tell("  That is enough of this share: you need not type the rest.");
      break;
    }
    const more = await lines.ask(
      enough
        ? "  (that is enough; go on to check the rest, or Enter to end) "
        : "  (go on, or Enter to end) ",
    );
    if (more.trim() === "") break;
    entry += `\n${more}`;
  }
  return entry.trim();
}

const isRead = ({ findings }: Examined, input: number): boolean =>
  findings.shares.some(({ inputs, status }) => inputs.includes(input) && status !== "unreadable");

/** Adds an entry. One that corrects a refused entry, and needs nothing from it, takes its place. */
async function add(
  entries: string[],
  entry: string,
  before: Examined,
  options: ReadOptions,
): Promise<Examined> {
  const input = entries.push(entry) - 1;
  const examined = await examine(entries, options);
  const corrected = examined.findings.shares
    .flatMap(({ inputs }) => (inputs.includes(input) ? inputs : []))
    .filter((other) => other !== input && !isRead(before, other));
  if (corrected.length === 0) return examined;
  const rest = entries.map((text, at) => (corrected.includes(at) ? "" : text));
  const without = await examine(rest, options);
  if (!isRead(without, input) || without.findings.shares.length < examined.findings.shares.length)
    return examined;
  entries.splice(0, rest.length, ...rest);
  return without;
}

function answer(examined: Examined, before: Examined, input: number): string[] {
  const { shares, backup, problem } = examined.findings;
  const lines = verdictLines(examined, true).flatMap((verdict, i) => {
    if (!shares[i].inputs.includes(input)) return [];
    const again = shares[i].inputs.some((other) => other !== input && isRead(before, other));
    return again ? ["You have entered this share already. It counts once."] : verdict;
  });
  if (lines.length === 0) lines.push("No share was found in that.");
  if (problem?.code === "NO_SHARES") lines.push(...(shares.length === 0 ? [words(problem.next)] : []));
  else if (problem && problem.code !== "TOO_FEW_SHARES") lines.push(words(problem.why), words(problem.next));
  else if (backup) lines.push(`You have ${words(progressFact(backup))}.`, ...groupFacts(backup).map(words));
  return lines.map((line) => `  ${line}`);
}

export async function askShares(
  given: ReadOptions,
  enough: (examined: Examined) => boolean,
): Promise<Examined> {
  const terminal = openTerminal();
  if (!terminal)
    throw usageError("There is no terminal on which to ask for shares.", "Name the files that hold them.");
  const lines = new Lines(terminal);
  const options = { ...given };
  const entries: string[] = [];
  let examined = await examine(entries, options);
  try {
    lines.tell("Type or paste one share at a time: its code, or its words. An empty line ends the list.");
    for (;;) {
      const entry = await askEntry(lines, entries, options, enough);
      if (entry === "") return examined;
      const before = examined;
      examined = await add(entries, entry, before, options);
      if (examined.findings.problem?.code === "THRESHOLD_NEEDED") {
        const threshold = (await lines.ask("These shares do not say how many are needed. How many? ")).trim();
        if (/^([2-9]|[1-9]\d{1,2})$/.test(threshold))
          examined = await examine(entries, Object.assign(options, { threshold: Number(threshold) }));
      }
      lines.tell(...answer(examined, before, entries.length - 1));
      if (enough(examined)) return examined;
      if (examined.findings.verified === false)
        lines.tell("  Enter a spare share to check the result, or an empty line to go without.");
    }
  } finally {
    lines.close();
  }
}
