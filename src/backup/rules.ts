// What there is to tell of a rule, and of how far some shares go towards it.
import type { Fact } from "../base/fact.js";
import type { Detailed } from "../base/facts.generated.js";
import type { Progress } from "../base/report.js";
import type { Quorum, Rule } from "../scheme/share.js";

function needs({ threshold, shares }: Quorum): "one" | "both" | "all" | "some" {
  return threshold < shares ? "some" : shares === 1 ? "one" : shares === 2 ? "both" : "all";
}

/** What it takes to get the secret back, or with `kind` "file", the key. */
export function ruleFact(rule: Rule, kind: Progress["kind"] = "text"): Fact {
  const { threshold, shares } = rule;
  const groups = rule.groups?.map((group): Detailed => ({
    fact: "rule.group",
    ...group,
    needs: needs(group),
  }));
  if (!groups) return { fact: "rule.shares", kind, needs: needs(rule), threshold, shares };
  if (threshold === shares) return { fact: "rule.groups", kind, groups };
  return threshold === 1
    ? { fact: "rule.groups", kind, groups: { or: groups } }
    : { fact: "rule.someGroups", kind, threshold, groups };
}

/** Where the loss of one share can destroy the backup. */
export function spareWarnings({ threshold, shares, groups }: Rule): Fact[] {
  if (threshold < shares) return [];
  if (!groups) return ["rule.noSpare"];
  return groups
    .filter((group) => group.threshold === group.shares)
    .map(({ name }) => ({ fact: "rule.noSpareInGroup", name }));
}

export function groupFacts({ groups = [] }: Progress): Fact[] {
  return groups.map(({ name, have, threshold }) =>
    have >= threshold
      ? { fact: "progress.groupComplete", name }
      : { fact: "progress.groupShort", name, have, threshold, lacking: threshold - have },
  );
}

/** As a heading: "1 of 2 shares". */
export function progressFact({ have, threshold, groups }: Progress): Detailed {
  if (threshold === undefined) return { fact: "progress.count", have };
  return { fact: groups ? "progress.groups" : "progress.shares", have: Math.min(have, threshold), threshold };
}
