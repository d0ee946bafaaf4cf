// From shares with no checksum to a secret, or to the reason why not.
import type { Fact, Facts } from "../../base/fact.js";
import type { Problem } from "../../base/fault.js";
import type { Findings } from "../../base/findings.js";
import type { Progress, ShareStatus } from "../../base/report.js";
import { nameOf, type Verdict } from "../../base/verdict.js";
import { distinct, groupBy, noShares, refuse, SEARCH_LIMIT, SEVERAL_BACKUPS } from "../findings.js";
import { budgeted, onePerX, OverBudget } from "../interpolation.js";
import type { ReaderOptions } from "../reader.js";
import {
  agree,
  type Agreement,
  evidentThreshold,
  looksRandom,
  nearlyAgree,
  partlyConstant,
} from "../agreement.js";
import { leavesScraps } from "./scraps.js";
import type { BrokenShare, ReadableShare, Scheme, SeenShare } from "./share.js";

type Status = Exclude<ShareStatus, "unreadable">;

function thresholdNeeded(why: Fact): Problem {
  return { code: "THRESHOLD_NEEDED", why, next: "noChecksum.thresholdNeeded.hint" };
}

function tooFew(have: number, threshold: number | undefined, setAside: number): Problem {
  return {
    code: "TOO_FEW_SHARES",
    why: threshold === undefined ? "noChecksum.onlyOne" : { fact: "foreign.tooFew", have, threshold },
    next: setAside > 0 ? "noChecksum.compareOrAdd.hint" : "noChecksum.add.hint",
  };
}

function disagree(why: Facts): Problem {
  return { code: "SHARES_DISAGREE", why, next: "noChecksum.disagree.hint" };
}

/** The shares' common polynomial, or why there is none. */
function combine<Share extends ReadableShare>(
  { monic, field: fieldOf }: Scheme<Share>,
  shares: readonly Share[],
  { threshold, tool }: ReaderOptions,
  setAside: number,
): Agreement | Problem {
  const have = onePerX(shares).length;
  if (threshold === undefined && monic) return thresholdNeeded({ fact: "noChecksum.noThreshold", tool });
  const field = budgeted(fieldOf(shares[0]));
  const evident = evidentThreshold(field, shares, monic);
  // A threshold that is too high does harm only where it is part of the polynomial.
  if (threshold && evident && (monic ? evident !== threshold : evident > threshold))
    return thresholdNeeded({ fact: "noChecksum.otherThreshold", evident, threshold });
  const needed = threshold ?? Math.max(2, evident ?? have);
  if (have < needed)
    return have < shares.length ? disagree("noChecksum.sameNumber") : tooFew(have, threshold, setAside);
  if (threshold === undefined && setAside > 0 && !evident) return thresholdNeeded("noChecksum.someSetAside");
  if (!monic && shares.length === needed && nearlyAgree(field, shares))
    return disagree("noChecksum.nearlyAgree");
  // With no threshold to go by, every share has to agree.
  const agreement = agree(field, shares, needed, monic);
  if (!agreement || (threshold === undefined && agreement.wrong.size > 0))
    return disagree("foreign.disagree");
  // The more numerous backup is not therefore the one that is wanted.
  const rivals = [...agreement.wrong];
  return onePerX(rivals).length > needed && agree(field, rivals, needed, monic) ? SEVERAL_BACKUPS : agreement;
}

function verdict({ inputs, line, index }: SeenShare, status: ShareStatus, says: Fact[]): Verdict {
  return { status, spelling: "code", inputs, line, ...(index && { index }), repaired: [], says };
}

