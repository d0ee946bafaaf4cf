// Damaged codes of one backup, and no whole one: they fill each other's gaps in the common part.
import { headerLengths } from "../scheme/layout.js";
import { PREFIX, symbolAt } from "./alphabet.js";
import { byteAt, CHECKS, type Meter, type Shape, shapesWithin } from "./code.js";
import { type Parts, partsOf } from "./common.js";
import { draftOf, plainAccounts } from "./pieces.js";
import { mendCase, mendDraft } from "./reread.js";
import { likelyEnds, type Scrap } from "./scrap.js";

/** Past a passphrase and the names of a few groups, or a printed line or two that is gone without trace. */
const [HEADERS_TRIED, MOST_LOST] = [3, 80];

/** Each shape that the scrap may have had, with each way in which that may be divided. */
function* layouts(scrap: Scrap): Generator<[Shape, Parts]> {
  const ends = likelyEnds(scrap);
  const first = byteAt([symbolAt(scrap.chars, PREFIX.length), symbolAt(scrap.chars, PREFIX.length + 1)], 0);
  for (const shape of shapesWithin(Math.max(...ends) + MOST_LOST)) {
    if (PREFIX.length + shape.length + CHECKS < Math.min(...ends)) continue;
    for (const header of headerLengths(first, HEADERS_TRIED)) {
      const parts = partsOf(header, shape);
      if (parts.common < parts.checks) yield [shape, parts];
    }
  }
}

/** Gaps that are marked: each takes the character of the first other draft that has one. */
function merged(draft: string, others: readonly string[], { own, common, checks }: Parts): string {
  let start = "";
  for (let place = 0; place < checks; place++) {
    const open = (place < own || place >= common) && symbolAt(draft, place) < 0;
    const donor = open ? others.find((other) => symbolAt(other, place) >= 0) : undefined;
    start += (donor ?? draft).charAt(place) || "?";
  }
  return start + draft.slice(checks);
}

/**
 * Gaps of unknown place and length. One copy is right from its start up to some cut, and the other from there to its
 * end. The places around the cut are left unknown, since the gaps may overlap.
 */
function* spliced(mine: Scrap, other: Scrap, { blocks }: Shape, parts: Parts): Generator<string> {
  const { common, checks, length } = parts;
  const fromStart = ({ chars }: Scrap): string => chars.padEnd(length, "?");
  const fromEnd = (scrap: Scrap): string[] =>
    likelyEnds(scrap).map((end) => scrap.chars.slice(0, end).padStart(length, "?").slice(-length));
  for (const myEnd of fromEnd(mine)) {
    const pairs = [[fromStart(other), myEnd], ...fromEnd(other).map((end) => [fromStart(mine), end])];
    for (const [start, end] of pairs) {
      for (const width of [2 * blocks, (CHECKS - 2) * blocks]) {
        for (let from = common; from < checks; from += 2 * blocks) {
          const to = Math.min(from + width, checks);
          const middle = start.slice(common, from) + "?".repeat(to - from) + end.slice(to, checks);
          yield fromStart(mine).slice(0, common) + middle + myEnd.slice(checks);
        }
      }
    }
  }
}

/** The bytes of this scrap's code, with the help of the others. */
export function fillFrom(scrap: Scrap, others: readonly Scrap[], meter: Meter): Uint8Array | undefined {
  const draftsOf = (one: Scrap): string[] => plainAccounts(one).map(draftOf);
  const [mine, theirs] = [draftsOf(scrap), others.map(draftsOf)];
  // One of the others may be of another backup, so each also helps alone.
  const helpers = theirs.flat().map((draft) => [draft]);
  if (others.length > 1) helpers.push(theirs.map(([draft]) => draft));

  function* marked(_: Shape, parts: Parts): Generator<string> {
    for (const draft of mine) for (const drafts of helpers) yield merged(draft, drafts, parts);
  }
  function* unmarked(shape: Shape, parts: Parts): Generator<string> {
    for (const other of others) yield* spliced(scrap, other, shape, parts);
  }
  for (const [drafts, read] of [
    [marked, mendDraft],
    [unmarked, mendDraft],
    [marked, mendCase],
  ] as const) {
    for (const [shape, parts] of layouts(scrap)) {
      for (const draft of drafts(shape, parts)) {
        if ((meter.left -= shape.blocks) < 0) return undefined;
        const bytes = read(draft, shape, meter);
        if (bytes) return bytes;
      }
    }
  }
  return undefined;
}
