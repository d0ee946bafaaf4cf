// ReMemory. A share's bytes are Vault's: the values, and then x. The secret is the passphrase of an age file.
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { base64urlnopad } from "@scure/base";
import type { Problem } from "../../base/fault.js";
import { strictUtf8 } from "../../base/text.js";
import { rijndael } from "../field.js";
import { distinct, groupBy, refuse } from "../findings.js";
import { disagreement, judgeOneLevel, type LevelShare, type OneLevel } from "../marked/one-level.js";
import { type Found, wholeOf, withoutTexts } from "../marked/share.js";
import type { Search } from "../reader.js";
import { findWords, holdsOtherList } from "./words.js";
import { findWritten, type Written } from "./written.js";

const TOOL = "ReMemory";
/** Version 2 splits 32 bytes. Version 1 splits the passphrase that spells them, of 43 or 44 characters. */
const LENGTHS: Partial<Record<number, number[]>> = { 1: [44, 45], 2: [33] };
const KEY_BYTES = 32;
const OTHER_LIST: Problem = {
  code: "OTHER_TOOL",
  why: "rememory.otherList",
  next: "rememory.otherList.hint",
};

const REMEMORY: OneLevel<LevelShare> = {
  tool: TOOL,
  field: rijndael(),
  kind: "file",
  passphrase: "none",
  finish(combination) {
    const { value, confirmed, shares, backup, warnings } = combination;
    const bytes = Uint8Array.from(value ?? []);
    const text = bytes.length === KEY_BYTES ? base64urlnopad.encode(bytes) : strictUtf8(bytes);
    if (text === undefined || !/^[\w-]+$/.test(text)) return disagreement(combination);
    return {
      shares,
      backup,
      warnings: confirmed ? warnings : ["rememory.unverified", ...warnings],
      verified: confirmed,
      open: () => Promise.resolve({ secret: utf8ToBytes(text), text }),
    };
  },
};

/** A share at x = 0 would be the secret, whatever the others say. */
function isSound({ bytes, version, rule }: Written): boolean {
  const ruleHolds = !rule || (rule.threshold >= 2 && rule.threshold <= rule.total);
  return ruleHolds && LENGTHS[version]?.includes(bytes.length) === true && bytes.at(-1) !== 0;
}

/**
 * Shares have no id, so only their length and rule tell backups apart. No checksum covers the rule: of those that one
 * share gives, the highest is believed, since too low a threshold gives a wrong passphrase. Words join the commonest.
 */
function withRules(sightings: readonly Found<Written>[], threshold: number | undefined): Found<LevelShare>[] {
  const sound = sightings.map((one): Found<Written> => {
    if ("fault" in one || isSound(one.share)) return one;
    const { inputs, line, spelling, identity } = one;
    return {
      inputs,
      line,
      spelling,
      identity: `unsound ${identity}`,
      fault: { fact: "marked.breaksRules", tool: TOOL },
    };
  });
  const fullest = new Map(
    groupBy(sound, ({ identity }) => identity).map((copies) => [
      copies[0].identity,
      wholeOf(copies)
        .sort((a, b) => (b.rule?.threshold ?? 0) - (a.rule?.threshold ?? 0))
        .at(0),
    ]),
  );
  const rules = [...fullest.values()].flatMap((share) => (share?.version === 2 && share.rule) || []);
  const commonest = groupBy(rules, (rule) => JSON.stringify(rule))
    .sort((a, b) => b.length - a.length)
    .at(0)?.[0];
  return distinct(sound).map((one) => {
    if ("fault" in one) return one;
    const { bytes, index, rule = commonest } = fullest.get(one.identity) ?? one.share;
    const share: LevelShare = {
      family: JSON.stringify([bytes.length, rule]),
      threshold: rule?.threshold ?? threshold,
      x: bytes[bytes.length - 1],
      y: Uint32Array.from(bytes.subarray(0, -1)),
      names: index > 0 ? { index } : {},
    };
    return { ...one, share };
  });
}

export const search: Search = (texts, { threshold }) => {
  const [written, words] = [findWritten(texts), findWords(texts)];
  const found = withRules([...written, ...words.found], threshold);
  const sure = written.length > 0 || wholeOf(words.found).length > 0;
  const instead = found.length === 0 && holdsOtherList(texts) ? OTHER_LIST : undefined;
  return {
    likeness: sure ? "sure" : words.counted || instead ? "maybe" : "none",
    instead,
    rest: withoutTexts(found),
    judge: () => (instead ? refuse(instead) : judgeOneLevel(found, REMEMORY)),
  };
};
