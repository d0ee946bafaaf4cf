// ReMemory's 25 words, from the list of BIP-39: 24 for the share's 33 bytes, and one for its number and a check.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { wordNumber } from "../../base/wordlist.js";
import { bytesFrom } from "../bytes.js";
import { groupBy } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import type { Found } from "../marked/share.js";
import { lookupIn, stretches, UNKNOWN, unknownFault, type Word } from "../marked/words.js";
import type { Written } from "./written.js";

const COUNT = 25;
const [WORD_BITS, CHECK_BITS] = [11, 7];
/** So many words beside a share may be on the list by chance, as "my share" has one. */
const STRAY = 3;
/** A share with fewer of its words on the list than this is not told from prose. */
const FEWEST_KNOWN = 22;

const lookup = lookupIn(wordlist);

function decode(words: readonly Word[]): Written | undefined {
  const numbers = words.map(({ number }) => number);
  if (numbers.length !== COUNT || numbers.includes(UNKNOWN)) return undefined;
  const [bytes, last] = [bytesFrom(numbers.slice(0, -1), WORD_BITS), numbers[COUNT - 1]];
  return (sha256(bytes)[0] ^ last) % 2 ** CHECK_BITS === 0
    ? { bytes, version: 2, index: last >> CHECK_BITS }
    : undefined;
}

const isKnown = ({ number }: Word): boolean => number !== UNKNOWN;

/** Cuts a list wherever `starts` says so. */
function cut(words: readonly Word[], starts: (word: Word, at: number) => boolean): Word[][] {
  let part = 0;
  return groupBy(words.entries(), ([at, word]) => (starts(word, at) ? ++part : part)).map((entries) =>
    entries.map(([, word]) => word),
  );
}

/**
 * Where the shares stand among words that are all on the list. One window in 128 passes the check by chance, so it
 * does not decide alone: lines and counts come first.
 */
function windows(run: readonly Word[]): Word[][] {
  const lines = cut(run, (word, at) => at > 0 && word.line !== run[at - 1].line);
  if (lines.some(({ length }) => length === COUNT) && lines.length > 1) return lines;
  const stray = run.length % COUNT;
  if (stray > STRAY || run.length < COUNT) return [[...run]];
  const tilings = Array.from({ length: stray + 1 }, (_, skipped) =>
    cut(run.slice(skipped, run.length - stray + skipped), (_, at) => at % COUNT === 0),
  );
  const score = (tiling: Word[][]): number =>
    tiling.filter(decode).length + Number(lines.some(([first]) => first === tiling[0][0])) / 2;
  return tilings.sort((a, b) => score(b) - score(a))[0];
}

/** The words that may be a share each: numbered from 1 to 25, or standing together. */
function candidates(words: readonly Word[]): Word[][] {
  const isCard = (at: number): boolean => words[at]?.label === 1 && words.at(at + COUNT - 1)?.label === COUNT;
  return cut(words, (_, at) => isCard(at) || isCard(at - COUNT)).flatMap((part) => {
    if (part.length === COUNT && part[0].label === 1) return [part];
    // Unknown words part the shares, unless they are a share's own, misspelt.
    const found: Word[][] = [];
    let loose: Word[] = [];
    const close = (): void => {
      const known = loose.flatMap((word, at) => (isKnown(word) ? [at] : []));
      found.push(loose.slice(known[0], (known.at(-1) ?? -1) + 1));
      loose = [];
    };
    for (const run of cut(part, (word, at) => at > 0 && isKnown(word) !== isKnown(part[at - 1]))) {
      if (run.length < COUNT) loose.push(...run);
      else {
        close();
        found.push(...windows(run));
      }
    }
    close();
    return found;
  });
}

/** Whole shares, and lists that would be shares but for a slip. `counted`: one of those has exactly 25 words. */
export function findWords(texts: readonly string[]): { found: Found<Written>[]; counted: boolean } {
  const found: Found<Written>[] = [];
  let counted = false;
  texts.forEach((text, input) => {
    for (const words of [...stretches(text, lookup)].flatMap(candidates)) {
      if (words.filter(isKnown).length < FEWEST_KNOWN) continue;
      if (found.length > FOREIGN_LIMITS.pieces) throw tooMany();
      const seen = { inputs: [input], line: words[0].line, spelling: "words" as const };
      const [share, numbers] = [decode(words), words.map(({ number }) => number)];
      counted ||= words.length === COUNT;
      if (share) found.push({ ...seen, identity: bytesToHex(share.bytes), share });
      else if (Math.abs(words.length - COUNT) <= STRAY)
        found.push({
          ...seen,
          identity: numbers.join(),
          fault: (words.length === COUNT && unknownFault(numbers)) || "marked.badWords",
        });
    }
  });
  return { found, counted };
}

/** Room for 25 words in a numbered grid. */
const LIST_LENGTH = 1500;
/** Words of three to twelve letters, or one Chinese character. Prose has shorter words, and punctuation. */
const LIST_WORD = /^(?:[\p{L}\p{M}]{3,14}|\p{Script=Han})$/u;

/** Whether a paragraph is 25 words and no more, most of them on no list that is read here. */
export function holdsOtherList(texts: readonly string[]): boolean {
  return texts
    .flatMap((text) => text.split(/\n\s*\n|:/))
    .some((paragraph) => {
      if (paragraph.length < COUNT || paragraph.length > LIST_LENGTH) return false;
      const words = paragraph
        .toLowerCase()
        .replace(/\d+[.)]?/g, " ")
        .trim()
        .split(/[\s,]+/);
      if (words.length !== COUNT || !words.every((word) => LIST_WORD.test(word))) return false;
      return [
        (word: string) => lookup(word) !== UNKNOWN,
        (word: string) => wordNumber(word) !== undefined,
      ].every((listed) => words.filter(listed).length < FEWEST_KNOWN - STRAY);
    });
}
