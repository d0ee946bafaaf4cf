// Takes the escapes off a text. "%", "=" and "+" are in a code's alphabet, so nothing shows whether "%3D" is an
// escape. Each reading is tried, and the checksum judges. That is done for each code apart, since two holders' shares
// may have come by different ways into one text.
import { KIB, LIMITS, MIB } from "../../base/limits.js";
import { tidy } from "../../base/tidy.js";
import { ALLOWANCE, type Meter } from "../../spelling/code.js";
import { findCodes } from "../../spelling/find-codes.js";
import { markup, quotedPrintable, unmistakable, urlEncoding } from "./escapes.js";
import { peelings, readings } from "./readings.js";
import { endOfWholeCode, goesOn, holdsPartOfCode, prefixesIn, wholeCodes } from "./code-signs.js";
import { wordScore } from "./word-signs.js";

/** The longest code on a sheet, and the longest of all, with every character escaped. */
const [SHEET_SPAN, CODE_SPAN] = [8 * KIB, 384 * KIB];
/** Up to this length, text with no code in it has its layers taken off in every order. */
const SHORT_TEXT = 32 * KIB;
/** The shortest code, and the most lines on which one usually stands. */
const [SHORTEST_SPAN, CODE_LINES] = [120, 4];
/** How many readings of a damaged code are given to the mender. */
const MENDED_READINGS = 6;
/** A reading may show a prefix that was hidden, and that code may have a further one behind it. */
const MOST_PASSES = 4;

export interface Meters {
  /** Characters read, from a prefix on and elsewhere. They are apart so that other text cannot crowd out a code. */
  codes: Meter;
  rest: Meter;
  /** Blocks mended. */
  mending: Meter;
  /** Words given to a checksum. The largest SLIP-39 backup has 8,448. */
  words: Meter;
}

/** About a second of work in all. */
export function newMeters(): Meters {
  return {
    codes: { left: 6 * MIB },
    rest: { left: 12 * MIB },
    mending: { left: ALLOWANCE / 4 },
    words: { left: 40_000 },
  };
}

interface Job extends Meters {
  /** The wrappings that the text says it has. */
  declared: { quotedPrintable: boolean; markup: boolean };
}

/** A reading, and where its first code ends. */
type Read = [text: string, end: number];

function leastMended(texts: readonly string[], meter: Meter): Read | undefined {
  let best: { read: Read; repairs: number } | undefined;
  for (const text of texts) {
    const code = meter.left > 0 ? findCodes(text, meter).at(0) : undefined;
    if (code?.start !== 0 || code.content === "unreadable") continue;
    if (!best || code.repairs.length < best.repairs)
      best = { read: [text, code.end], repairs: code.repairs.length };
  }
  return best?.read;
}

/** Where the first lines of a text end, and then where the longest code on a sheet would. */
function spansOf(text: string): number[] {
  const start = text.slice(0, SHEET_SPAN).trimEnd();
  const ends: number[] = [];
  let end = start.indexOf("\n", SHORTEST_SPAN);
  for (; end > 0 && ends.length < CODE_LINES; end = start.indexOf("\n", end + 1)) ends.push(end);
  return [...ends, Math.min(SHEET_SPAN, text.length)];
}

/**
 * The reading in which the code at the start of a text passes its checksum, with the least mending. It takes as few
 * lines as it can, since those that follow may need another.
 */
