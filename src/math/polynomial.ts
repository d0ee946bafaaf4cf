import { lastIndexWhere } from "../base/arrays.js";
import { fromLimbs, invert, LIMB, mod, SHORT_OF_POWER, toLimbs } from "./field.js";

/** Coefficients modulo P, the constant first. The leading one may be zero. */
export type Polynomial = bigint[];

export interface XY {
  x: number;
  y: bigint;
}

/**
 * The polynomial as a function of x, which is at most 255. It is Horner's rule on limbs of 32 bits, as big integers
 * would be allocated twice at every step. No limb passes 2^42, so numbers hold them exactly.
 */
export function evaluator(polynomial: readonly bigint[]): (x: number) => bigint {
  const coefficients = polynomial.map(toLimbs);
  return (x) => {
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let i = coefficients.length - 1; i >= 0; i--) {
      const next = coefficients[i];
      a = a * x + next[0];
      b = b * x + next[1];
      c = c * x + next[2];
      d = d * x + next[3];
      // Each limb carries into the next, and the last into the first: 2^128 is 159 modulo P.
      const fromA = Math.floor(a / LIMB);
      const fromB = Math.floor(b / LIMB);
      const fromC = Math.floor(c / LIMB);
      const fromD = Math.floor(d / LIMB);
      a += fromD * SHORT_OF_POWER - fromA * LIMB;
      b += fromA - fromB * LIMB;
      c += fromB - fromC * LIMB;
      d += fromC - fromD * LIMB;
    }
    return fromLimbs([a, b, c, d]);
  };
}

export function evaluate(polynomial: readonly bigint[], x: number): bigint {
  return evaluator(polynomial)(x);
}

const inverses = new Map<number, bigint>();

/** Differences of x are public and few, so their inverses are kept. */
function invertSmall(value: number): bigint {
  let inverse = inverses.get(value);
  if (inverse === undefined) inverses.set(value, (inverse = invert(BigInt(value))));
  return inverse;
}

/** The one polynomial with as many coefficients as there are points that passes through them all. */
export function interpolate(points: readonly XY[]): Polynomial {
  // Newton's divided differences, then Horner's rule to multiply his form out.
  const c = points.map((point) => point.y);
  for (let step = 1; step < c.length; step++) {
    for (let i = c.length - 1; i >= step; i--) {
      c[i] = mod((c[i] - c[i - 1]) * invertSmall(points[i].x - points[i - step].x));
    }
  }
  for (let step = c.length - 2; step >= 0; step--) {
    const x = BigInt(points[step].x);
    for (let i = step; i < c.length - 1; i++) c[i] -= x * c[i + 1];
  }
  return c.map(mod);
}

/**
 * Gao's decoder: the polynomial of k coefficients that passes through all but at most (n - k) / 2 of the n
 * points, or undefined where there is none. No two points may have the same x.
 */
export function decode(points: readonly XY[], k: number): Polynomial | undefined {
  let r0 = points.reduce<Polynomial>((product, { x }) => multiply(product, [BigInt(-x), 1n]), [1n]);
  let r1 = trim(interpolate(points));
  let v0: Polynomial = [];
  let v1: Polynomial = [1n];
  while (2 * (r1.length - 1) >= points.length + k) {
    const [quotient, rest] = divide(r0, r1);
    [r0, r1, v0, v1] = [r1, rest, v1, subtract(v0, multiply(quotient, v1))];
  }
  const [result, rest] = divide(r1, v1);
  if (rest.length > 0 || result.length > k) return undefined;
  return Array.from({ length: k }, (_, i) => result.at(i) ?? 0n);
}

function trim(polynomial: Polynomial): Polynomial {
  return polynomial.slice(0, lastIndexWhere(polynomial, (c) => c !== 0n) + 1);
}

function subtract(a: Polynomial, b: Polynomial): Polynomial {
  const length = Math.max(a.length, b.length);
  return trim(Array.from({ length }, (_, i) => mod((a.at(i) ?? 0n) - (b.at(i) ?? 0n))));
}

function multiply(a: Polynomial, b: Polynomial): Polynomial {
  const product = new Array<bigint>(a.length + b.length - 1).fill(0n);
  for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j];
  return product.map(mod);
}

function divide(dividend: Polynomial, divisor: Polynomial): [quotient: Polynomial, rest: Polynomial] {
  const rest = [...dividend];
  const quotient: Polynomial = [];
  const top = divisor.length - 1;
  const scale = invert(divisor[top]);
  for (let i = rest.length - 1 - top; i >= 0; i--) {
    const factor = mod(rest[i + top] * scale);
    quotient.unshift(factor);
    for (let j = 0; j <= top; j++) rest[i + j] -= factor * divisor[j];
  }
  return [quotient, trim(rest.map(mod))];
}
