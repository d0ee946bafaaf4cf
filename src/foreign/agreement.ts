// What shares can tell about each other, where no digest judges their secret.
import { lastIndexWhere } from "../base/arrays.js";
import { add, same, type Cells, type Field } from "./field.js";
import { choices, onePerX, through, type Point } from "./interpolation.js";

/** Chance must be less likely than 2 to the minus this before a pattern in the shares is believed. */
const EVIDENCE_BITS = 32;
/** Shares begin or end with this many equal bits once in 65,536 times. A label that stuck to them always does. */
const LABEL_BITS = 16;
/** Looking for a pattern takes time by the square of the number of shares. */
const SAMPLE = 32;

export interface Agreement {
  /** The polynomial at zero. */
  value: Cells;
  used: Set<Point>;
  wrong: Set<Point>;
}

function power(field: Field, x: number, exponent: number, length: number): Cells {
  let result: Cells = new Uint32Array(length);
  result[length - 1] = 1;
  for (let i = 0; i < exponent; i++) result = field.times(result, x);
  return result;
}

/**
 * The one polynomial that all but a few shares lie on. Each wrong share takes two spares: with fewer, another
 * polynomial could have as good a claim.
 */
export function agree(
  field: Field,
  shares: readonly Point[],
  threshold: number,
  monic: boolean,
): Agreement | undefined {
  const points = shares.map((share) => ({
    share,
    x: share.x,
    y: monic ? add(share.y, power(field, share.x, threshold, share.y.length)) : share.y,
  }));
  const bearable = Math.floor((points.length - threshold) / 2);
  const numbers = new Set(onePerX(points.slice(0, threshold + bearable)).map((point) => point.x));
  const candidates = points.filter((point) => numbers.has(point.x));
  for (const basis of choices(candidates, threshold)) {
    const { at } = through(field, basis);
    const used = new Set(basis.map((point) => point.share));
    const wrong = new Set<Point>();
    for (const { share, x, y } of points) {
      if (!used.has(share) && !same(at(x), y) && wrong.add(share).size > bearable) break;
    }
    if (wrong.size <= bearable) return { value: at(0), used, wrong };
  }
  return undefined;
}

/** The threshold that the shares betray, where there are more of them than it and all are true. */
export function evidentThreshold(field: Field, shares: readonly Point[], monic: boolean): number | undefined {
  const { coefficients } = through(field, onePerX(shares).slice(0, SAMPLE));
  const degree = lastIndexWhere(coefficients, (cells) => cells.some((cell) => cell !== 0));
  const threshold = monic ? degree : degree + 1;
  const { length } = coefficients[0];
  if (threshold < 2 || (coefficients.length - threshold) * length * field.bits < EVIDENCE_BITS)
    return undefined;
  return !monic || same(coefficients[degree], power(field, 1, 0, length)) ? threshold : undefined;
}

/**
 * Whether the shares agree in most places with one to spare, but not in all. That is the mark of a slip in one
 * of them, and it shows without the threshold.
 */
export function nearlyAgree(field: Field, shares: readonly Point[]): boolean {
  if (shares.length < 3) return false;
  const leading = through(field, shares).coefficients[shares.length - 1];
  const zeros = leading.filter((cell) => cell === 0).length;
  // There are fewer than 2^length ways to place the zeros.
  return zeros < leading.length && zeros * field.bits >= leading.length + EVIDENCE_BITS;
}

/** For each place, whether all the shares have the same value there. True shares do only by chance. */
function alike(shares: readonly Point[]): boolean[] {
  return Array.from(shares[0].y, (cell, i) => shares.every(({ y }) => y[i] === cell));
}

/** False for labels, counters and the like: they are alike in far more places than chance would make them. */
export function looksRandom({ bits }: Field, shares: readonly Point[]): boolean {
  if (onePerX(shares).length < 2) return true;
  const places = alike(shares);
  const count = places.filter(Boolean).length;
  // The chance of that many is at most (places choose count) / 2^(bits × count).
  let evidence = 0;
  for (let i = 0; i < count; i++) evidence += bits - Math.log2((places.length - i) / (i + 1));
  return evidence < EVIDENCE_BITS;
}

/** Whether the shares are alike throughout, or at one end. They would agree there whatever they were. */
export function partlyConstant({ bits }: Field, shares: readonly Point[]): boolean {
  const places = alike(shares);
  const run = Math.ceil(LABEL_BITS / bits);
  return places.slice(0, run).every(Boolean) || places.slice(-run).every(Boolean);
}
