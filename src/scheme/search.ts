// Guessing the polynomial from points of which some may be false.
import { decode, interpolate, type Polynomial, type XY } from "../math/polynomial.js";

/** Under a second, and enough for every choice among 16 shares of a password. */
const MULTIPLICATIONS = 4_000_000;

/** Bounds a search. A unit is about one multiplication in the field. */
export class Budget {
  constructor(private left = MULTIPLICATIONS) {}

  /** False once the budget is gone. */
  spend(units: number): boolean {
    return (this.left -= units) >= 0;
  }

  get exhausted(): boolean {
    return this.left < 0;
  }
}

/** The cost of a guess apart from its arithmetic. */
const OVERHEAD = 10;
/** Decoding takes as long as this many interpolations through the same points. */
const DECODING = 4;

/** The points that claim each x. */
export function byX<T extends XY>(points: readonly T[]): T[][] {
  const columns = new Map<number, T[]>();
  for (const point of points) {
    const column = columns.get(point.x);
    if (column) column.push(point);
    else columns.set(point.x, [point]);
  }
  return [...columns.values()];
}

export type Guesses = (points: readonly XY[], k: number, budget: Budget) => Generator<Polynomial>;

/** The polynomial through the first k points. */
export function* firstGuess(points: readonly XY[], k: number, budget: Budget): Generator<Polynomial> {
  const columns = byX(points);
  if (columns.length >= k && budget.spend(OVERHEAD + k * k))
    yield interpolate(columns.slice(0, k).map((column) => column[0]));
}

/** The likely polynomials: through the first k points, and through most of them. */
export function* quickGuesses(points: readonly XY[], k: number, budget: Budget): Generator<Polynomial> {
  yield* firstGuess(points, k, budget);
  const uncontested = byX(points)
    .filter((column) => column.length === 1)
    .flat();
  if (uncontested.length < k || points.length === k || !budget.spend(DECODING * uncontested.length ** 2))
    return;
  const decoded = decode(uncontested, k);
  if (decoded) yield decoded;
}

/** The polynomial through every k points, until the budget is gone. */
export function* allGuesses(points: readonly XY[], k: number, budget: Budget): Generator<Polynomial> {
  const columns = byX(points).sort((a, b) => a.length - b.length);
  for (const subset of subsets(columns, columns.length, k)) {
    if (!budget.spend(OVERHEAD + k * k)) return;
    yield interpolate(subset);
  }
}

/** One point from each of k of the first `end` columns. All choices among early columns come first. */
function* subsets(columns: XY[][], end: number, k: number): Generator<XY[]> {
  if (k === 0) {
    yield [];
    return;
  }
  for (let last = k - 1; last < end; last++) {
    for (const point of columns[last]) {
      for (const subset of subsets(columns, last, k - 1)) {
        subset.push(point);
        yield subset;
      }
    }
  }
}
