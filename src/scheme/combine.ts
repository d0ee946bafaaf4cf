// A heap of shares, perhaps of several backups: which backup they open, and the verdict on each.
import type { ShareStatus } from "../base/report.js";
import type { Polynomial } from "../math/polynomial.js";
import { tally, type Tally } from "./rule.js";
import { allGuesses, Budget, firstGuess, quickGuesses } from "./search.js";
import { type Envelope, ID_BYTES, type Point, sameBytes, sameEnvelope } from "./share.js";
import { judge, solve, type Solved } from "./solve.js";

/** A share as it was handed in. Words carry no envelope. */
export interface Held {
  point: Point;
  envelope?: Envelope;
}

export interface Standing extends Tally {
  envelope: Envelope;
}

export type Outcome = {
  /** One for each share, in order. Copies of a share get the same. */
  verdicts: ShareStatus[];
  /** Every backup that was seen. The first is the one that the verdicts speak of. */
  backups: Standing[];
} & (
  | { state: "solved"; solved: Solved; polynomials: (Polynomial | undefined)[] }
  | { state: "several"; complete: Envelope[] }
  /** `unsearched` have enough shares, and may be the true backup. `opens` is therefore not believed. */
  | { state: "exhausted"; unsearched: Envelope[]; opens?: Envelope }
  | { state: "short" | "disagree" }
);

/** The points that came with one envelope. */
interface Pile {
  envelope: Envelope;
  points: Set<Point>;
}

/** Two honest backups never have the same id or ciphertext, so of two akin envelopes one is forged. */
function akin(a: Envelope, b: Envelope): boolean {
  return (
    a.tag.every((byte, i) => i >= ID_BYTES || byte === b.tag[i]) || sameBytes(a.ciphertext, b.ciphertext)
  );
}

function placeOf({ group, x }: Point): number {
  return group * 256 + x;
}

/** Sorts shares by envelope, and makes equal points one object. */
function sort(held: readonly Held[]): {
  piles: Pile[];
  loose: Set<Point>;
  items: { point: Point; pile?: Pile }[];
} {
  const piles: Pile[] = [];
  const loose = new Set<Point>();
  const known = new Map<number, Point[]>();
  const items = held.map(({ point: given, envelope }) => {
    const rivals = known.get(placeOf(given)) ?? [];
    const point = rivals.find(({ y }) => y === given.y) ?? given;
    if (!rivals.includes(point)) known.set(placeOf(given), [...rivals, point]);
    if (!envelope) {
      loose.add(point);
      return { point };
    }
    let pile = piles.find((other) => sameEnvelope(other.envelope, envelope));
    if (!pile) piles.push((pile = { envelope, points: new Set() }));
    pile.points.add(point);
    return { point, pile };
  });
  return { piles: piles.sort((a, b) => b.points.size - a.points.size), loose, items };
}

function onePerPlace(points: readonly Point[]): Point[] {
  return [...new Map(points.map((point) => [placeOf(point), point])).values()];
}

/** Every backup gets its cheap tries before any gets a dear one, so that none can spend the others' budget. */
function search(
  piles: readonly Pile[],
  pointsFor: (pile: Pile) => Point[],
  budget: Budget,
): { complete: { pile: Pile; solved: Solved }[]; unsearched: Envelope[] } {
  const complete: { pile: Pile; solved: Solved }[] = [];
  let open = piles;
  for (const guesses of [firstGuess, quickGuesses, allGuesses]) {
    open = open.filter((pile) => {
      const solved =
        complete.length < 2 || guesses === firstGuess
          ? solve(pile.envelope, pointsFor(pile), guesses, budget)
          : undefined;
      if (solved) complete.push({ pile, solved });
      return !solved;
    });
  }
  const enough = (pile: Pile): boolean =>
    tally(pile.envelope.header, onePerPlace(pointsFor(pile))).have >= pile.envelope.header.threshold;
  return {
    complete,
    unsearched: budget.exhausted ? open.filter(enough).map(({ envelope }) => envelope) : [],
  };
}

export function combine(held: readonly Held[], budget = new Budget()): Outcome {
  const { piles, loose, items } = sort(held);
  if (piles.length === 0) return { state: "short", backups: [], verdicts: held.map(() => "unchecked") };

  const pointsFor = ({ points }: Pile): Point[] => [
    ...(loose.size > 0 ? new Set([...points, ...loose]) : points),
  ];
  // Words that spell the point of some code count towards that code's backup alone.
  const unclaimed = [...loose].filter((point) => !piles.some((pile) => pile.points.has(point)));
  const standing = ({ envelope, points }: Pile): Standing => ({
    envelope,
    ...tally(envelope.header, onePerPlace([...points, ...unclaimed])),
  });
  const others = (main: Pile): Standing[] =>
    piles.filter((pile) => pile !== main && !akin(pile.envelope, main.envelope)).map(standing);

  const { complete, unsearched } = search(piles, pointsFor, budget);
  if (complete.length > 1) {
    return {
      state: "several",
      complete: complete.map(({ pile }) => pile.envelope),
      backups: piles.map(standing),
      verdicts: held.map(() => "unchecked"),
    };
  }
  if (complete.length === 1 && unsearched.length > 0) {
    const opens = complete[0].solved.envelope;
    return {
      state: "exhausted",
      unsearched,
      opens,
      backups: piles.map(standing),
      verdicts: held.map(() => "unchecked"),
    };
  }
  if (complete.length === 1) {
    const [{ pile: main, solved }] = complete;
    const points = pointsFor(main);
    const { truths, polynomials } = judge(solved, points, new Budget());
    const verdicts = items.map(({ point, pile = main }): ShareStatus => {
      if (pile === main) return truths.get(point) ?? "false";
      return akin(pile.envelope, main.envelope) ? "false" : "foreign";
    });
    const { have, members } = tally(
      main.envelope.header,
      points.filter((point) => truths.get(point) !== "false"),
    );
    const backups = [{ envelope: main.envelope, have, members }, ...others(main)];
    return { state: "solved", solved, polynomials, verdicts, backups };
  }

  // Nothing verified. Speak of the backup that is furthest along, counting false shares too.
  const [nearest] = piles
    .flatMap((pile) => {
      const family = piles.filter((other) => akin(other.envelope, pile.envelope));
      if (family[0].points.size > pile.points.size) return [];
      const { header } = pile.envelope;
      const given = [...family.flatMap((other) => [...other.points]), ...unclaimed];
      return [{ pile, family, part: tally(header, given).have / header.threshold }];
    })
    .sort((a, b) => b.part - a.part);
  const { pile: main, family, part } = nearest;
  const verdicts = items.map(({ point, pile = main }): ShareStatus => {
    if (!family.includes(pile)) return "foreign";
    const contested = [...main.points].some((p) => p !== point && p.x === point.x && p.group === point.group);
    return part >= 1 || family.length > 1 || contested ? "disputed" : "unchecked";
  });
  const backups = [standing(main), ...others(main)];
  if (unsearched.length > 0) return { state: "exhausted", unsearched, verdicts, backups };
  return { state: part >= 1 ? "disagree" : "short", verdicts, backups };
}
