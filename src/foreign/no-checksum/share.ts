// A share with no checksum is a point and nothing else: no threshold, and no name of its backup.
import type { Fact } from "../../base/fact.js";
import type { Secret } from "../../base/report.js";
import type { Cells, Field } from "../field.js";
import type { Sighting } from "../findings.js";
import type { Point } from "../interpolation.js";
import type { ReaderOptions } from "../reader.js";
import type { Piece } from "./cut.js";

export interface SeenShare extends Sighting {
  piece: Piece;
  /** Its number, where holders know their shares by it. */
  index?: number | undefined;
}

export interface ReadableShare extends SeenShare, Point {
  /** Shares that differ in this cannot be of one backup. */
  family: string;
  /** It has a length that the tool writes by default. */
  usual: boolean;
}

export interface BrokenShare extends SeenShare {
  fault: Fact;
}

/** What a combined value stands for. */
export interface Reading extends Secret {
  /** Guesses that no spare share can vouch for. Any one leaves the result unverified. */
  doubts: Fact[];
  notes: Fact[];
  /** It shows that the shares were read to their ends: parts of them could not have given this. */
  whole?: boolean;
}

export interface Scheme<Share extends ReadableShare = ReadableShare> {
  /** A share is x^threshold plus the usual polynomial, so nothing can be combined without the threshold. */
  monic: boolean;
  field: (share: Share) => Field;
  /** `confirmed`: a spare share agrees. Undefined where the tool could not have split this value. */
  read: (
    value: Cells,
    shares: readonly Share[],
    options: ReaderOptions,
    confirmed: boolean,
  ) => Reading | undefined;
}

export function seen(piece: Piece, identity: string, index?: number): SeenShare {
  return { piece, inputs: [piece.input], line: piece.line, identity, index };
}

/** More places than this would spell out part of a share, and help nobody. */
const PLACES_NAMED = 4;

/** Points to the characters that are no hex digits, counting `before` characters ahead of the text. */
export function hexFault(text: string, before = 0): Fact | undefined {
  const places: number[] = [];
  for (const { index } of text.matchAll(/[^0-9a-f]/gi))
    if (places.push(before + index + 1) > PLACES_NAMED) return "damage.manyNotHex";
  return places.length > 0 ? { fact: "damage.notHex", count: places.length, places } : undefined;
}

/** Whether this could have been typed: no control characters but tabs and line ends, and none unassigned. */
export function isPrintable(text: string | undefined): text is string {
  return text !== undefined && text !== "" && !/[^\P{Cc}\t\n\r]|[\p{Cs}\p{Co}\p{Cn}]/u.test(text);
}
