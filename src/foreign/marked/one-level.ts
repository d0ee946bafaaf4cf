// From shares that tell their backup and threshold, but carry no digest of the secret, to that secret.
import type { Fact } from "../../base/fact.js";
import type { Problem } from "../../base/fault.js";
import type { Findings } from "../../base/findings.js";
import type { Progress } from "../../base/report.js";
import { nameOf, type Verdict } from "../../base/verdict.js";
import { agree, type Agreement, evidentThreshold } from "../agreement.js";
import { type Cells, type Field, same } from "../field.js";
import { groupBy, noShares, refuse, SEARCH_LIMIT, SEVERAL_BACKUPS } from "../findings.js";
import { budgeted, onePerX, OverBudget, type Point } from "../interpolation.js";
import { besideOthers, DISAGREE, type Found, type Named, type Truth, verdictsOf, wholeOf } from "./share.js";

/** The secret is at x = 0. */
export interface LevelShare extends Point {
  /** The same in all shares of a backup, and so is the threshold. */
  family: string;
  threshold: number | undefined;
  names: Named;
}

export interface Combination<Share> {
  /** Undefined where the shares are enough, but disagree. */
  value: Cells | undefined;
  /** Those of its backup. */
  members: Share[];
  /** A spare share agrees. */
  confirmed: boolean;
  shares: Verdict[];
  backup: Progress;
  warnings: Fact[];
}

export interface OneLevel<Share> extends Pick<Progress, "kind" | "passphrase"> {
  tool: string;
  field: Field;
  finish: (combination: Combination<Share>) => Findings;
}

/** A share at x = 0 is the secret. Only codex32 has such shares; the other readers refuse them. */
const isSecret = ({ x }: Point): boolean => x === 0;
const isEnough = (members: readonly LevelShare[]): boolean =>
  onePerX(members).length >= (members[0].threshold ?? 2) || members.some(isSecret);

export const reportOn = <Share extends LevelShare>(
  found: readonly Found<Share>[],
  statusOf: (share: Share) => Truth,
): Verdict[] => verdictsOf(found, statusOf, ({ names }) => names);

function tooFew({ have, threshold }: Progress, damaged: boolean): Problem {
  return {
    code: "TOO_FEW_SHARES",
    why: threshold === undefined ? "noChecksum.onlyOne" : { fact: "foreign.tooFew", have, threshold },
    next: damaged ? "marked.correctOrAdd.hint" : "noChecksum.add.hint",
  };
}

/** Without a threshold every share has to agree, since none is known to be spare. */
function combine(
  field: Field,
  members: readonly LevelShare[],
  threshold: number | undefined,
): Agreement | undefined {
  const have = onePerX(members).length;
  if (threshold !== undefined && have < threshold) {
    const secrets = members.filter(isSecret);
    return secrets.length === 1
      ? { value: secrets[0].y, used: new Set(secrets), wrong: new Set() }
      : undefined;
  }
  const agreement = agree(field, members, threshold ?? have, false);
  return threshold === undefined && agreement?.wrong.size ? undefined : agreement;
}

export function judgeOneLevel<Share extends LevelShare>(
  found: readonly Found<Share>[],
  { tool, field: plainField, finish, ...about }: OneLevel<Share>,
): Findings {
  const whole = wholeOf(found);
  const unchecked = reportOn(found, () => "unchecked");
  const families = groupBy(whole, ({ family }) => family).sort((a, b) => b.length - a.length);
  if (families.length === 0) return refuse(noShares(tool), unchecked);
  const complete = families.filter(isEnough);
  if (complete.length > 1) return refuse(SEVERAL_BACKUPS, unchecked);

  const members = complete.at(0) ?? families[0];
  const [{ family, names }] = members;
  const verdicts = (statusOf: (share: Share) => Truth): Verdict[] =>
    reportOn(found, (share) => (share.family === family ? statusOf(share) : "foreign"));
  const have = onePerX(members).length;
  let { threshold } = members[0];
  const progress = (): Progress => ({
    ...(names.backup && { id: names.backup }),
    have,
    ...(threshold && { threshold }),
    ...about,
  });
  const stop = (problem: Problem): Findings =>
    refuse(
      problem,
      verdicts(() => "unchecked"),
      progress(),
    );
  const damaged = whole.length < found.length;
  if (complete.length === 0) return stop(tooFew(progress(), damaged));

  let agreement: Agreement | undefined;
  try {
    const field = budgeted(plainField);
    threshold ??= evidentThreshold(field, members, false);
    if (threshold === undefined && damaged)
      return stop({
        code: "THRESHOLD_NEEDED",
        why: "noChecksum.someSetAside",
        next: "noChecksum.thresholdNeeded.hint",
      });
    agreement = combine(field, members, threshold);
    // The more numerous backup is not therefore the one that is wanted.
    const rivals = [...(agreement?.wrong ?? [])];
    if (threshold && onePerX(rivals).length > threshold && agree(field, rivals, threshold, false))
      return stop(SEVERAL_BACKUPS);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return stop(SEARCH_LIMIT);
  }

  const others = families.filter((other) => other !== members).flatMap(([share]) => share.names.backup ?? []);
  const warnings = besideOthers(
    names.backup ?? "",
    others.filter((id) => id !== names.backup),
  );
  if (warnings.length === 0 && (families.length > 1 || agreement?.wrong.size))
    warnings.push("noChecksum.leftOut");
  const common = { members, backup: progress(), warnings };
  if (!agreement)
    return finish({ ...common, value: undefined, confirmed: false, shares: verdicts(() => "disputed") });

  const { value, used, wrong } = agreement;
  const good = members.filter((share) => !wrong.has(share));
  // Shares that are all alike would agree whatever they were.
  const confirmed = good.length > (threshold ?? have) && good.some(({ y }) => !same(y, good[0].y));
  const spare = confirmed ? "spare" : "unchecked";
  const shares = verdicts((share) => (wrong.has(share) ? "false" : used.has(share) ? "used" : spare));
  return finish({ ...common, value, confirmed, shares: confirmed ? shares : shares.map(notVouchedFor) });
}

/** Says that a share was used, and not that it is genuine. */
function notVouchedFor(verdict: Verdict): Verdict {
  return verdict.status === "used"
    ? { ...verdict, says: [{ fact: "noChecksum.used", share: nameOf(verdict) }] }
    : verdict;
}

export function disagreement({ shares, backup }: Combination<unknown>): Findings {
  const disputed = shares.map((verdict): Verdict =>
    verdict.status === "used" || verdict.status === "spare"
      ? { ...verdict, status: "disputed", says: [{ fact: "marked.disputed", share: nameOf(verdict) }] }
      : verdict,
  );
  return refuse(DISAGREE, disputed, backup);
}
