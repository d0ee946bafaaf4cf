// Shares that bear a mark of their tool, and tell their own rule.
import type { Fact } from "../../base/fact.js";
import type { Problem } from "../../base/fault.js";
import type { ShareStatus } from "../../base/report.js";
import { nameOf, type Verdict } from "../../base/verdict.js";
import type { Sighting } from "../findings.js";

export type Truth = Exclude<ShareStatus, "unreadable">;

/** A share as it was met: whole, or with what is wrong with it. */
export type Found<Share> = Sighting & Pick<Verdict, "spelling"> & ({ share: Share } | { fault: Fact });

export const wholeOf = <Share>(found: readonly Found<Share>[]): Share[] =>
  found.flatMap((one) => ("share" in one ? [one.share] : []));

export const DISAGREE: Problem = {
  code: "SHARES_DISAGREE",
  why: "foreign.disagree",
  next: "marked.disagree.hint",
};

export type Named = Pick<Verdict, "backup" | "index" | "group">;

export function verdictsOf<Share>(
  found: readonly Found<Share>[],
  statusOf: (share: Share) => Truth,
  namesOf: (share: Share) => Named,
): Verdict[] {
  return found.map((one) => {
    const common = { spelling: one.spelling, inputs: one.inputs, line: one.line, repaired: [] };
    if ("fault" in one)
      return { status: "unreadable", ...common, says: ["marked.cannotUse", one.fault, "marked.compare"] };
    const [status, names] = [statusOf(one.share), namesOf(one.share)];
    return { status, ...common, ...names, says: [{ fact: `marked.${status}`, share: nameOf(names) }] };
  });
}

/** More other backups than this are not named in a warning. */
const OTHERS_NAMED = 3;

/** Anyone can make a backup and hand it in, so a result that stands beside others says so. */
export function besideOthers(id: string, others: readonly string[]): Fact[] {
  if (others.length === 0) return [];
  return [
    { fact: "result.besideOtherBackup", id, others: others.slice(0, OTHERS_NAMED), count: others.length },
  ];
}

/** Empties the texts that hold these shares. The hashes and numbers on their sheets are no other tool's shares. */
export function withoutTexts(found: readonly Sighting[]): (texts: readonly string[]) => string[] {
  const held = new Set(found.flatMap(({ inputs }) => inputs));
  return (texts) => texts.map((text, input) => (held.has(input) ? "" : text));
}
