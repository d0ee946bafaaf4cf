// Why the shares at hand do not open a backup, and what to do about it.
import type { Fact } from "../base/fact.js";
import type { Problem } from "../base/fault.js";
import type { Progress } from "../base/report.js";
import type { Verdict } from "../base/verdict.js";
import type { Outcome } from "../scheme/combine.js";
import { backupId } from "../scheme/share.js";
import { groupFacts } from "./rules.js";
import { progressOf } from "./verdicts.js";

/** More other backups than this are not named in a message. Each share's verdict still names its own. */
export const OTHERS_NAMED = 3;

function withoutBackup(shares: readonly Verdict[], later: boolean): Problem {
  if (later) return { code: "LATER_VERSION", why: "problem.later", next: "problem.later.hint" };
  if (shares.some((share) => share.status === "unchecked"))
    return { code: "CODE_NEEDED", why: "problem.codeNeeded", next: "problem.codeNeeded.hint" };
  if (shares.length > 0) return { code: "NO_SHARES", why: "problem.noneRead", next: "problem.noneRead.hint" };
  return { code: "NO_SHARES", why: "problem.noneFound", next: "problem.noneFound.hint" };
}

interface Count {
  id: string;
  have: number;
  threshold: number;
  grouped: boolean;
}

function tooFew([main, ...others]: readonly Progress[], shares: readonly Verdict[]): Problem {
  const standing = ({ id = "", have, threshold = 0, groups }: Progress): Count => ({
    id,
    have,
    threshold,
    grouped: groups !== undefined,
  });
  const { id, have, threshold, grouped } = standing(main);
  const lacking = threshold - have;
  const next: Fact[] = [
    grouped
      ? { fact: "problem.completeGroups.hint", lacking }
      : { fact: "problem.addShares.hint", lacking, id },
  ];
  if (shares.some((share) => share.status === "unreadable")) next.push("problem.tryUnreadable.hint");
  return {
    code: "TOO_FEW_SHARES",
    why: [
      { fact: "problem.tooFew", ...standing(main) },
      ...groupFacts(main),
      ...others
        .slice(0, OTHERS_NAMED)
        .map((other): Fact => ({ fact: "problem.alsoHave", ...standing(other) })),
    ],
    next,
  };
}

function disagree({ id = "", groups, threshold }: Progress, shares: readonly Verdict[]): Problem {
  const disputed = shares.filter((share) => share.status === "disputed");
  const one = groups === undefined && disputed.length === threshold;
  const next: Fact[] = ["problem.addHolder.hint"];
  if (disputed.some((share) => share.spelling === "words" || share.completed))
    next.push("problem.wordsMayBeWrong.hint");
  return { code: "SHARES_DISAGREE", why: { fact: one ? "problem.oneFalse" : "problem.someFalse", id }, next };
}

/** `later`: a share is of a later version. */
export function problemOf(
  outcome: Exclude<Outcome, { state: "solved" }>,
  shares: readonly Verdict[],
  later: boolean,
): Problem {
  const backups = outcome.backups.map(progressOf);
  if (backups.length === 0) return withoutBackup(shares, later);
  switch (outcome.state) {
    case "several": {
      const ids = outcome.complete.map(backupId);
      return {
        code: "SEVERAL_BACKUPS",
        why: { fact: "problem.severalBackups", ids },
        next: "problem.severalBackups.hint",
      };
    }
    case "exhausted": {
      const why: Fact[] = [{ fact: "problem.searchLimit", id: backupId(outcome.unsearched[0]) }];
      if (!outcome.opens) return { code: "SEARCH_LIMIT", why, next: "problem.searchLimit.hint" };
      why.push({ fact: "problem.notBelieved", id: backupId(outcome.opens) });
      return { code: "SEARCH_LIMIT", why, next: "problem.severalBackups.hint" };
    }
    case "disagree":
      return disagree(backups[0], shares);
    case "short":
      return tooFew(backups, shares);
  }
}
