// Accounts of how a code became what was typed: which characters stand for which of its places.
import type { Repair } from "../base/report.js";
import { folded, STRAY, symbolAt } from "./alphabet.js";
import { GROUP } from "./code.js";
import { CELL, MARK, type Scrap, tokensOf } from "./scrap.js";
import type { Sighting } from "./sighting.js";

/** What was typed for the next `length` places. Where the two differ in number, those places count as unknown. */
export interface Piece {
  typed: string;
  length: number;
  /** What is guessed for them then. */
  guess?: string;
}

export function inStep(typed: string): Piece {
  return { typed, length: typed.length };
}

/** The code as far as these pieces tell it, with `?` where they do not. */
export function draftOf(pieces: readonly Piece[]): string {
  return pieces
    .map(({ typed, length, guess }) => (typed.length === length ? typed : (guess ?? "?".repeat(length))))
    .join("");
}

/** Each token is one group, whatever has become of it. */
export function groupForToken(tokens: readonly string[]): Piece[] {
  // Only the prefix is often run together with the next.
  return tokens.map((typed, i) => ({
    typed,
    length: i === 0 && typed.length >= 2 * GROUP - 1 ? 2 * GROUP : GROUP,
  }));
}

/** A token is as many groups as its length suggests, since spaces too get lost and added. */
function groupsByLength(tokens: readonly string[]): Piece[] {
  const pieces: Piece[] = [];
  for (const typed of tokens) {
    const last = pieces.at(-1);
    if (
      last &&
      last.typed.length + typed.length <= GROUP + Number(Math.max(last.typed.length, typed.length) < GROUP)
    )
      last.typed += typed;
    else pieces.push({ typed, length: GROUP * Math.max(1, Math.floor((typed.length + 1) / GROUP)) });
  }
  return pieces;
}

/** A program that reads print often sees one character as two, such as `vV` or `1i`, or adds a speck. */
function undoubled(piece: Piece): Piece {
  const { typed, length } = piece;
  if (typed.length !== length + 1) return piece;
  const alike = folded(typed);
  const speck = typed.split("").findIndex((_, i) => symbolAt(typed, i) === STRAY);
  const double = typed.split("").findIndex((_, i) => alike[i] === alike[i - 1]);
  const at = speck >= 0 ? speck : double;
  return at < 0 ? piece : { ...piece, guess: typed.slice(0, at) + typed.slice(at + 1) };
}

/** A draft without two known groups in a row comes from text that is not in groups. */
const LEGIBLE = /[^?]{8}/;

/** The accounts that need no search: all is in step, or the groups show where it is not. */
export function plainAccounts(scrap: Scrap): Piece[][] {
  const accounts = new Map([[scrap.chars, [inStep(scrap.chars)]]]);
  for (const strength of [CELL, MARK]) {
    const tokens = tokensOf(scrap, strength);
    const groups = groupForToken(tokens);
    for (const pieces of [groups, groupsByLength(tokens), groups.map(undoubled)]) {
      const draft = draftOf(pieces);
      if (!accounts.has(draft) && LEGIBLE.test(draft)) accounts.set(draft, pieces);
    }
  }
  return [...accounts.values()];
}

/** The pieces for just so many places. */
function fitted(pieces: readonly Piece[], places: number): Piece[] {
  const kept: Piece[] = [];
  for (const { typed, length } of pieces) {
    if (places === 0) break;
    const room = Math.min(length, places);
    kept.push({ typed: typed.length === length ? typed.slice(0, room) : typed, length: room });
    places -= room;
  }
  return [...kept, { typed: "", length: places }];
}

export type Comparison = Required<Pick<Sighting, "start" | "end" | "repairs" | "recased">>;

/** What was wrong with the scrap, now that its code is known. */
export function compared({ offsets }: Scrap, pieces: readonly Piece[], code: string): Comparison {
  const [repairs, recased]: [Repair[], number[]] = [[], []];
  let [place, count] = [0, 0];
  for (const { typed, length } of fitted(pieces, code.length)) {
    const [given, right] = [folded(typed), folded(code.slice(place, place + length))];
    const shared = Math.min(typed.length, length);
    // What agrees at the end belongs there. The rest is counted from the start.
    let [head, tail] = [0, 0];
    while (head < shared && given[head] === right[head]) head++;
    while (head + tail < shared && given.at(-1 - tail) === right.at(-1 - tail)) tail++;
    for (let i = 0; i <= length; i++) {
      const position = place + i + 1;
      if (i === length - tail && typed.length > length) repairs.push({ position, kind: "extra" });
      if (i === length) break;
      const at = i < length - tail ? i : i + typed.length - length;
      if (i < length - tail && i >= shared - tail) repairs.push({ position, kind: "missing" });
      else if (symbolAt(typed, at) !== symbolAt(code, place + i)) {
        repairs.push({ position, kind: typed[at] === "?" ? "unreadable" : "wrong" });
        if (given[at] === right[i]) recased.push(position);
      }
    }
    place += length;
    count += typed.length;
  }
  return { start: offsets[0], end: offsets[count - 1] + 1, repairs, recased };
}
