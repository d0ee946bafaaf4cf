// One backup: find its polynomial, and judge points by it.
import { evaluate, evaluator, type Polynomial, type XY } from "../math/polynomial.js";
import { verify } from "./deal.js";
import { allGuesses, type Budget, byX, type Guesses, quickGuesses } from "./search.js";
import type { Envelope, Point } from "./share.js";

/** A backup whose tag has verified: the polynomial is the dealer's own. */
export interface Solved {
  envelope: Envelope;
  polynomial: Polynomial;
  payload: Uint8Array;
}

export type Truth = "used" | "spare" | "false" | "unchecked" | "disputed";

export interface Judgement {
  truths: Map<Point, Truth>;
  /** For each group, the polynomial that its holders' points lie on, where that is settled. */
  polynomials: (Polynomial | undefined)[];
}

function liesOn(polynomial: Polynomial): (point: XY) => boolean {
  const valueAt = evaluator(polynomial);
  return ({ x, y }) => valueAt(x) === y;
}

/** What checking a tag costs the budget: its keys, and each block of the ciphertext. */
const costOfTag = ({ ciphertext }: Envelope): number => 100 + ciphertext.length / 8;

/** Undefined where none of these guesses verifies, or the budget ran out first. */
export function solve(
  envelope: Envelope,
  points: readonly Point[],
  guesses: Guesses,
  budget: Budget,
): Solved | undefined {
  const { threshold, groups } = envelope.header;
  const top: XY[] =
    groups?.flatMap((group, index) => {
      const members = points.filter((point) => point.group === index);
      const values = new Set<bigint>();
      for (const guess of guesses(members, group.threshold, budget)) {
        values.add(guess[guess.length - 1]);
        if (values.size === 1 && members.every(liesOn(guess))) break;
      }
      return [...values].reverse().map((y) => ({ x: index + 1, y }));
    }) ?? points.filter((point) => point.group === 0);

  for (const polynomial of guesses(top, threshold, budget)) {
    const payload = verify(envelope, polynomial);
    if (payload) return { envelope, polynomial, payload };
    budget.spend(costOfTag(envelope));
  }
  return undefined;
}

export function judge({ envelope, polynomial }: Solved, points: readonly Point[], budget: Budget): Judgement {
  const { header } = envelope;
  const truths = new Map<Point, Truth>(points.map((point) => [point, "false"]));
  let groupsWanted = header.groups ? header.threshold : 1;

  const polynomials = (header.groups ?? [header]).map(({ threshold }, index) => {
    const members = points.filter((point) => point.group === index);
    const settled = header.groups
      ? settle(members, threshold, evaluate(polynomial, index + 1), budget)
      : polynomial;
    if (settled === undefined) {
      const places = byX(members).length;
      const doubt = places < threshold && places === members.length ? "unchecked" : "disputed";
      for (const member of members) truths.set(member, doubt);
      return undefined;
    }
    const good = members.filter(liesOn(settled));
    const used = good.length > 0 && groupsWanted-- > 0 ? threshold : 0;
    good.forEach((member, i) => truths.set(member, i < used ? "used" : "spare"));
    return settled;
  });
  return { truths, polynomials };
}

/**
 * The tag vouches for a group's value, not for its polynomial: members who act together can move their points
 * and keep the value, so that an honest member looks false. Such a polynomial meets the true one in at most
 * k - 2 points, so k - 1 forgers can get it no more than 2k - 3 backers. Where members disagree, we therefore
 * believe a polynomial only if it has 2k - 2 backers and no rival has k.
 */
function settle(members: readonly Point[], k: number, value: bigint, budget: Budget): Polynomial | undefined {
  if (k === 1) return [value];
  let best: Polynomial | undefined;
  for (const guesses of [quickGuesses, allGuesses]) {
    for (const guess of guesses(members, k, budget)) {
      if (guess[k - 1] !== value || best?.every((c, i) => c === guess[i])) continue;
      const backers = members.filter(liesOn(guess)).length;
      if (backers === members.length) return guess;
      if (best || backers < 2 * k - 2) return undefined;
      // A rival needs two members from outside.
      if (backers === members.length - 1) return guess;
      best = guess;
    }
  }
  return budget.exhausted ? undefined : best;
}
