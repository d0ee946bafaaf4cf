// Shares from files, stdin or the prompt, and the verdicts on them.
import { mendedCopies } from "../backup/copies.js";
import { examine, type Examined, type ReadOptions, textTooLarge } from "../backup/examine.js";
import { FORMAT_NAMES } from "../backup/wording.js";
import { decodeShareText } from "../base/decode.js";
import { SecretShareError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { fileTooLarge, sniff } from "../paper/sniff.js";
import { checkShareFiles } from "./arguments.js";
import { quoted, readUpTo, STDIN } from "./input.js";
import { isTerminal } from "./say.js";

export interface Source {
  name: string;
  text: string;
  /** Read from a picture or a PDF, so its lines mean nothing to people. */
  seen: boolean;
}

export interface Gathered extends Examined {
  sources: Source[];
}

async function readSource(path: string): Promise<Source> {
  const bytes = readUpTo(path, LIMITS.pictureBytes);
  try {
    if (!bytes) throw fileTooLarge();
    const kind = sniff(bytes);
    const text =
      kind === "text" ? decodeShareText(bytes) : await (await import("./pictures.js")).textIn(bytes, kind);
    return { name: path === STDIN ? "input" : path, text, seen: kind !== "text" };
  } catch (error) {
    if (!(error instanceof SecretShareError)) throw error;
    throw new SecretShareError(error.code, `Cannot read ${quoted(path)}. ${error.message}`, error.hint);
  }
}

/** `enough` ends the prompt; an empty line does too. */
export async function gather(
  paths: readonly string[],
  options: ReadOptions,
  enough: (examined: Examined) => boolean,
): Promise<Gathered> {
  if (paths.length === 0 && isTerminal(0)) {
    const examined = await (await import("./ask-shares.js")).askShares(options, enough);
    return { ...examined, sources: [] };
  }
  checkShareFiles(paths);
  const sources: Source[] = [];
  let length = 0;
  for (const path of paths.length > 0 ? new Set(paths) : [STDIN]) {
    const source = await readSource(path);
    if ((length += source.text.length) > LIMITS.textLength) throw textTooLarge();
    sources.push(source);
  }
  return {
    ...(await examine(
      sources.map(({ text }) => text),
      options,
    )),
    sources,
  };
}

/** The verdicts, one list of lines for each share. The right characters are shown only on a terminal. */
export function verdictLines(examined: Examined, onTerminal: boolean): string[][] {
  const copies = onTerminal ? mendedCopies(examined) : [];
  return examined.findings.shares.map(({ message, repaired }, i) => {
    const copy = copies.at(i);
    const fixes = repaired
      .filter(({ kind }) => kind !== "extra")
      .slice(0, 24)
      .map(({ position }) => `no. ${position} is ${copy?.[position - 1] ?? ""}`);
    return copy && fixes.length > 0 ? [message, `  To correct the copy:  ${fixes.join("   ")}`] : [message];
  });
}

/** All that is known of the input, apart from the outcome. */
export function describe(gathered: Gathered, onTerminal: boolean): string[] {
  const { findings, sources } = gathered;
  const { format, shares } = findings;
  const lines = format === "secretshare" || shares.length === 0 ? [] : [`Format: ${FORMAT_NAMES[format]}.`];
  // At the prompt, the corrections have been shown already.
  verdictLines(gathered, onTerminal && sources.length > 0).forEach(([first, ...rest], i) => {
    const source = sources.at(shares[i].inputs[0]);
    lines.push(
      source ? `${source.name}${source.seen ? "" : `, line ${shares[i].line}`}: ${first}` : first,
      ...rest,
    );
  });
  sources.forEach(({ name, seen }, input) => {
    if (shares.some((share) => share.inputs.includes(input)) || (!seen && sources.length === 1)) return;
    lines.push(
      `${name}: No share was found in it.${seen ? " Take a sharp, close picture of the QR code, or type the code." : ""}`,
    );
  });
  return lines;
}
