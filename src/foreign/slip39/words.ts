// Finds the stretches of a text that are mostly words of the SLIP-39 list.
import { wordNumber, WORDS } from "../../base/wordlist.js";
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

/** A word may be cut short to four letters or more, as on a metal plate. A misspelt one is not guessed at. */
function numberOf(written: string): number {
  const word = written.toLowerCase();
  const number = wordNumber(word);
  return number !== undefined && WORDS[number].startsWith(word) ? number : UNKNOWN;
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
export function* stretches(text: string): Generator<Word[]> {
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
    if (written.length === 4 && written.toLowerCase() === "word") continue;
    const number = numberOf(written);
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
