// Finding the 17 words in text: numbered or not, whole or by four letters, amid prose.
import { lastIndexWhere, spliced } from "../base/arrays.js";
import type { Repair } from "../base/report.js";
import { wordNumber, WORDS } from "../base/wordlist.js";
import { ERASED } from "../math/reed-solomon.js";
import type { Meter } from "./code.js";
import { refuseTooMany, type Sighting } from "./sighting.js";
import { CHECK_WORDS, numbersToPoint, WORD_COUNT } from "./words.js";

interface Token {
  /** ERASED for a `?` and for a word that is not on the list. */
  number: number;
  /** `loose`: only the first four letters are those of a word on the list. */
  kind: "listed" | "loose" | "asked" | "other" | "missing";
  /** The number written before it. */
  label: number | undefined;
  /** Whether a line end, a colon or the like comes before it. */
  opens: boolean;
  start: number;
  end: number;
}

const TOKEN = /(\d{1,64})|[a-z?]{1,64}|([\n:;!()"\u201c\u201d]|\.\s)/gi;
/** A run with this many words from the list was meant as a share. Prose never comes near. */
const MEANT = 12;
/** A run ends after this many other words in a row. */
const GAP = CHECK_WORDS + 1;
/** A run is held whole, so it is cut here: at far more than the words of all shares of a backup. */
const LONGEST_RUN = 16 * 1024;
/** On the meter: one word, number or mark. */
const READING = 0.1;

function known({ kind }: Token): boolean {
  return kind === "listed" || kind === "loose";
}

/** Stretches of the text that are thick with words from the list, each with the words around it. */
function* runs(text: string, from: number, to: number, meter: Meter): Generator<Token[]> {
  let run: Token[] = [];
  let [others, listed] = [0, 0];
  let label: number | undefined;
  let opens = true;
  for (const match of text.slice(from, to).matchAll(TOKEN)) {
    if ((meter.left -= READING) < 0) break;
    if (match.at(1) !== undefined) label = Number(match[1]);
    else if (match.at(2) !== undefined) opens = true;
    else {
      const word = match[0].toLowerCase();
      const number = wordNumber(word);
      const asked =
        word.slice(0, 3).includes("?") || (word.length > 4 && word[3] === "?" && !word.endsWith("?"));
      const listedKind = number !== undefined && WORDS[number].startsWith(word) ? "listed" : "loose";
      const kind = number !== undefined ? listedKind : asked ? "asked" : "other";
      const start = from + match.index;
      run.push({ number: number ?? ERASED, kind, label, opens, start, end: start + word.length });
      [label, opens] = [undefined, false];
      others = kind === "other" ? others + 1 : 0;
      if (number !== undefined) listed++;
      if (others < GAP && run.length < LONGEST_RUN) continue;
      if (listed >= MEANT) yield run;
      [run, listed] = [run.slice(-1), 0];
    }
  }
  if (listed >= MEANT) yield run;
}

interface Reading {
  /** The tokens from `first` up to `last`. */
  first: number;
  last: number;
  doubt: number;
  sighting: Sighting;
}

/** Reads 17 tokens. With too little checking left, any words would pass, so `edges` must then vouch for them. */
function read(tokens: Token[], edges: number): Omit<Reading, "first" | "last"> | undefined {
  const numbers = tokens.map((token) => token.number);
  const point = numbersToPoint(numbers);
  if (!point) return undefined;
  const repairs: Repair[] = [];
  let spent = 0;
  tokens.forEach(({ number, kind }, i) => {
    if (number === numbers[i]) return;
    repairs.push({
      position: i + 1,
      kind: kind === "asked" ? "unreadable" : kind === "missing" ? kind : "wrong",
    });
    spent += number === ERASED ? 1 : 2;
  });
  const guessed = tokens.some((token) => token.kind === "other");
  const erased = tokens.filter((token) => token.number === ERASED).length;
  const ends = [tokens[0], tokens[WORD_COUNT - 1]];
  if (spent === CHECK_WORDS && guessed && (edges < 2 || ends.some((token) => token.kind === "other")))
    return undefined;
  if (erased > 1 && guessed && edges === 0) return undefined;
  const [start, end] = [Math.min(...tokens.map((t) => t.start)), Math.max(...tokens.map((t) => t.end))];
  // Each check word that is left makes chance a thousand times less likely. Ties go to the tidier reading.
  const doubt = 10 * spent - 2 * edges + ends.filter((token) => token.kind === "loose").length;
  return { doubt, sighting: { spelling: "words", start, end, content: { point }, repairs } };
}

/** The tokens labelled 1 to 17, in whatever order a table put them, from `first` on. */
function byLabel(run: Token[], first: number): Token[] | undefined {
  const tokens = run.slice(first, first + WORD_COUNT).sort((a, b) => (a.label ?? 0) - (b.label ?? 0));
  return tokens.every((token, i) => token.label === i + 1) ? tokens : undefined;
}

function inRun(run: Token[], meter: Meter): Sighting[] {
  // A break before token i scores 1, and a half where only a word from off the list marks it.
  const edge = (i: number, outside: Token | undefined): number =>
    outside === undefined || run[i].opens ? 1 : outside.kind === "other" ? 0.5 : 0;
  const readings: Reading[] = [];
  for (let first = 0, last = WORD_COUNT; last <= run.length && meter.left-- >= 0; first++, last++) {
    const labelled = run[first].label === 1 ? byLabel(run, first) : undefined;
    const edges = labelled
      ? 3
      : edge(first, first > 0 ? run[first - 1] : undefined) + edge(last, run.at(last));
    const reading = read(labelled ?? run.slice(first, last), edges);
    if (reading) readings.push({ ...reading, first, last });
    // A table that runs right to left starts elsewhere. So does the end of one list with the start of the next.
    const turned = !labelled && run[first].label !== undefined ? byLabel(run, first) : undefined;
    const whole = turned && read(turned, 3);
    if (whole?.sighting.repairs.length === 0) readings.push({ ...whole, first, last });
  }

  const taken = run.map(() => false);
  const found: Sighting[] = [];
  for (const { first, last, sighting } of readings.sort((a, b) => a.doubt - b.doubt)) {
    if (taken.slice(first, last).includes(true)) continue;
    taken.fill(true, first, last);
    found.push(sighting);
  }
  return found.concat(leftovers(run, taken));
}

/**
 * The 17 words that a stretch of another length may be: by their numbers, with one left out, or with one cut in
 * two. Each comes with the most words that may then be unknown, so that enough checking is left for all the tries.
 */
function* realignments(stretch: Token[]): Generator<[tokens: Token[], unknown: number]> {
  const missing: Token = { ...stretch[0], number: ERASED, kind: "missing" };
  if (stretch.every(({ label = 0 }) => label <= WORD_COUNT)) {
    const numbered = (i: number): Token => stretch.find(({ label }) => label === i + 1) ?? missing;
    yield [Array.from({ length: WORD_COUNT }, (_, i) => numbered(i)), 2];
  }
  for (let at = 0; at < WORD_COUNT; at++) {
    if (stretch.length === WORD_COUNT - 1) yield [spliced(stretch, at, 0, missing), 1];
    if (stretch.length === WORD_COUNT + 1) yield [spliced(stretch, at, 2, { ...missing, kind: "other" }), 1];
  }
}

function readRealigned(stretch: Token[]): Sighting | undefined {
  for (const [tokens, most] of realignments(stretch)) {
    const unknown = tokens.filter(({ number }) => number === ERASED).length;
    const sighting = unknown <= most ? read(tokens, 2)?.sighting : undefined;
    if (sighting?.repairs.length === unknown) return sighting;
  }
  return undefined;
}

/** Stretches of unused tokens that were still plainly meant as a share. */
function leftovers(run: Token[], taken: boolean[]): Sighting[] {
  const found: Sighting[] = [];
  for (let first = 0; first + MEANT + 2 <= run.length; first++) {
    let last = first;
    let others = 0;
    while (
      last < run.length &&
      !taken[last] &&
      (known(run[last]) || run[last].kind === "asked" || ++others <= GAP)
    )
      last++;
    const stretch = run.slice(first, last);
    if (
      stretch.filter((token) => token.kind === "listed").length < MEANT - 2 ||
      stretch.length - others < MEANT
    )
      continue;
    const words = stretch.slice(stretch.findIndex(known), lastIndexWhere(stretch, known) + 1);
    const [start, end] = [words[0].start, stretch[stretch.length - 1].end];
    found.push(readRealigned(words) ?? { spelling: "words", start, end, content: "unreadable", repairs: [] });
    first = last - 1;
  }
  return found;
}

/** `text` has been tidied; only the part between the offsets is searched. */
export function findWords(text: string, from: number, to: number, meter: Meter): Sighting[] {
  const found: Sighting[] = [];
  if (to - from < 2 * WORD_COUNT) return found;
  for (const run of runs(text, from, to, meter)) refuseTooMany(found.push(...inRun(run, meter)));
  return found;
}
