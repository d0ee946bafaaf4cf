// Point <-> 17 words. See docs/format.md.
import { WORDS } from "../base/wordlist.js";
import { P } from "../math/field.js";
import { ReedSolomon } from "../math/reed-solomon.js";
import type { Point } from "../scheme/share.js";

export const WORD_COUNT = 17;
export const CHECK_WORDS = 3;
const RS = new ReedSolomon(0b10000001001, CHECK_WORDS);
/** The 14 data words hold 140 bits, which are cut four words at a time: a number holds 40 bits exactly. */
const PIECES = [2, 4, 4, 4];

export function pointToWords({ y, x, group }: Point): string[] {
  let bits = (y << 12n) | BigInt((x << 4) | group);
  const data: number[] = [];
  for (const size of PIECES) {
    let piece = Number(BigInt.asUintN(10 * size, bits));
    for (let i = 0; i < size; i++, piece = Math.floor(piece / 1024)) data.push(piece % 1024);
    bits >>= BigInt(10 * size);
  }
  data.reverse();
  return data.concat(RS.encode(data)).map((number) => WORDS[number]);
}

/** Mends 17 word numbers in place. Undefined where they spell no point. */
export function numbersToPoint(numbers: number[]): Point | undefined {
  if (!RS.mend(numbers)) return undefined;
  let bits = 0n;
  let at = 0;
  for (const size of [...PIECES].reverse()) {
    let piece = 0;
    for (let i = 0; i < size; i++) piece = piece * 1024 + numbers[at++];
    bits = (bits << BigInt(10 * size)) | BigInt(piece);
  }
  const place = Number(bits & 0xfffn);
  const point = { group: place & 15, x: place >> 4, y: bits >> 12n };
  return point.x > 0 && point.y < P ? point : undefined;
}
