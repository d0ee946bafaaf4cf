// Quick tests of whether a reading holds codes. None of them mends anything.
import { LIMITS } from "../../base/limits.js";
import { PREFIX } from "../../spelling/alphabet.js";
import { readIntact, shapesWithin } from "../../spelling/code.js";

/** A code's prefix, whose colon may be escaped. */
const PREFIXES = /SS1(?::|%(?:25){0,4}3A|=3A|&(?:amp;){0,4}(?:#0{0,4}58|#x0{0,4}3a|colon);|\\{1,8}u003a)/gi;

export function* prefixesIn(text: string): Generator<number> {
  for (const { index } of text.matchAll(PREFIXES)) yield index;
}

/** Where other text follows a code closely, these lengths are tried: all that a sheet can hold, and the longest. */
const [SHORTEST_TRIED, LONGEST_TRIED] = [40, 4];

/** Where the code ends with which the text begins, if it passes its checksum as it stands, spaced or not. */
export function endOfWholeCode(text: string, shortest = SHORTEST_TRIED): number | undefined {
  const exact = readIntact(text, 0);
  if (exact) return exact.end;
  const run = /^SS1:[\w+=@#%&\s]*/.exec(text)?.[0] ?? "";
  const compact = run.replace(/\s/g, "");
  const lengths = shapesWithin(compact.length)
    .map(({ length }) => PREFIX.length + length)
    .filter((length) => length <= compact.length);
  let left = [...new Set([...lengths.slice(-LONGEST_TRIED).reverse(), ...lengths.slice(0, shortest)])].find(
    (length) => readIntact(compact.slice(0, length), 0),
  );
  if (left === undefined) return undefined;
  let end = 0;
  while (left > 0) if (/\S/.test(run[end++])) left--;
  return end;
}

/** Of the first codes in a text, how many pass their checksum as they stand. */
export function wholeCodes(text: string): number {
  const starts: number[] = [];
  for (const start of prefixesIn(text)) if (starts.push(start) > LIMITS.shares) break;
  return starts.filter((start, i) => endOfWholeCode(text.slice(start, starts.at(i + 1))) !== undefined)
    .length;
}

/** Whether a text is all one code, but for a few escapes. */
export function goesOn(text: string): boolean {
  const others = text.replace(/[\w+=@#%&\s]+/g, "").length;
  return others < text.length / 20 && holdsPartOfCode(text.slice(-text.length / 16));
}

/** Whether half a code's worth of its characters stand together, with one of the marks that base 64 lacks. */
export function holdsPartOfCode(text: string): boolean {
  for (const [run] of text.matchAll(/(?:[A-Za-z0-9+=@#%&?]{4}[ \n]?){10}/g))
    if (/[@#%&]/.test(run) && /\d/.test(run)) return true;
  return false;
}
