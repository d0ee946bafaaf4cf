// Finds codex32 strings, and for a damaged one the correction that its checksum offers.
import { LIMITS } from "../../base/limits.js";
import type { Repair } from "../../base/report.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import { type Passage, passages, spaced } from "../marked/passages.js";
import { codeFor, corrected, ERASED, validLengths } from "./checksum.js";

export const ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
const PREFIX = "ms1";
/** The threshold, four characters of identifier, and the index. */
export const HEADER = 6;
/** The lengths of the data part: the least, the most, and those of seeds of 16, 32 and 64 bytes. */
const [SHORTEST, LONGEST, USUAL] = [45, 124, [45, 71, 124]];
/** The data part has no 1, so the prefix cannot be within a string. */
const MARK = new RegExp(spaced(PREFIX), "gi");
/** The prefix and a threshold. Hex after them is another tool's share, as below "John Adams" or "items". */
const HEAD = /^ms1(?![\da-f]{24})\d/i;
/** Room for the longest string with every character spaced out. */
const ROOM = 4 * LONGEST;
/** Prose has a b, i, o or 1 in every six characters. A miscopied string has far fewer. */
const STRANGE_PART = 0.1;
/** So many words of prose are not all of one length, and none of them is this long. */
const [GROUPS_SEEN, LONG_GROUP] = [6, 16];

export interface Sighted {
  passage: Passage;
  /** As it was written, without spaces. */
  text: string;
  /** The valid string: the one written, or its correction. */
  data?: number[];
  /** Present where `data` is a correction. */
  repairs?: Repair[];
}

const symbolsOf = (text: string): number[] =>
  Array.from(text.toLowerCase(), (char) => ALPHABET.indexOf(char));
const inOneCase = (text: string): boolean => text === text.toLowerCase() || text === text.toUpperCase();

export function spell(data: readonly number[], like: string): string {
  const text = PREFIX + data.map((symbol) => ALPHABET[symbol]).join("");
  return like.replace(/[^A-Z]/g, "").length > like.replace(/[^a-z]/g, "").length ? text.toUpperCase() : text;
}

/** The seed's characters, where the length and the header are ones that the BIP allows. */
export function payloadOf(data: readonly number[]): number[] | undefined {
  const payload = data.slice(HEADER, -(codeFor(data.length)?.checks ?? data.length));
  const header = data
    .slice(0, HEADER)
    .map((symbol) => ALPHABET[symbol])
    .join("");
  const fits = data.length >= SHORTEST && data.length <= LONGEST && (5 * payload.length) % 8 <= 4;
  return fits && /^(?:[2-9]|0....s)/.test(header) ? payload : undefined;
}

/** Each way to end the string: nothing marks that, so it may be at any gap. `firm`: the line or sentence ends too. */
function readings({ body }: Passage): { text: string; firm: boolean }[] {
  const [run = ""] = /^[a-z\d?\s-]*/i.exec(body) ?? [];
  let text = "";
  return Array.from(run.matchAll(/([a-z\d?]+)([\s-]*)/gi), ({ 0: all, 1: group, 2: gap, index }) => ({
    text: (text += group),
    firm: gap.includes("\n") || index + all.length === run.length,
  })).filter(({ text }) => text.length >= SHORTEST - 1 && text.length <= LONGEST + 1);
}

type Correction = Required<Pick<Sighted, "data" | "repairs">>;
const repair = (at: number, kind: Repair["kind"]): Repair => ({ position: PREFIX.length + at + 1, kind });

function inPlace(written: readonly number[]): Correction | undefined {
  const data = corrected(written);
  const repairs = written.flatMap((symbol, at) =>
    symbol === data?.[at] ? [] : [repair(at, symbol === ERASED ? "unreadable" : "wrong")],
  );
  return data && payloadOf(data) ? { data, repairs } : undefined;
}

/** One character left out, or one too many. */
function slipped(written: readonly number[], lengths: readonly number[]): Correction | undefined {
  const missing = lengths.includes(written.length + 1);
  if (written.includes(ERASED) || !(missing || lengths.includes(written.length - 1))) return undefined;
  for (let at = 0; at <= written.length; at++) {
    const after = missing ? [ERASED, ...written.slice(at)] : written.slice(at + 1);
    const data = corrected([...written.slice(0, at), ...after], false);
    if (data && payloadOf(data))
      return { data, repairs: [repair(Math.min(at, data.length - 1), missing ? "missing" : "extra")] };
  }
  return undefined;
}

/** Whether it is written in one piece or in equal groups, as prose is not. The first group may hold the prefix. */
function isEvenlySpaced(body: string): boolean {
  const widths = body
    .trim()
    .split(/[\s-]+/, GROUPS_SEEN)
    .map(({ length }) => length);
  return widths.some((width) => width >= LONG_GROUP) || widths.slice(1).every((width) => width === widths[1]);
}

/** A string with many erasures can be made valid at any length, so only the likeliest few are tried. */
const READINGS_TRIED = 3;

function damaged(passage: Passage, lengths: readonly number[], diagnose: boolean): Sighted[] {
  const head = passage.head.replace(/\s/g, "");
  const rank = ({ text, firm }: { text: string; firm: boolean }): number =>
    2 * Number(lengths.includes(text.length)) +
    Number(firm) +
    Number(lengths.some((length) => Math.abs(length - text.length) === 1)) / 2;
  const likely = readings(passage)
    .filter(
      (reading) =>
        rank(reading) > 0 &&
        reading.text.replace(/[^bio1]/gi, "").length <= STRANGE_PART * reading.text.length,
    )
    .sort((a, b) => rank(b) - rank(a))
    .slice(0, READINGS_TRIED);
  for (const { text } of diagnose ? likely : []) {
    const correction = slipped(symbolsOf(text), lengths) ?? inPlace(symbolsOf(text));
    if (correction) return [{ passage, text: head + text, ...correction }];
  }
  // One that was cut short has no reading, but is still named.
  const [start = ""] = /^[02-9][02-9ac-hj-np-z?]{24,}/i.exec(passage.body.replace(/[ \t]/g, "")) ?? [];
  const text = head + (likely.at(0)?.text ?? start);
  return inOneCase(text) && HEAD.test(text) && isEvenlySpaced(passage.body) ? [{ passage, text }] : [];
}

export function findCodex32(texts: readonly string[]): Sighted[] {
  const marked = passages(texts, MARK, ROOM);
  if (marked.length > LIMITS.sharesFound) throw tooMany();
  const all = marked.map((passage) => {
    const head = passage.head.replace(/\s/g, "");
    const ways = readings(passage);
    const ends = validLengths(symbolsOf(ways.at(-1)?.text ?? ""));
    const valid = ways.find(({ text }) => ends.includes(text.length));
    if (!valid) return passage;
    const text = head + valid.text;
    return { passage, text, data: symbolsOf(valid.text), ...(!inOneCase(text) && { repairs: [] }) };
  });
  const lengths = [...USUAL, ...new Set(all.flatMap((one) => ("data" in one ? [one.data.length] : [])))];
  let diagnosed = 0;
  return all.flatMap((one) => {
    if ("data" in one) return [one];
    const diagnose = diagnosed < FOREIGN_LIMITS.diagnosed;
    if (diagnose && readings(one).length > 0) diagnosed++;
    return damaged(one, lengths, diagnose);
  });
}
