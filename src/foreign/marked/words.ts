// Finds the stretches of a text that are mostly words of one list.
import type { Fact } from "../../base/fact.js";
import { lineCounter } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";

/** The number of a word that is not in the list. */
export const UNKNOWN = -1;
/** Fewer list words than this in a stretch are taken for prose. */
export const MIN_KNOWN = 12;
/** More other words than this in a row end a stretch. */
const MAX_GAP = 2;

export interface Word {
  number: number;
  line: number;
  /** The number that was written before it. */
  label: number | undefined;
}

/** Gives the number of a lower-case word, or UNKNOWN. */
export type Lookup = (word: string) => number;

/** A word may be cut short to four letters or more, as on a metal plate. A misspelt one is not guessed at. */
export function lookupIn(list: readonly string[]): Lookup {
  const byStart = new Map(list.map((word, number) => [word.slice(0, 4), number]));
  return (word) => {
    const number = byStart.get(word.slice(0, 4));
    return number !== undefined && list[number].startsWith(word) ? number : UNKNOWN;
  };
}

/** With more unknown words than this, their places help nobody. */
const PLACES_NAMED = 5;

/** Points to the words that are not in the list, where there are a few. */
export function unknownFault(numbers: readonly number[]): Fact | undefined {
  const places = numbers.flatMap((number, i) => (number === UNKNOWN ? [i + 1] : []));
  if (places.length === 0 || places.length > PLACES_NAMED) return undefined;
  return { fact: "marked.wordsUnknown", count: places.length, places };
}

/** Cards hold their words in columns, which a copy reads across. Their numbers give the order back. */
function inLabelOrder(words: Word[]): Word[] {
  for (let start = 0; start < words.length; start++) {
    if (words[start].label !== 1) continue;
    const labels = new Set<number>();
    for (const { label } of words.slice(start, start + FOREIGN_LIMITS.slip39Words)) {
      if (label === undefined || labels.has(label)) break;
      labels.add(label);
    }
    if (labels.size < MIN_KNOWN || Math.max(...labels) !== labels.size) continue;
    const card = words.slice(start, start + labels.size).sort((a, b) => Number(a.label) - Number(b.label));
    card.forEach((word, i) => (words[start + i] = word));
  }
  return words;
}

/** Each stretch, with a word of the text on either side of it: that may be its own first or last, misspelt. */
export function* stretches(text: string, lookup: Lookup): Generator<Word[]> {
  const lineAt = lineCounter(text);
  let words: Word[] = [];
  let [known, gap] = [0, 0];
  let label: number | undefined;
  for (const { 0: written, index } of text.matchAll(/[a-z]+|\d+(?:st|nd|rd|th)?|\?+/gi)) {
    // A question mark that ends a word stands for no word of its own.
    if (written[0] === "?" && /\S/.test(text.charAt(index - 1))) continue;
    if (written[0] <= "9") {
      label = parseInt(written, 10);
      continue;
    }
    const lower = written.toLowerCase();
    const number = lookup(lower);
    // "Word 7" is a label, but BIP-39 has the word too.
    if (
      lower === "word" &&
      (number === UNKNOWN || (label === undefined && /^ #?\d/.test(text.slice(index + 4, index + 7))))
    )
      continue;
    const word = { number, line: lineAt(index), label };
    label = undefined;
    gap = number === UNKNOWN ? gap + 1 : 0;
    if (gap > MAX_GAP || (gap > 0 && known === 0)) {
      if (known >= MIN_KNOWN) yield inLabelOrder(words);
      words = [];
      known = 0;
    }
    if (number !== UNKNOWN) known++;
    if (words.push(word) > FOREIGN_LIMITS.tokens) throw tooMany();
  }
  if (known >= MIN_KNOWN) yield inLabelOrder(words);
}
