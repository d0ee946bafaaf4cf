// What the readers of all formats have in common: their options, and the shape of their answers.
import { SecretShareError, type ErrorCode } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import type { Findings, Format, Progress, ShareReport } from "../base/report.js";
import { tooMany } from "./limits.js";

export interface ForeignOptions {
  format?: Exclude<Format, "secretshare">;
  /** How many shares the secret needs. SLIP-39 shares carry their own, which is used instead. */
  threshold?: number;
  /** The secret was split as hex digits, or is wanted as them: give its bytes, and no text. */
  hex?: boolean;
  /** Whether ssss ran with its diffusion layer. Leave it out unless the person has said so. */
  diffusion?: boolean;
}

/** Where a share stands in the input. */
export type Place = Pick<ShareReport, "inputs" | "line">;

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

export interface Refusal {
  code: ErrorCode;
  message: string;
  hint: string;
}

export function refuse(
  format: Format,
  why: Refusal,
  shares: ShareReport[] = [],
  backup?: Progress,
): Findings {
  const problem = new SecretShareError(why.code, why.message, why.hint, shares);
  return { format, shares, ...(backup && { backup }), warnings: [], problem };
}

export function noShares(tool: string): Refusal {
  return {
    code: "NO_SHARES",
    message: `No share from ${tool} could be read.`,
    hint: "Compare what you entered with the original, and check which tool made it.",
  };
}

export const SEVERAL_BACKUPS: Refusal = {
  code: "SEVERAL_BACKUPS",
  message: "These shares belong to more than one backup.",
  hint: "Enter the shares of one backup at a time.",
};

export const SEARCH_LIMIT: Refusal = {
  code: "SEARCH_LIMIT",
  message: "Comparing all these shares would take too long, so the search was stopped.",
  hint: "Enter fewer shares, starting with those that you trust most.",
};
