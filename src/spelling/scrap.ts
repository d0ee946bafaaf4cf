// A damaged code as it was typed: its characters, and the breaks between them.
import { isLower, isUpper, PREFIX, SEPARATOR, SPACE, STRAY, symbolAt } from "./alphabet.js";
import { GROUP, LONGEST_CODE, type Meter } from "./code.js";

/** What stands before a character. `CELL` is a space, or what parts a spreadsheet's cells. */
export const [JOINED, MARK, CELL, LINE, EMPTY_LINE] = [0, 1, 2, 3, 4];

export interface Scrap {
  /** Without spaces and separators. Prose may follow the code. */
  chars: string;
  /** Where each stands in the text. */
  offsets: number[];
  /** One for each character, and `LINE` for the end. */
  breaks: number[];
}

/** So many letters in a row are prose. A code has them at one place in ten billion, whatever its case. */
const PROSE = 80;

/** On the meter, for each character. Once that has run out, a scrap has room for the code of a password only. */
const [GATHERING, SHORT] = [0.02, 256];

export function scrapAt(text: string, from: number, to: number, meter: Meter): Scrap {
  const most = meter.left < 0 ? SHORT : LONGEST_CODE + PROSE;
  const [offsets, breaks]: number[][] = [[], []];
  let before = LINE;
  let letters = 0;
  for (let at = from; at < to && letters < PROSE && offsets.length < most; at++) {
    const [char, symbol] = [text[at], symbolAt(text, at)];
    if (symbol === SPACE || symbol === SEPARATOR) {
      if (char === "\n") before = before >= LINE ? EMPTY_LINE : LINE;
      else before = Math.max(before, symbol === SPACE || ",;".includes(char) ? CELL : MARK);
      continue;
    }
    offsets.push(at);
    breaks.push(before);
    before = JOINED;
    const letter = isLower(symbol) || isUpper(symbol) || symbol === STRAY || "OoIl".includes(char);
    letters = letter ? letters + 1 : 0;
  }
  breaks.push(LINE);
  meter.left -= offsets.length * GATHERING;
  return { chars: offsets.map((at) => text[at]).join(""), offsets, breaks };
}

/** The first place after `at` with a break of this strength, or the end. */
export function nextBreak({ chars, breaks }: Scrap, at: number, strength: number): number {
  do at++;
  while (at < chars.length && breaks[at] < strength);
  return Math.min(at, chars.length);
}

/** What comes before the first empty line, if there is one. */
export function firstParagraph(scrap: Scrap): Scrap | undefined {
  const { chars, offsets, breaks } = scrap;
  const end = nextBreak(scrap, 0, EMPTY_LINE);
  if (end === chars.length) return undefined;
  return { chars: chars.slice(0, end), offsets: offsets.slice(0, end), breaks: breaks.slice(0, end + 1) };
}

/** The characters from `from` up to `to`, cut at each break of this strength. */
export function tokensOf(scrap: Scrap, strength: number, from = 0, to = scrap.chars.length): string[] {
  const tokens: string[] = [];
  for (let at = from; at < to;) tokens.push(scrap.chars.slice(at, (at = nextBreak(scrap, at, strength))));
  return tokens;
}

/** Longer than the words of prose. */
const LONG_TOKEN = 16;

/** Where the code seems to end, by its look alone: with the last line that is mostly groups, or long runs. */
export function apparentEnd(scrap: Scrap): number {
  let end = nextBreak(scrap, 0, LINE);
  for (let from = end, odd = 0; from < scrap.chars.length && odd < LONG_TOKEN;) {
    const to = nextBreak(scrap, from, LINE);
    const tokens = tokensOf(scrap, MARK, from, to);
    const regular = tokens.filter(({ length }) => Math.abs(length - GROUP) <= 1 || length >= LONG_TOKEN);
    const prose = tokens.filter((token) => /^(?:\d+|[A-Z]?[a-z]+)$/.test(token));
    if (regular.length > tokens.length / 2 && prose.length < tokens.length * 0.75) [end, odd] = [to, 0];
    else odd += to - from;
    from = to;
  }
  return end;
}

/** The places at which the code may end, the likeliest first. */
export function likelyEnds(scrap: Scrap): number[] {
  const apparent = apparentEnd(scrap);
  const inOnePiece = nextBreak(scrap, PREFIX.length, MARK);
  const ends = [
    apparent,
    Math.min(apparent, nextBreak(scrap, 0, EMPTY_LINE)),
    nextBreak(scrap, apparent, LINE),
    ...(inOnePiece > LONG_TOKEN ? [inOnePiece] : []),
  ];
  return [...new Set(ends)];
}
