// The two BCH codes of BIP-93, over the data part as numbers from 0 to 31, and the corrections that they offer.
import { smallField } from "../field.js";

export const ERASED = -1;
export const GF32 = smallField(5, 0b01001);

interface Code {
  checks: number;
  /** What each bit that leaves the register puts back into it. */
  feedback: readonly bigint[];
  target: bigint;
  /** The generator has eight roots in a row: `base` to the power `first`, and on. */
  base: number;
  first: number;
}

const ROOTS = 8;
/** The register after the prefix "ms". */
const START = 0x23181b3n;

const SHORT: Code = {
  checks: 13,
  feedback: [
    0x19dc500ce73fde210n,
    0x1bfae00def77fe529n,
    0x1fbd920fffe7bee52n,
    0x1739640bdeee3fdadn,
    0x07729a039cfc75f5an,
  ],
  target: 0x10ce0795c2fd1e62an,
  base: 8 << 5,
  first: 77,
};
const LONG: Code = {
  checks: 15,
  feedback: [
    0x3d59d273535ea62d897n,
    0x7a9becb6361c6c51507n,
    0x543f9b7e6c38d8a2a0en,
    0x0c577eaeccf1990d13cn,
    0x1887f74f8dc71b10651n,
  ],
  target: 0x43381e570bf4798ab26n,
  base: (6 << 5) | 25,
  first: 1019,
};

/** No code takes 94 or 95 characters. */
export function codeFor(length: number): Code | undefined {
  return length <= 93 ? SHORT : length >= 96 ? LONG : undefined;
}

function feed({ checks, feedback }: Code, register: bigint, symbol: number): bigint {
  const top = Number(register >> BigInt(5 * checks - 5));
  const shifted = BigInt.asUintN(5 * checks, register << 5n) ^ BigInt(symbol);
  return feedback.reduce((sum, term, bit) => ((top >> bit) & 1 ? sum ^ term : sum), shifted);
}

/** Zero for a valid string. Otherwise the errors, as a polynomial, modulo the generator. */
function residue(code: Code, data: readonly number[]): bigint {
  return data.reduce((register, symbol) => feed(code, register, Math.max(symbol, 0)), START) ^ code.target;
}

/** Each length at which these symbols make a valid string. */
export function validLengths(symbols: readonly number[]): number[] {
  const lengths: number[] = [];
  for (const code of [SHORT, LONG]) {
    let register = START;
    for (let at = 0; at < symbols.length && symbols[at] !== ERASED; at++) {
      register = feed(code, register, symbols[at]);
      if (register === code.target && codeFor(at + 1) === code) lengths.push(at + 1);
    }
  }
  return lengths;
}

/** The roots lie in GF(1024). Its a + bζ, where ζ² = ζ + 1, is written as a + 32b. */
function times(u: number, v: number): number {
  const [a, b, c, d] = [u & 31, u >> 5, v & 31, v >> 5];
  const { multiply } = GF32;
  const bd = multiply(b, d);
  return (multiply(a, c) ^ bd) | ((multiply(a, d) ^ multiply(b, c) ^ bd) << 5);
}

function power(base: number, exponent: number): number {
  let result = 1;
  for (let bit = 10; bit >= 0; bit--) result = times(times(result, result), (exponent >> bit) & 1 ? base : 1);
  return result;
}

const valueAt = (highestFirst: readonly number[], x: number): number =>
  highestFirst.reduce((sum, next) => times(sum, x) ^ next, 0);

/** Berlekamp and Massey's algorithm, without division. The roots of the result stand for the wrong places. */
function locator(syndromes: readonly number[]): number[] {
  let [current, previous, scale, degree] = [[1], [1], 1, 0];
  syndromes.forEach((_, step) => {
    const discrepancy = current.reduce((sum, term, i) => sum ^ times(term, syndromes[step - i] ?? 0), 0);
    const shifted = [0, ...previous];
    const next = Array.from(
      { length: step + 2 },
      (_, i) => times(scale, current[i] ?? 0) ^ times(discrepancy, shifted[i] ?? 0),
    );
    if (discrepancy !== 0 && 2 * degree <= step)
      [previous, scale, degree] = [current, discrepancy, step + 1 - degree];
    else previous = shifted;
    current = next;
  });
  return 2 * degree <= syndromes.length ? current.slice(0, degree + 1) : [1];
}

/** The wrong places beside the erased ones. All places here count from the end. */
function wrongPlaces(code: Code, rest: bigint, length: number, erased: readonly number[]): number[] {
  const terms = Array.from({ length: code.checks }, (_, i) =>
    Number((rest >> BigInt(5 * i)) & 31n),
  ).reverse();
  let syndromes = Array.from({ length: ROOTS }, (_, i) => valueAt(terms, power(code.base, code.first + i)));
  for (const place of erased) {
    const [x, all] = [power(code.base, place), syndromes];
    syndromes = all.slice(1).map((next, i) => next ^ times(x, all[i]));
  }
  const polynomial = locator(syndromes);
  const places: number[] = [];
  for (let place = 0, x = 1; place < length; place++, x = times(x, code.base))
    if (valueAt(polynomial, x) === 0) places.push(place);
  return places;
}

/** The one change at these places that clears the residue, five bits for each. Elimination over GF(2). */
function changeAt(code: Code, rest: bigint, places: readonly number[]): bigint | undefined {
  const basis: { effect: bigint; change: bigint }[] = [];
  const reduced = (effect: bigint, change: bigint): (typeof basis)[number] => {
    for (const row of basis)
      if ((effect ^ row.effect) < effect) [effect, change] = [effect ^ row.effect, change ^ row.change];
    return { effect, change };
  };
  for (const [i, place] of places.entries()) {
    for (let bit = 0; bit < 5; bit++) {
      let effect = BigInt(1 << bit);
      for (let step = 0; step < place; step++) effect = feed(code, effect, 0);
      const row = reduced(effect, 1n << BigInt(5 * i + bit));
      if (row.effect === 0n) return undefined;
      basis.push(row);
    }
  }
  const { effect, change } = reduced(rest, 0n);
  return effect === 0n ? change : undefined;
}

/** The valid string within reach: e wrong and f erased characters with 2e + f up to 8, or more erased ones alone. */
export function corrected(data: readonly number[], seekWrong = true): number[] | undefined {
  const code = codeFor(data.length);
  const last = data.length - 1;
  const places = data.flatMap((symbol, at) => (symbol === ERASED ? [last - at] : []));
  if (!code || places.length > code.checks) return undefined;
  const rest = residue(code, data);
  if (seekWrong) places.push(...wrongPlaces(code, rest, data.length, places));
  const change = changeAt(code, rest, places);
  if (change === undefined) return undefined;
  const result = data.map((symbol) => Math.max(symbol, 0));
  places.forEach((place, i) => (result[last - place] ^= Number((change >> BigInt(5 * i)) & 31n)));
  return result;
}