async function readCode(text: string, job: Job): Promise<Read | undefined> {
  // However many codes stand as they were written, they cost nothing.
  const asItStands = endOfWholeCode(text, 0);
  if (asItStands !== undefined) return [text, asItStands];
  const spans = spansOf(text);
  const likely = new Set<string>();
  let span = 0;
  for (span of spans) {
    likely.clear();
    for await (const reading of readings(text.slice(0, span), job.codes)) {
      if ((job.codes.left -= span) < 0) return undefined;
      const tidied = tidy(reading.text);
      const end = endOfWholeCode(tidied);
      if (end !== undefined) return [tidied + text.slice(span), end];
      if (reading.likely && /^SS1:/i.test(tidied)) likely.add(tidied);
      if (span < text.length && span === SHEET_SPAN && goesOn(tidied)) {
        spans.push(Math.min(CODE_SPAN, text.length));
        break;
      }
    }
  }
  // A code that can only be as it stands is left to the finder.
  if (likely.size === 1 && likely.has(tidy(text.slice(0, span)))) return undefined;
  const read = leastMended([...likely].slice(-MENDED_READINGS), job.mending);
  return read && [read[0] + text.slice(span), read[1]];
}

/**
 * Where no checksum speaks, only what is plainly an escape comes off. Other tools' shares may have no checksum, and
 * some are JSON themselves.
 */
async function unjudged(given: string, { declared, rest }: Job): Promise<string> {
  const passes = Number(declared.quotedPrintable) + Number(declared.markup);
  if ((rest.left -= passes * given.length) < 0) return given;
  let text = declared.quotedPrintable ? quotedPrintable(given) : given;
  if (text.length <= SHORT_TEXT) {
    if (/^SS1%/i.test(text)) text = urlEncoding(text);
    let bare = text;
    for (let layer = 0, outer = ""; layer < LIMITS.escapeLayers && bare !== outer; layer++) {
      rest.left -= bare.length;
      [outer, bare] = [bare, await unmistakable(bare)];
    }
    if (bare !== text && holdsPartOfCode(bare)) return bare;
  }
  return declared.markup ? markup(text) : text;
}

/** Text that begins with no readable code: the reading that shows most codes or prefixes, or else most words. */
async function readRest(text: string, job: Job, pass: number): Promise<string> {
  if (text.trim() === "" || job.rest.left < 0) return text;
  const plain = await unjudged(text, job);
  const prefixes = Array.from(prefixesIn(text)).length;
  let coded: { text: string; whole: number } | undefined;
  let worded: { text: string; words: number } | undefined;
  for await (const { text: reading } of (text.length > SHORT_TEXT ? peelings : readings)(text, job.rest)) {
    if (reading === text) continue;
    if (pass < MOST_PASSES && Array.from(prefixesIn(reading)).length > prefixes) {
      const whole = wholeCodes(reading);
      if (!coded || whole > coded.whole) coded = { text: reading, whole };
    }
    if (coded) continue;
    worded ??= { text: plain, words: await wordScore(plain, job.words) };
    const words = await wordScore(reading, job.words);
    if (words > worded.words) worded = { text: reading, words };
  }
  return coded ? readAll(coded.text, job, pass + 1) : (worded?.text ?? plain);
}

async function readAll(text: string, job: Job, pass: number): Promise<string> {
  const starts: number[] = [];
  // The finder refuses such a text.
  for (const start of prefixesIn(text)) if (starts.push(start) > LIMITS.sharesFound) return text;
  let all = await readRest(text.slice(0, starts.at(0)), job, pass);
  for (const [i, start] of starts.entries()) {
    const piece = text.slice(start, starts.at(i + 1));
    const read = await readCode(piece, job);
    if (!read) all += await readRest(piece, job, pass);
    else all += read[0].slice(0, read[1]) + (await readTail(read[0].slice(read[1]), job, pass));
  }
  return all;
}

/** What follows a code. The reading that gave that code may have brought further prefixes to light. */
function readTail(text: string, job: Job, pass: number): Promise<string> {
  return pass < MOST_PASSES ? readAll(text, job, pass + 1) : readRest(text, job, pass);
}

/** The text without its escapes, tidied. */
export async function unescaped(text: string, meters: Meters): Promise<string> {
  const declared = {
    quotedPrintable: /^content-transfer-encoding: *quoted-printable/im.test(text),
    markup: /<\/(?:html|body|div|p)>/i.test(text),
  };
  return tidy(await readAll(text, { ...meters, declared }, 0));
}
