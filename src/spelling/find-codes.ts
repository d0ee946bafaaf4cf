// Finding codes in text: by their prefix, then by a damaged prefix, then wherever a line looks like one.
import { shareFromBytes } from "../scheme/layout.js";
import {
  ALPHABET,
  COLON,
  isLower,
  isUpper,
  PREFIX,
  PREFIX_SYMBOLS,
  SPACE,
  STRAY,
  symbolAt,
  UNREADABLE,
} from "./alphabet.js";
import { LONGEST_CODE, type Meter, readIntact } from "./code.js";
import { type Effort, mend } from "./mend.js";
import { reread, rereadCloser } from "./reread.js";
import { apparentEnd, scrapAt } from "./scrap.js";
import { refuseTooMany, type Sighting } from "./sighting.js";
import { gather, type Window } from "./window.js";

const EXACT = /S\s{0,8}S\s{0,8}[1Il|]\s{0,8}:|\b[Ss][Ss]1:|ss1:(?=[4-7])/g;
/** The first group after the prefix begins with the version. */
const HEADER = /^[\s,;"-]{0,8}[4-7][\w+=@#%&?]{3}/;
/** A prefix with a slip in it, and then the header in a group of its own. */
const GROUPS = /^(?=\S{0,2}[S$])\S{2,5}\s{1,4}\S?[4-7]\S{2,4}\s/;
const NEAR = /(?=[Ss][Ss][1Il|]|SS\S?:|S\S[1Il|]:|[^]S[1Il|]:)/g;
const LATER = /^SS[2-9]:/;
const LINE_START = /^[ \t]{0,64}(?=\S)/gm;
/** Fewer symbols than this cannot be mended into a code. */
const FEWEST = 96;
/** Inside something long and unreadable, each line is tried for a short code only. */
const GLANCE = 256;
/** After a prefix and a space: this many characters tell a code from a sentence, and fewer than `least` tell nothing. */
const SAMPLE = { length: 40, least: 8 };
/** Small letters and punctuation are nearly all of prose, and under half of a code as it is printed. */
const SMALL_IN_PROSE = 0.8;
/** Neighbours of different sorts: halfway between prose and a code. */
const JUMBLED = 0.35;
/** More characters from outside the alphabet than this could not be mended, and belong to an address or a program. */
const MOST_STRAYS = 11;
/** A line that is shorter may be a greeting, with the code starting on the next. */
const GREETING = 24;
/** On the meter: looking at a place, and gathering a symbol there. */
const [LOOKING, GATHERING] = [0.2, 0.01];
/** Enough text for `HEADER` and `GROUPS` to match in. */
const OPENING = 32;

/** `text` has been tidied. When the meter runs out, only undamaged prefixes are still followed, and far only past a header. */
export function findCodes(text: string, meter: Meter): Sighting[] {
  const first = intactAt(text, 0);
  if (first?.end === text.length) return [first];
  const starts: number[] = [];
  for (const match of text.matchAll(EXACT)) refuseTooMany(starts.push(match.index));

  // These come first, so that no amount of other text can use up the meter before them.
  const prefixed = starts.map((start, i) => {
    const limit = starts.at(i + 1) ?? text.length;
    const intact = start === 0 ? first : intactAt(text, start);
    if (intact) return { code: intact, limit, from: intact.end, shadow: 0 };
    const afterPrefix = start + PREFIX.length;
    const unlikely = meter.left < 0 && !HEADER.test(text.slice(afterPrefix, afterPrefix + OPENING));
    const window = gather(text, start, limit, unlikely ? GLANCE : LONGEST_CODE * 2, false);
    const meant = meantAsCode(text, window);
    const code = meant ? readMeant(text, window, limit, meter) : read(text, window, meter, "search");
    if (code && code.content !== "unreadable") return { code, limit, from: code.end, shadow: 0 };
    return { code, limit, from: start + 1, shadow: code?.end ?? endOf(window) };
  });

  const found = inGap(text, 0, starts.at(0) ?? text.length, 0, meter);
  for (const { code, limit, from, shadow } of prefixed) {
    const rest = inGap(text, from, limit, shadow, meter);
    if (code && rest.length > 0) code.end = Math.min(code.end, rest[0].start);
    if (code) found.push(code);
    found.push(...rest);
  }
  return found;
}

function intactAt(text: string, start: number): Sighting | undefined {
  const intact = readIntact(text, start);
  return (
    intact && { spelling: "code", start, end: intact.end, content: shareFromBytes(intact.bytes), repairs: [] }
  );
}

function read(text: string, window: Window, meter: Meter, effort: Effort): Sighting | undefined {
  const mended = mend(text, window, meter, effort);
  if (!mended) return undefined;
  const { bytes, repairs, end } = mended;
  return { spelling: "code", start: window.offsets[0], end, content: shareFromBytes(bytes), repairs };
}

/** Every means for a code on its own, the cheap ones first. */
function readMeant(text: string, window: Window, limit: number, meter: Meter): Sighting {
  const plain = read(text, window, meter, "glance");
  if (plain) return plain;
  const slipped = (): Sighting | undefined => read(text, window, meter, "slips");
  // Solving for the case of a long code costs many times more than finding one slip in it.
  const long =
    window.codeLike > GLANCE &&
    jumbled(window) &&
    window.symbols.some(isLower) &&
    window.symbols.some(isUpper);
  const scrap = scrapAt(text, window.offsets[0], limit, meter);
  const mended =
    (long ? (slipped() ?? reread(scrap, meter)) : (reread(scrap, meter) ?? slipped())) ??
    rereadCloser(scrap, meter);
  if (mended) return mended;
  // The window takes a long code in small letters for prose, and ends too soon.
  const end = Math.max(endOf(window), scrap.offsets[apparentEnd(scrap) - 1] + 1);
  return { ...failed(window, "unreadable"), end };
}

function endOf({ offsets, codeLike }: Window): number {
  return offsets[codeLike - 1] + 1;
}

function failed(window: Window, content: "unreadable" | "later"): Sighting {
  return { spelling: "code", start: window.offsets[0], end: endOf(window), content, repairs: [] };
}

/** Tells a broken code from a mention of the prefix, such as the one on the back of a sheet. */
function meantAsCode(text: string, window: Window): boolean {
  const { symbols, offsets } = window;
  const [start, colon] = [offsets[0], offsets[PREFIX.length - 1]];
  const standsOut = colon - start < PREFIX.length && (start === 0 || symbolAt(text, start - 1) < 0);
  if (colon - start < PREFIX.length && HEADER.test(text.slice(colon + 1, colon + OPENING))) return true;
  if (!standsOut) return window.codeLike >= FEWEST && looksOurs(window);
  const next = symbolAt(text, colon + 1);
  if (next !== SPACE) return next >= UNREADABLE || (window.codeLike >= FEWEST && looksOurs(window));
  const sample = symbols.slice(PREFIX.length, PREFIX.length + SAMPLE.length);
  return (
    sample.length >= SAMPLE.least &&
    sample.filter((s) => isLower(s) || s < UNREADABLE).length < SMALL_IN_PROSE * sample.length
  );
}

/** In a code, two neighbours in three are of different sorts. In prose, or the alphabet written out, few are. */
function jumbled({ symbols }: Window): boolean {
  const sorts = symbols
    .slice(0, FEWEST)
    // 0 and 1 tell nothing: they may be the letters o and l, or a header's padding.
    .filter((symbol) => symbol > 1)
    .map((symbol) => (isLower(symbol) ? 0 : isUpper(symbol) ? 1 : 2));
  return sorts.filter((sort, i) => i > 0 && sort !== sorts[i - 1]).length > JUMBLED * sorts.length;
}

const MARKS = Array.from("@#%&", (mark) => ALPHABET.indexOf(mark));

/** A long stretch without our own marks or a colon, such as an e-mail's attachment. */
function looksLikeBase64({ symbols, codeLike }: Window): boolean {
  return codeLike >= GLANCE && !symbols.slice(0, GLANCE).some((s) => s === COLON || MARKS.includes(s));
}

/** Whether a window without a sound prefix is still plainly ours, and not base 64 or an address. */
function looksOurs(window: Window): boolean {
  if (!jumbled(window)) return false;
  const { symbols, codeLike } = window;
  const start = symbols.slice(0, Math.min(codeLike, GLANCE));
  const marks = MARKS.filter((mark) => start.includes(mark)).length;
  const prefix = PREFIX_SYMBOLS.filter((symbol, i) => symbols[i] === symbol).length;
  const strays = start.filter((symbol) => symbol === STRAY).length;
  return (
    strays <= MOST_STRAYS &&
    marks > 0 &&
    (prefix >= 2 || (marks >= 3 && start.filter((s) => s < UNREADABLE).length <= MOST_STRAYS))
  );
}

function* places(text: string, from: number, to: number): Generator<{ at: number; line: boolean }> {
  const gap = text.slice(from, to);
  const [near, lines] = [gap.matchAll(NEAR), gap.matchAll(LINE_START)];
  let [a, b] = [near.next().value, lines.next().value];
  while (a ?? b) {
    const [nearAt, lineAt] = [a?.index ?? Infinity, b ? b.index + b[0].length : Infinity];
    yield { at: from + Math.min(nearAt, lineAt), line: nearAt > lineAt };
    if (nearAt <= lineAt) a = near.next().value;
    if (lineAt <= nearAt) b = lines.next().value;
  }
}

/** Codes with a damaged prefix between two offsets. Up to `shadow`, the text belongs to an unreadable one. */
function inGap(text: string, from: number, to: number, shadow: number, meter: Meter): Sighting[] {
  const found: Sighting[] = [];
  if (to - from < FEWEST || meter.left < 0) return found;
  let done = from;
  let explained = shadow;
  for (const { at, line } of places(text, from, to)) {
    if (meter.left < 0) break;
    if (at < done || symbolAt(text, at) === SPACE) continue;
    const glance = line && at < shadow && text.slice(Math.max(0, at - 2), at) !== "\n\n";
    const start = gather(text, at, to, GLANCE, true);
    meter.left -= LOOKING + start.symbols.length * GATHERING;
    if (start.codeLike < FEWEST || !jumbled(start) || looksLikeBase64(start)) continue;
    const window = glance ? start : gather(text, at, to, LONGEST_CODE * 2, true);
    meter.left -= (window.symbols.length - start.symbols.length) * GATHERING;

    const code =
      read(text, window, meter, glance ? "glance" : "search") ??
      (line ? readBare(text, window, meter) : undefined) ??
      (GROUPS.test(text.slice(at, at + OPENING)) || (!glance && looksOurs(window))
        ? reread(scrapAt(text, at, to, meter), meter)
        : undefined);
    if (code) {
      // What looked like a broken code may have been the lines before this one.
      const before = found.at(-1);
      if (before && before.end > at && at - before.start < FEWEST) found.pop();
      else if (before) before.end = Math.min(before.end, at);
      refuseTooMany(found.push(code));
      done = shadow = explained = code.end;
      continue;
    }
    if (at >= explained && looksOurs(window)) {
      refuseTooMany(
        found.push(failed(window, LATER.test(text.slice(at, at + PREFIX.length)) ? "later" : "unreadable")),
      );
      explained = endOf(window);
    }
    if (at >= shadow && !/\n/.test(text.slice(at, at + GREETING))) shadow = endOf(window);
  }
  return found;
}

/** A code whose prefix was taken for a label and left off. */
function readBare(text: string, { symbols, offsets, codeLike }: Window, meter: Meter): Sighting | undefined {
  const window = {
    symbols: PREFIX_SYMBOLS.concat(symbols),
    offsets: PREFIX_SYMBOLS.map(() => offsets[0]).concat(offsets),
    codeLike: codeLike + PREFIX.length,
  };
  const code = read(text, window, meter, "glance");
  code?.repairs.unshift(...PREFIX_SYMBOLS.map((_, i) => ({ position: i + 1, kind: "missing" as const })));
  return code;
}

/** A printed line and a half of groups. */
const IN_GROUPS = /(?:^|\s)(?:[\w+=@#%&?]{4}\s{1,4}){14,200}[\w+=@#%&?]{4}/g;

/** What is left of codes that have lost their start, and are too short to be read alone. */
export function findRemnants(text: string, from: number, to: number): Sighting[] {
  const found: Sighting[] = [];
  if (from >= to) return found;
  for (const { 0: groups, index } of text.slice(from, to).matchAll(IN_GROUPS)) {
    const window = gather(text, from + index, from + index + groups.length, Infinity, false);
    if (jumbled(window) && MARKS.some((mark) => window.symbols.includes(mark)))
      refuseTooMany(found.push(failed(window, "unreadable")));
  }
  return found;
}
