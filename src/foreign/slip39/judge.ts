// From the SLIP-39 shares that were found to a secret, or to the reason why not.
import type { Fact } from "../../base/fact.js";
import type { Problem } from "../../base/fault.js";
import type { Findings } from "../../base/findings.js";
import type { Progress } from "../../base/report.js";
import { nameOf, type Verdict } from "../../base/verdict.js";
import { rijndael } from "../field.js";
import { groupBy, noShares, refuse, SEARCH_LIMIT, SEVERAL_BACKUPS } from "../findings.js";
import { budgeted, OverBudget } from "../interpolation.js";
import { FOREIGN_LIMITS } from "../limits.js";
import { decrypt } from "./cipher.js";
import { combine, progressOf, type Combined, type Truth } from "./combine.js";
import type { DamagedShare, WholeShare } from "./find.js";
import { showId, type Mnemonic } from "./mnemonic.js";

const DISAGREE: Problem = { code: "SHARES_DISAGREE", why: "foreign.disagree", next: "slip39.disagree.hint" };
const COST_TOO_HIGH: Problem = { code: "COST_TOO_HIGH", why: "slip39.cost", next: "slip39.cost.hint" };

function report(share: WholeShare | DamagedShare, statusOf: (share: Mnemonic) => Truth | "foreign"): Verdict {
  const common = { spelling: "words" as const, inputs: share.inputs, line: share.line, repaired: [] };
  if ("fault" in share)
    return { status: "unreadable", ...common, says: ["slip39.cannotUse", share.fault, "slip39.compare"] };
  const { id, member, group, groupCount } = share.mnemonic;
  const status = statusOf(share.mnemonic);
  const place = { index: member + 1, ...(groupCount > 1 && { group: String(group + 1) }) };
  return {
    status,
    ...common,
    backup: showId(id),
    ...place,
    says: [{ fact: `slip39.${status}`, share: nameOf(place) }],
  };
}

function tooFew({ have, threshold = 1, groups }: Progress, damaged: boolean): Problem {
  const short = (groups ?? []).filter((group) => group.have < group.threshold);
  return {
    code: "TOO_FEW_SHARES",
    why: [
      { fact: groups ? "slip39.tooFewGroups" : "foreign.tooFew", have, threshold },
      ...short.map((group): Fact => ({ fact: "slip39.groupShort", ...group })),
    ],
    next: damaged ? "slip39.correctOrAdd.hint" : "slip39.add.hint",
  };
}

export function judgeSlip39(found: readonly (WholeShare | DamagedShare)[]): Findings {
  const mnemonics = found.flatMap((share) => ("fault" in share ? [] : [share.mnemonic]));
  const backups = groupBy(mnemonics, (share) => share.id).sort((a, b) => b.length - a.length);
  const unchecked = found.map((share) => report(share, () => "unchecked"));
  if (backups.length === 0) return refuse(noShares("SLIP-39"), unchecked);

  let outcomes: Combined[];
  try {
    const field = budgeted(rijndael());
    outcomes = backups.map((shares) => combine(field, shares));
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return refuse(SEARCH_LIMIT, unchecked, progressOf(backups[0]));
  }
  const complete = outcomes.filter((outcome) => outcome.encrypted);
  if (complete.length > 1) return refuse(SEVERAL_BACKUPS, unchecked);

  const outcome = complete.at(0) ?? outcomes[0];
  const { verdicts, progress, encrypted } = outcome;
  const [first] = backups[outcomes.indexOf(outcome)];
  const statusOf = (share: Mnemonic): Truth | "foreign" =>
    share.id === first.id ? (verdicts.get(share) ?? "unchecked") : "foreign";
  const shares = found.map((share) => report(share, statusOf));
  if (first.exponent > FOREIGN_LIMITS.slip39Exponent) return refuse(COST_TOO_HIGH, shares, progress);
  if (!encrypted) {
    const disputed = shares.some((share) => share.status === "disputed");
    return refuse(disputed ? DISAGREE : tooFew(progress, mnemonics.length < found.length), shares, progress);
  }
  const warnings: Fact[] = ["slip39.passphraseUnchecked", "slip39.notBip39"];
  const others = backups.map(([{ id }]) => id).filter((id) => id !== first.id);
  if (others.length > 0)
    warnings.unshift({
      fact: "result.besideOtherBackup",
      id: showId(first.id),
      others: others.map(showId),
      count: others.length,
    });
  return {
    shares,
    backup: progress,
    warnings,
    verified: true,
    open: async (passphrase, onProgress) => ({
      secret: await decrypt(encrypted, passphrase ?? "", first, onProgress),
      text: undefined,
    }),
  };
}
