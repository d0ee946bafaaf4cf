// Finds SLIP-39 shares among words, and says what is wrong with those whose checksum fails.
import { lastIndexWhere, spliced } from "../../base/arrays.js";
import type { Fact } from "../../base/fact.js";
import { WORDS } from "../../base/wordlist.js";
import { distinct } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import type { Found } from "../marked/share.js";
import { lookupIn, MIN_KNOWN, stretches, UNKNOWN, unknownFault, type Word } from "../marked/words.js";
import { feed, isExtendable, oneWrongWord, start } from "./checksum.js";
import { decode, isLength, MIN_WORDS, type Mnemonic } from "./mnemonic.js";

const lookup = lookupIn(WORDS);

/** The shares of 128 and of 256 bits, which are all that wallets write. */
const USUAL_LENGTHS = [20, 33];
/** Room for all 256 shares of the largest backup, twice. */
const MAX_WORDS = 2 * 256 * 40;
/** A damaged share has at least this part of its words on the list. Prose has far less. */
const LISTED_PART = 0.7;
/** The usual lengths, and two more that whole shares have. Each is one more pass over the words. */
const LENGTHS_TRIED = 4;

interface Stretch {
  input: number;
  words: Word[];
}

/** A share at the start of some words. `sure`: nothing but SLIP-39 looks like this. */
type Match = { length: number; sure: boolean } & ({ mnemonic: Mnemonic } | { fault: Fact });
type Matcher = (numbers: number[]) => Match | undefined;

const whole: Matcher = (numbers) => {
  let state = start(isExtendable(numbers[1]));
  let broken: Match | undefined;
  for (let length = 1; length <= numbers.length && numbers[length - 1] !== UNKNOWN; length++) {
    state = feed(state, numbers[length - 1]);
    if (state !== 1 || length < MIN_WORDS) continue;
    const mnemonic = decode(numbers.slice(0, length));
    if (mnemonic) return { length, sure: true, mnemonic };
    broken ??= { length, sure: true, fault: { fact: "marked.breaksRules", tool: "SLIP-39" } };
  }
  return broken;
};

/** The place of the only word that is wrong or unknown, where the rest then makes a sound share. */
function onlyFault(numbers: readonly number[]): number | undefined {
  const unknown = numbers.indexOf(UNKNOWN);
  if (unknown !== numbers.lastIndexOf(UNKNOWN)) return undefined;
  // Any word will do in place of an unknown one; of two, at least one is wrong.
  for (const standIn of unknown < 0 ? [0] : [0, 1]) {
    const found = oneWrongWord(unknown < 0 ? numbers : spliced(numbers, unknown, 1, standIn));
    const share = found && (unknown < 0 || found.at === unknown) ? decode(found.supposed) : undefined;
    if (share && share.group < share.groupCount) return found?.at;
  }
  return undefined;
}

const misspelt =
  (lengths: readonly number[]): Matcher =>
  (numbers) => {
    for (const length of lengths) {
      const at = length <= numbers.length ? onlyFault(numbers.slice(0, length)) : undefined;
      if (at === undefined) continue;
      const fact = numbers[at] === UNKNOWN ? "slip39.wordMissing" : "marked.wordWrong";
      return { length, sure: true, fault: { fact, place: at + 1 } };
    }
    return undefined;
  };

/** Describes words in which no single wrong one explains the checksum. */
function garbled(numbers: readonly number[]): Match {
  const { length } = numbers;
  const unknown = unknownFault(numbers);
  // A backup with no groups has the first word of the list in third place.
  const sure =
    numbers[2] === 0 && USUAL_LENGTHS.some((usual) => length >= MIN_WORDS && Math.abs(length - usual) < 2);
  if (unknown) return { length, sure, fault: unknown };
  for (let at = 0; at <= length && USUAL_LENGTHS.includes(length + 1); at++) {
    if (onlyFault(spliced(numbers, at, 0, UNKNOWN)) === at) {
      return {
        length,
        sure: length >= MIN_WORDS && sure,
        fault: { fact: "slip39.wordLeftOut", place: at + 1 },
      };
    }
  }
  const fault: Fact = USUAL_LENGTHS.includes(length) ? "slip39.garbled" : { fact: "slip39.length", length };
  return { length, sure, fault };
}

class Finder {
  readonly shares: Found<Mnemonic>[] = [];
  sure = false;

  /** Takes every match out of the stretches, and gives back what lies between. */
  take(open: readonly Stretch[], matcher: Matcher): Stretch[] {
    const left: Stretch[] = [];
    for (const { input, words } of open) {
      const numbers = words.map((word) => word.number);
      let free = 0;
      for (let at = 0; at + MIN_WORDS <= words.length; at++) {
        const match = matcher(numbers.slice(at, at + FOREIGN_LIMITS.slip39Words));
        if (!match) continue;
        this.add({ input, words: words.slice(at, at + match.length) }, match);
        left.push({ input, words: words.slice(free, at) });
        free = at + match.length;
        at = free - 1;
      }
      left.push({ input, words: words.slice(free) });
    }
    return left.filter(({ words }) => words.length >= MIN_KNOWN);
  }

  add({ input, words }: Stretch, match: Match): void {
    const sighting = {
      inputs: [input],
      line: words[0].line,
      spelling: "words" as const,
      identity: words.map((word) => word.number).join(),
    };
    this.shares.push({
      ...sighting,
      ...("fault" in match ? { fault: match.fault } : { share: match.mnemonic }),
    });
    this.sure ||= match.sure;
  }
}

/** Cuts a stretch wherever its first two words come again, as they do in each share of a backup. */
function apart({ input, words }: Stretch): Stretch[] {
  const known = (word: Word): boolean => word.number !== UNKNOWN;
  const first = words.findIndex((word, i) => words.slice(i, i + 3).every(known));
  const parts: Word[][] = [];
  words.slice(Math.max(first, 0)).forEach((word, i, all) => {
    if (i === 0 || (word.number === all[0].number && all.at(i + 1)?.number === all[1].number)) parts.push([]);
    parts[parts.length - 1].push(word);
  });
  return parts
    .filter((part) => part.filter(known).length >= Math.max(MIN_KNOWN, LISTED_PART * part.length))
    .map((part) => ({ input, words: part.slice(0, lastIndexWhere(part, known) + 1) }));
}

/** `sure` is false where the words could as well be our own, or anything else. */
export function findSlip39(texts: readonly string[]): {
  shares: Found<Mnemonic>[];
  sure: boolean;
} {
  let open: Stretch[] = [];
  let total = 0;
  texts.forEach((text, input) => {
    for (const words of stretches(text, lookup)) {
      if ((total += words.length) > MAX_WORDS) throw tooMany();
      open.push({ input, words });
    }
  });
  const finder = new Finder();
  open = finder.take(open, whole);
  const seen = finder.shares.map((share) => share.identity.split(",").length);
  const lengths = [...new Set([...USUAL_LENGTHS, ...seen])].filter(isLength).slice(0, LENGTHS_TRIED);
  for (const stretch of finder.take(open, misspelt(lengths)).flatMap(apart)) {
    const numbers = stretch.words.map((word) => word.number);
    const rare = numbers.length <= FOREIGN_LIMITS.slip39Words && isLength(numbers.length);
    const match = rare ? misspelt([numbers.length])(numbers) : undefined;
    finder.add(stretch, match ? { ...match, sure: false } : garbled(numbers));
  }
  return { shares: distinct(finder.shares), sure: finder.sure };
}
