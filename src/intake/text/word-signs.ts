// How well a reading shows shares that are spelt as words: ours, and SLIP-39's, which use the same list.
import { wordNumber, WORDS } from "../../base/wordlist.js";
import { wholeOf } from "../../foreign/marked/share.js";
import { ALLOWANCE, type Meter } from "../../spelling/code.js";
import { findWords } from "../../spelling/find-words.js";

/** Prose never has this many words of the list so close together. */
export const THICK = 12;
/** So many other things in a row end a stretch of words. */
const GAP = 3;
/** The SLIP-39 reader takes no more at once. */
const MOST_WORDS = 10_000;

/** A word of the list, or its first four letters or more. */
export function isListed(written: string): boolean {
  const word = written.toLowerCase();
  const number = wordNumber(word);
  return number !== undefined && WORDS[number].startsWith(word);
}

/** The stretches that are thick with words of the list, and how often two stand with nothing between them. */
function stretches(text: string): { text: string; tokens: number; pairs: number } {
  const all = { text: "", tokens: 0, pairs: 0 };
  let run = { start: 0, listed: 0, tokens: 0, pairs: 0 };
  let gap = GAP;
  const endRun = (end: number): void => {
    if (run.listed >= THICK) {
      all.text += `${text.slice(run.start, end)};\n`;
      all.tokens += run.tokens;
      all.pairs += run.pairs;
    }
    run = { start: end, listed: 0, tokens: 0, pairs: 0 };
  };
  for (const { 0: token, index } of text.matchAll(/[a-z]+|[%=][0-9a-f]{2}|&#\d+;/gi)) {
    run.tokens++;
    if (isListed(token)) {
      run.listed++;
      run.pairs += Number(gap === 0);
      gap = 0;
    } else if (++gap >= GAP) endRun(index);
  }
  endRun(text.length);
  return all;
}

/** Two for each share that passes its checksum, and one for each that is a word short of it. */
async function sharesIn(text: string): Promise<number> {
  const ours = findWords(text, 0, text.length, { left: ALLOWANCE }).filter(
    ({ content, repairs }) => content !== "unreadable" && repairs.length <= 1,
  );
  const whole = ours.filter(({ repairs }) => repairs.length === 0).length;
  if (whole > 0) return ours.length + whole;
  const { shares, sure } = (await import("../../foreign/slip39/find.js")).findSlip39([text]);
  return ours.length + 2 * wholeOf(shares).length + Number(sure);
}

/**
 * The whole part is what the checksums say. The fraction breaks ties, in favour of words with no escapes between
 * them. The meter counts words.
 */
export async function wordScore(reading: string, meter: Meter): Promise<number> {
  const { text, tokens, pairs } = stretches(reading);
  const judged = tokens > 0 && tokens <= MOST_WORDS && (meter.left -= tokens) >= 0;
  return (judged ? await sharesIn(text) : 0) + pairs / (pairs + 1);
}
