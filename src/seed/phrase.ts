// Checking a secret that looks like a wallet's seed phrase (BIP-39). No fact names a word: only its place.
import { validateMnemonic } from "@scure/bip39";
import type { Fact } from "../base/fact.js";
import { FEWEST, LENGTHS, MOST, wordsIn } from "./words.js";

/**
 * The part of the words that must be in one list. Prose falls far short, as the lists lack the commonest words. A wrong
 * length asks for more, since half of the words of a SLIP-39 share are in the English list too.
 */
const KNOWN = { rightLength: 0.8, wrongLength: 0.9 };
/** Metal plates hold so many letters of each word, which tell it in every list of Latin letters. */
const SHORT = 4;

interface Phrase {
  words: string[];
  known: number;
  fault?: Fact | undefined;
}

/** BIP-39 has words told apart without their accents. Japanese marks are no accents, and stay. */
function plain(word: string): string {
  return word
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** A list, with its words by their plain spelling and by their first letters. */
interface Lexicon {
  list: string[];
  whole: Map<string, string>;
  short: Map<string, string>;
}

function lexiconOf(list: string[]): Lexicon {
  const whole = new Map(list.map((word) => [plain(word), word]));
  const latin = [...whole].filter(([key]) => /^[a-z]+$/.test(key));
  return { list, whole, short: new Map(latin.map(([key, word]) => [key.slice(0, SHORT), word])) };
}

function inLexicon(words: string[], { list, whole, short }: Lexicon): Phrase | undefined {
  const keys = words.map(plain);
  const shortened = short.size > 0 && keys.every((key) => key.length <= SHORT);
  const listed = keys.map((key) => (shortened ? short : whole).get(key));
  const places = listed.flatMap((word, i) => (word === undefined ? i + 1 : []));
  const known = words.length - places.length;
  if (!LENGTHS.includes(words.length)) {
    const fault: Fact = { fact: "seed.length", count: words.length };
    return known >= KNOWN.wrongLength * words.length ? { words, known, fault } : undefined;
  }
  if (known < KNOWN.rightLength * words.length) return undefined;
  if (places.length > 0)
    return { words, known, fault: { fact: "seed.unknown", count: places.length, places } };
  return { words, known, fault: validateMnemonic(listed.join(" "), list) ? undefined : "seed.checksum" };
}

/** Lists share words, so the one that explains most is taken. */
function phraseIn(text: string, lexicons: readonly Lexicon[]): Phrase[] {
  const words = wordsIn(text);
  if (words.length < FEWEST || words.length > MOST) return [];
  // Any Chinese sentence is made of listed characters, so there the length must speak for it.
  if (words.join("") === text.trim() && !LENGTHS.includes(words.length)) return [];
  return lexicons
    .flatMap((lexicon) => inLexicon(words, lexicon) ?? [])
    .sort((a, b) => b.known - a.known || faults([a]) - faults([b]))
    .slice(0, 1);
}

function faults(phrases: readonly Phrase[]): number {
  return phrases.filter(({ fault }) => fault).length;
}

/** The words in phrases of a right length. */
function explained(phrases: readonly Phrase[]): number {
  return phrases.reduce((sum, { words }) => sum + (LENGTHS.includes(words.length) ? words.length : 0), 0);
}

export interface SeedCheck {
  /** The words of each phrase of a right length, as they were written. None where the secret holds no phrase. */
  phrases: string[][];
  faults: Fact[];
}

/** A phrase may be all of the secret, a paragraph or a line. `lists`: those of lists.ts. */
export function checkSeed(secret: string, lists: readonly string[][]): SeedCheck {
  const lexicons = lists.map(lexiconOf);
  const [best = []] = [[secret], secret.split(/\n\s*\n/), secret.split("\n")]
    .map((texts) => texts.flatMap((text) => phraseIn(text, lexicons)))
    .filter((phrases) => phrases.length > 0)
    .sort((a, b) => explained(b) - explained(a) || faults(a) - faults(b));
  return {
    phrases: best.map(({ words }) => words).filter(({ length }) => LENGTHS.includes(length)),
    faults: best.flatMap(({ fault }) => fault ?? []),
  };
}
