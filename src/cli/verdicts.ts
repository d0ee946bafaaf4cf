// The verdicts on shares, as lines of text.
import { mendedCopies } from "../backup/copies.js";
import type { Examined } from "../backup/examine.js";
import { formatName } from "../backup/formats.js";
import type { Contents } from "../intake/kind.js";
import { say as words } from "../language/say.js";
import { codeGroups } from "../spelling/code.js";
import { unbroken } from "./wrap.js";

export interface Source extends Contents {
  name: string;
  /** The codes from a sealed file's pages, which are no longer in the text. */
  parts?: string[];
  /** It is a sealed file that is too large to hold, and is read from its name when it is opened. */
  largeSealed?: boolean;
}

/** Whether a sealed file, or some of one, came in it. */
export function carries({ sealed = [], parts = [], largeSealed = false }: Source): boolean {
  return largeSealed || sealed.length + parts.length > 0;
}

export interface Gathered extends Examined {
  sources: Source[];
}

/** Past this many, the copy is better replaced than corrected. */
const FIXES_SHOWN = 24;

const REISSUE = "With enough shares, reissue makes its sheet again.";
/** As on a sheet. */
const GROUPS_IN_LINE = 10;
/** A longer code would scroll the verdicts off the screen. */
const LINES_SHOWN = 50;

function fullCode(copy: readonly string[]): string[] {
  const groups = codeGroups(copy.join(""));
  const lines: string[] = [];
  for (let at = 0; at < groups.length; at += GROUPS_IN_LINE)
    lines.push(`    ${groups.slice(at, at + GROUPS_IN_LINE).join(" ")}`);
  return lines.length > LINES_SHOWN ? [`  ${REISSUE}`] : ["  The full code is:", ...lines];
}

function offered(code: string, onTerminal: boolean): string[] {
  if (!onTerminal) return ["  A terminal shows the correction. To use it, pass --accept-corrections."];
  const groups = code.replace(/.{4}(?=.)/g, "$& ");
  return ["  The correction is:", `    ${groups}`, "  To use it, enter it, or pass --accept-corrections."];
}

/** One list of lines for each share. The right characters are shown only on a terminal. */
export function verdictLines(examined: Examined, onTerminal: boolean): string[][] {
  const { shares, corrections } = examined.findings;
  const copies = onTerminal || shares.some(({ completed }) => completed) ? mendedCopies(examined) : [];
  return shares.map(({ says, repaired, completed, spelling }, i) => {
    const correction = corrections?.[i];
    if (correction) return [words(says), ...offered(correction.code, onTerminal)];
    const copy = copies.at(i);
    if (!copy) return [words(says)];
    if (!onTerminal)
      return completed
        ? [words(says), `  On a terminal, check shows the full code. ${REISSUE}`]
        : [words(says)];
    const fixes = repaired.filter(({ kind }) => kind !== "extra");
    if (spelling === "code" && (completed || fixes.length > FIXES_SHOWN))
      return [words(says), ...fullCode(copy)];
    const list = fixes
      .map(({ position }) => unbroken(`no. ${position} is ${copy[position - 1]}`))
      .join("   ");
    return fixes.length > 0 ? [words(says), `  To correct the copy:  ${list}`] : [words(says)];
  });
}

function noShareIn({ name, notes = [] }: Source): string {
  return [`${unbroken(name)}: No share was found in it.`, ...notes.map(words)].join(" ");
}

/** All that is known of the input, apart from the outcome. */
export function describe(gathered: Gathered, onTerminal: boolean): string[] {
  const { format, findings, sources } = gathered;
  const { shares } = findings;
  const lines = format === "secretshare" || shares.length === 0 ? [] : [`Format: ${formatName(format)}.`];
  // At the prompt, the corrections have been shown already.
  verdictLines(gathered, onTerminal && sources.length > 0).forEach(([first, ...rest], i) => {
    const source = sources.at(shares[i].inputs[0]);
    lines.push(
      source ? `${unbroken(source.name)}${source.seen ? "" : `, line ${shares[i].line}`}: ${first}` : first,
      ...rest,
    );
  });
  sources.forEach((source, input) => {
    const empty = !shares.some((share) => share.inputs.includes(input));
    // A sealed file is in its place beside the shares of its key.
    const wanted = Boolean(source.parts?.length) || (carries(source) && findings.backup?.kind === "file");
    if (empty && !wanted && (source.notes ?? sources.length > 1)) lines.push(noShareIn(source));
  });
  return lines;
}

/** What `check` leads with, where every file held a share, and each can be read by itself. */
export function goodNews({ format, findings: { shares }, sources }: Gathered): string | undefined {
  const good =
    (format === "secretshare" || format === "slip39") &&
    shares.every(({ status }) => ["used", "spare", "unchecked"].includes(status)) &&
    !shares.some(({ completed }) => completed) &&
    sources.every((source, input) => carries(source) || shares.some(({ inputs }) => inputs.includes(input)));
  if (!good) return undefined;
  const these = shares.length === 1 ? "this share" : `all ${shares.length} shares`;
  return shares.some(({ repaired }) => repaired.length > 0)
    ? `Good news: ${these} can still be read, after mending. Replace a damaged copy while you can.`
    : `Good news: ${these} can be read, with no damage.`;
}
