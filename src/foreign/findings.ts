// What the readers of all formats have in common.
import type { Problem } from "../base/fault.js";
import type { Findings } from "../base/findings.js";
import { LIMITS } from "../base/limits.js";
import type { Progress } from "../base/report.js";
import type { Verdict } from "../base/verdict.js";
import { tooMany } from "./limits.js";

/** Where a share stands in the input. */
export type Place = Pick<Verdict, "inputs" | "line">;

/** A share as a finder meets it. Two with the same identity are the same share. */
export interface Sighting extends Place {
  identity: string;
}

/** Each share once, in the order of the input, with all the texts that held it. */
export function distinct<T extends Sighting>(sightings: readonly T[]): T[] {
  const seen = new Map<string, T>();
  for (const share of [...sightings].sort((a, b) => a.inputs[0] - b.inputs[0] || a.line - b.line)) {
    const first = seen.get(share.identity);
    if (!first) seen.set(share.identity, { ...share, inputs: [...share.inputs] });
    else if (first.inputs.at(-1) !== share.inputs[0]) first.inputs.push(share.inputs[0]);
  }
  if (seen.size > LIMITS.sharesFound) throw tooMany();
  return [...seen.values()];
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Gives the line of each offset in a text. The offsets must not go back. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let end = text.indexOf("\n");
  return (offset) => {
    for (; end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) line++;
    return line;
  };
}

export function refuse(problem: Problem, shares: Verdict[] = [], backup?: Progress): Findings {
  return { shares, ...(backup && { backup }), warnings: [], problem };
}

export function noShares(tool: string): Problem {
  return { code: "NO_SHARES", why: { fact: "foreign.noShares", tool }, next: "foreign.noShares.hint" };
}

export const SEVERAL_BACKUPS: Problem = {
  code: "SEVERAL_BACKUPS",
  why: "foreign.severalBackups",
  next: "problem.severalBackups.hint",
};

export const SEARCH_LIMIT: Problem = {
  code: "SEARCH_LIMIT",
  why: "foreign.searchLimit",
  next: "foreign.searchLimit.hint",
};
