// From the shares of SLIP-39 or SSKR that were found to what was split, or to the reason why not.
import type { Fact } from "../../base/fact.js";
import type { Problem } from "../../base/fault.js";
import type { Findings } from "../../base/findings.js";
import type { Progress } from "../../base/report.js";
import type { Verdict } from "../../base/verdict.js";
import { rijndael } from "../field.js";
import { groupBy, noShares, refuse, SEARCH_LIMIT, SEVERAL_BACKUPS } from "../findings.js";
import { budgeted, OverBudget } from "../interpolation.js";
import { combine, type Combined, type GroupShare, progressOf, showId } from "./groups.js";
import { besideOthers, DISAGREE, type Found, type Named, verdictsOf, wholeOf } from "./share.js";

export interface Joined<Share> {
  value: Uint8Array;
  /** The shares that went into it, or agree with it. */
  good: Share[];
  shares: Verdict[];
  backup: Progress;
  warnings: Fact[];
}

export interface TwoLevels<Share> {
  tool: string;
  passphrase: Progress["passphrase"];
  /** How to find more shares. */
  more: Fact;
  /** What stands against a backup, however many of its shares there are. */
  bar?: (share: Share) => Problem | undefined;
  finish: (joined: Joined<Share>) => Findings;
}

function namesOf({ id, member, group, groupCount }: GroupShare): Named {
  return { backup: showId(id), index: member + 1, ...(groupCount > 1 && { group: String(group + 1) }) };
}

function tooFew({ have, threshold = 1, groups }: Progress, next: Fact): Problem {
  const short = (groups ?? []).filter((group) => group.have < group.threshold);
  return {
    code: "TOO_FEW_SHARES",
    why: [
      { fact: groups ? "marked.tooFewGroups" : "foreign.tooFew", have, threshold },
      ...short.map((group): Fact => ({ fact: "marked.groupShort", ...group })),
    ],
    next,
  };
}

export function judgeTwoLevels<Share extends GroupShare>(
  found: readonly Found<Share>[],
  { tool, passphrase, more, bar, finish }: TwoLevels<Share>,
): Findings {
  const whole = wholeOf(found);
  const backups = groupBy(whole, (share) => share.id).sort((a, b) => b.length - a.length);
  const unchecked = verdictsOf(found, () => "unchecked", namesOf);
  if (backups.length === 0) return refuse(noShares(tool), unchecked);

  let outcomes: Combined[];
  try {
    const field = budgeted(rijndael());
    outcomes = backups.map((shares) => combine(field, shares));
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return refuse(SEARCH_LIMIT, unchecked, { ...progressOf(backups[0]), passphrase });
  }
  const complete = outcomes.filter((outcome) => outcome.value);
  if (complete.length > 1) return refuse(SEVERAL_BACKUPS, unchecked);

  const outcome = complete.at(0) ?? outcomes[0];
  const { verdicts, value } = outcome;
  const backup = { ...outcome.progress, passphrase };
  const [{ id }] = backups[outcomes.indexOf(outcome)];
  const shares = verdictsOf(
    found,
    (share) => (share.id === id ? (verdicts.get(share) ?? "unchecked") : "foreign"),
    namesOf,
  );
  const barred = bar?.(backups[outcomes.indexOf(outcome)][0]);
  if (barred) return refuse(barred, shares, backup);
  if (!value) {
    const next = whole.length < found.length ? "marked.correctOrAdd.hint" : more;
    const disputed = shares.some((share) => share.status === "disputed");
    return refuse(disputed ? DISAGREE : tooFew(backup, next), shares, backup);
  }
  const others = backups.filter(([share]) => share.id !== id).map(([share]) => showId(share.id));
  const good = whole.filter((share) => verdicts.get(share) === "used" || verdicts.get(share) === "spare");
  return finish({ value, good, shares, backup, warnings: besideOthers(showId(id), others) });
}
