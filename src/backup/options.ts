// Checking what callers pass, types included: not every caller is TypeScript.
import { utf8ToBytes } from "@noble/hashes/utils.js";
import type { Fact } from "../base/fact.js";
import { badOption, Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import { hasLoneSurrogate, visible } from "../base/text.js";
import { ruleFault } from "../scheme/rule.js";
import type { Group, Rule } from "../scheme/share.js";

export interface RuleOptions {
  /** How many shares bring the secret back. Default 2. */
  threshold?: number | undefined;
  /** How many shares to make. Default 3. */
  shares?: number | undefined;
  /** Instead of `threshold` and `shares`: groups of holders, each with a threshold of its own. */
  groups?: readonly Group[] | undefined;
  /** How many groups must reach their threshold. Default: all. */
  groupsNeeded?: number | undefined;
}

export const RULE_OPTIONS = ["threshold", "shares", "groups", "groupsNeeded"];

/** No option's name is longer, and more might be a secret in the wrong place. */
const NAME_SHOWN = 24;

/** A misspelt option must not fall back to a weaker default in silence. */
export function checkNames(options: unknown, names: readonly string[]): void {
  const next: Fact = { fact: "option.names.hint", names };
  if (typeof options !== "object" || options === null) throw badOption("option.notAnObject", next);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw badOption({ fact: "option.unknown", name: visible(unknown.slice(0, NAME_SHOWN)) }, next);
}

function isGroupList(groups: unknown): boolean {
  return (
    Array.isArray(groups) &&
    groups.every((group) => typeof (group as Partial<Group> | null)?.name === "string")
  );
}

/** The rule as asked for, with defaults. Not yet checked against what our own format allows. */
export function askedRule({ threshold, shares, groups, groupsNeeded }: RuleOptions): Rule {
  if (groups === undefined) {
    if (groupsNeeded !== undefined) throw badOption("option.noGroups", "option.noGroups.hint");
    return { threshold: threshold === undefined ? 2 : threshold, shares: shares === undefined ? 3 : shares };
  }
  if (threshold !== undefined || shares !== undefined) {
    throw badOption("option.groupsAndNumbers", "option.groupsAndNumbers.hint");
  }
  if (!isGroupList(groups)) throw badOption("option.groupsNotAList", "option.groupsNotAList.hint");
  return {
    threshold: groupsNeeded ?? groups.length,
    shares: groups.length,
    groups: groups.map((group) => ({
      name: group.name.normalize("NFC").trim(),
      threshold: group.threshold,
      shares: group.shares,
    })),
  };
}

export function ruleOf(options: RuleOptions): Rule {
  const rule = askedRule(options);
  const fault = ruleFault(rule);
  if (fault === undefined) return rule;
  throw badOption(fault, "rule.hint");
}

export function checkPassphrase(passphrase: unknown): void {
  if (passphrase === undefined) return;
  if (typeof passphrase !== "string" || hasLoneSurrogate(passphrase)) {
    throw badOption("passphrase.notText", "passphrase.notText.hint");
  }
  if (passphrase === "") throw badOption("passphrase.empty", "passphrase.empty.hint");
  if (passphrase.length > LIMITS.passphraseBytes || utf8ToBytes(passphrase).length > LIMITS.passphraseBytes) {
    throw new Fault("TOO_LARGE", "passphrase.tooLong", "passphrase.tooLong.hint");
  }
}

/** A secret or passphrase that is not quite what its owner thinks is as good as lost. */
export function edgeWarnings(given: {
  secret?: string | Uint8Array;
  passphrase?: string | undefined;
}): Fact[] {
  return (["secret", "passphrase"] as const).flatMap((what) => {
    const text = given[what];
    return typeof text === "string" && text.trim() !== text ? [`${what}.spaceAtEdge` as const] : [];
  });
}