/** The readable shares by family, the largest first. Those that are not random are broken instead. */
function sort<Share extends ReadableShare>(
  scheme: Scheme<Share>,
  seen: readonly (Share | BrokenShare)[],
): { all: (Share | BrokenShare)[]; families: Share[][] } {
  const readable = seen.filter((share): share is Share => !("fault" in share));
  const families = groupBy(readable, ({ family }) => family)
    .filter((family) => looksRandom(scheme.field(family[0]), family))
    .sort((a, b) => b.length - a.length);
  const random = new Set<SeenShare>(families.flat());
  const all = seen.map((share) =>
    "fault" in share || random.has(share) ? share : { ...share, fault: "damage.notRandom" as const },
  );
  return { all, families };
}

export function judge<Share extends ReadableShare>(
  scheme: Scheme<Share>,
  texts: readonly string[],
  sightings: readonly (Share | BrokenShare)[],
  options: ReaderOptions,
): Findings {
  const { threshold, tool } = options;
  const { all, families } = sort(scheme, distinct(sightings));
  const shares = families.at(0) ?? [];
  const verdicts = (statusOf: (share: Share) => Status): Verdict[] =>
    all.map((one) => {
      const share = nameOf(one);
      if ("fault" in one)
        return verdict(one, "unreadable", [{ fact: "damage.cannotRead", share }, one.fault]);
      const status = one.family === shares[0].family ? statusOf(one) : "foreign";
      return verdict(one, status, [{ fact: `noChecksum.${status}`, share }]);
    });
  const backup: Progress = {
    have: onePerX(shares).length,
    ...(threshold && { threshold }),
    passphrase: "none",
  };
  const stop = (problem: Problem): Findings => {
    const status = problem.code === "SHARES_DISAGREE" ? "disputed" : "unchecked";
    return refuse(
      problem,
      verdicts(() => status),
      shares.length > 0 ? backup : undefined,
    );
  };

  if (shares.length === 0) return stop(noShares(tool));
  if (families.slice(1).some((family) => onePerX(family).length >= (threshold ?? 2)))
    return stop(SEVERAL_BACKUPS);
  let outcome: Agreement | Problem;
  try {
    outcome = combine(scheme, shares, options, all.length - shares.length);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    outcome = SEARCH_LIMIT;
  }
  if ("code" in outcome) return stop(outcome);

  const { value, used, wrong } = outcome;
  const good = shares.filter((share) => !wrong.has(share));
  const confirmed = threshold !== undefined && shares.length > threshold;
  const reading = scheme.read(value, good, options, confirmed);
  if (!reading) {
    const why: Fact = { fact: "noChecksum.noSecret", tool };
    if (confirmed) return stop(disagree(why));
    return stop({
      code: "TOO_FEW_SHARES",
      why: [why, "noChecksum.tooFewOrWrong"],
      next: "noChecksum.addOrTell.hint",
    });
  }

  const doubts = [...reading.doubts];
  if (partlyConstant(scheme.field(good[0]), good)) doubts.push("noChecksum.constant");
  const lengths = new Set(
    sightings.flatMap((one) =>
      "family" in one && one.family === good[0].family ? [one.piece.text.length] : [],
    ),
  );
  const pieces = sightings.map(({ piece }) => piece).filter(({ text }) => lengths.has(text.length));
  if (!reading.whole && leavesScraps(texts, pieces, good.length, good[0].usual))
    doubts.push("noChecksum.scraps");

  const warnings = [...new Set(doubts), ...reading.notes];
  if (wrong.size > 0 || families.length > 1) warnings.push("noChecksum.leftOut");
  if (!confirmed)
    warnings.unshift({ fact: threshold ? "noChecksum.unverified" : "noChecksum.unverifiedThreshold", tool });
  else if (doubts.length > 0) warnings.unshift("noChecksum.confirmedOnly");
  return {
    shares: verdicts((share) => (wrong.has(share) ? "false" : used.has(share) ? "used" : "spare")),
    backup: { ...backup, have: good.length, kind: reading.text === undefined ? "bytes" : "text" },
    warnings,
    verified: confirmed && doubts.length === 0,
    open: () => Promise.resolve({ secret: reading.secret.slice(), text: reading.text }),
  };
}
