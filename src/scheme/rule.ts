import { utf8ToBytes } from "@noble/hashes/utils.js";
import type { Fact } from "../base/fact.js";
import { LIMITS } from "../base/limits.js";
import { hasLoneSurrogate, visible } from "../base/text.js";
import type { Point, Quorum, Rule } from "./share.js";

function within(value: number, least: number, most: number): boolean {
  return Number.isInteger(value) && value >= least && value <= most;
}

/** Why no backup may have this rule, or undefined where one may. Writer and reader both ask. */
export function ruleFault({ threshold, shares, groups }: Rule): Fact | undefined {
  if (groups === undefined) {
    if (!within(threshold, 2, LIMITS.shares)) return { fact: "rule.badThreshold", most: LIMITS.shares };
    if (!within(shares, 2, LIMITS.shares)) return { fact: "rule.badShares", most: LIMITS.shares };
    return threshold > shares ? { fact: "rule.neverMet", threshold, shares } : undefined;
  }
  if (!within(groups.length, 1, LIMITS.groups)) return { fact: "rule.badGroups", most: LIMITS.groups };
  if (!within(threshold, 1, groups.length)) return { fact: "rule.badGroupsNeeded", most: groups.length };
  for (const group of groups) {
    const { name } = group;
    if (!within(utf8ToBytes(name).length, 1, LIMITS.groupNameBytes) || hasLoneSurrogate(name))
      return { fact: "rule.badName", most: LIMITS.groupNameBytes };
    if (visible(name) !== name) return "rule.controlInName";
    if (groups.filter((other) => other.name === name).length > 1) return { fact: "rule.sameName", name };
    if (!within(group.shares, 1, LIMITS.groupShares))
      return { fact: "rule.badGroupShares", name, most: LIMITS.groupShares };
    if (!within(group.threshold, 1, group.shares))
      return { fact: "rule.badGroupThreshold", name, most: group.shares };
    if (threshold === 1 && group.threshold === 1) return { fact: "rule.oneIsEnough", name };
  }
  return undefined;
}

/** How many shares are dealt in all. */
export function shareCount({ shares, groups }: Rule): number {
  return groups?.reduce((sum, group) => sum + group.shares, 0) ?? shares;
}

export interface Tally {
  /** Shares, or with groups, complete groups. */
  have: number;
  /** Shares in each group. */
  members: number[];
}

/** How far these points go towards the rule. Each counts, so pass no two with one x unless that is meant. */
export function tally(rule: Rule, points: readonly Point[]): Tally {
  const quorums: Quorum[] = rule.groups ?? [rule];
  const members = quorums.map((_, group) => points.filter((point) => point.group === group).length);
  const have = rule.groups
    ? quorums.filter(({ threshold }, i) => members[i] >= threshold).length
    : members[0];
  return { have, members };
}
