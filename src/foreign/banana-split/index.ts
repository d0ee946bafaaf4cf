// Banana Split: a NaCl secretbox under a passphrase, split by secrets.js. Only the box's tag checks anything.
import { xsalsa20poly1305 } from "@noble/ciphers/salsa.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { Fault } from "../../base/fault.js";
import type { Findings, Opened } from "../../base/findings.js";
import type { OnProgress } from "../../base/report.js";
import { scrypt } from "../../base/scrypt.js";
import { strictUtf8 } from "../../base/text.js";
import { nameOf, type Verdict } from "../../base/verdict.js";
import { type Cells, same, smallField } from "../field.js";
import { distinct, groupBy, SEARCH_LIMIT } from "../findings.js";
import { budgeted, choices, OverBudget, through } from "../interpolation.js";
import { FOREIGN_LIMITS } from "../limits.js";
import { type Combination, disagreement, judgeOneLevel, reportOn } from "../marked/one-level.js";
import { type Found, withoutTexts } from "../marked/share.js";
import type { Search } from "../reader.js";
import { findShards, type Shard } from "./find.js";

const FIELD = smallField(8, 0x1d);
const COST = { N: 2 ** 15, r: 8, p: 1 };
const KEY_BYTES = 32;

/** What follows the padding: zeros, and a 1. */
function boxIn(value: Cells): Uint8Array | undefined {
  const marker = value.findIndex((byte) => byte !== 0);
  return value[marker] === 1 ? Uint8Array.from(value.subarray(marker + 1)) : undefined;
}

function unbox(key: Uint8Array, nonce: Uint8Array, value: Cells): Uint8Array | undefined {
  const box = boxIn(value);
  try {
    return box && xsalsa20poly1305(key, nonce).decrypt(box);
  } catch {
    return undefined;
  }
}

/** As typed, and as Banana Split writes them: it is copied from handwriting, often on a phone. The tag judges. */
function spellings(passphrase: string): Set<string> {
  return new Set([
    passphrase,
    passphrase.trim(),
    passphrase
      .trim()
      .toLowerCase()
      .replace(/[\s\u2010-\u2015-]+/g, "-"),
  ]);
}

async function* keys(
  members: readonly Shard[],
  passphrase: string,
  onProgress?: OnProgress,
): AsyncGenerator<Uint8Array> {
  const titles = groupBy(
    members.flatMap((shard) => shard.titles),
    (title) => title,
  )
    .sort((a, b) => b.length - a.length)
    .slice(0, FOREIGN_LIMITS.titles);
  for (const spelling of spellings(passphrase))
    for (const [title] of titles)
      yield scrypt(utf8ToBytes(spelling), sha512(utf8ToBytes(title)), KEY_BYTES, COST, onProgress);
}

/** Where the shards disagree, tries each choice of them, and so learns which are false. */
function openWith(
  key: Uint8Array,
  found: readonly Found<Shard>[],
  { value, members }: Combination<Shard>,
): Opened | undefined {
  const [{ threshold, nonce, family }] = members;
  const field = budgeted(FIELD);
  if (value && !unbox(key, nonce, value)) return undefined;
  try {
    for (const used of choices(members, threshold)) {
      const { at } = through(field, used);
      const secret = unbox(key, nonce, at(0));
      if (!secret) continue;
      const shares = reportOn(found, (shard) =>
        shard.family !== family
          ? "foreign"
          : used.includes(shard)
            ? "used"
            : same(at(shard.x), shard.y)
              ? "spare"
              : "false",
      );
      return { secret, text: strictUtf8(secret), shares };
    }
  } catch (error) {
    throw error instanceof OverBudget ? Fault.of(SEARCH_LIMIT) : error;
  }
  return undefined;
}

/** A shard has no checksum, so it is not called whole. */
function unvouched(verdict: Verdict): Verdict {
  return verdict.status === "unchecked"
    ? { ...verdict, says: [{ fact: "verdict.unchecked", spelling: "code", share: nameOf(verdict) }] }
    : verdict;
}

function finish(found: readonly Found<Shard>[], combination: Combination<Shard>): Findings {
  const { value, members, shares, backup, warnings } = combination;
  if (value && !boxIn(value)) return disagreement(combination);
  async function open(passphrase: string | undefined, onProgress?: OnProgress): Promise<Opened> {
    // An empty passphrase is valid, and cannot be given.
    for await (const key of keys(members, passphrase ?? "", onProgress)) {
      const opened = openWith(key, found, combination);
      if (opened) return opened;
    }
    if (passphrase === undefined)
      throw new Fault("PASSPHRASE_NEEDED", "banana.needed", "banana.passphrase.hint", shares);
    throw new Fault("WRONG_PASSPHRASE", "banana.wrong", "banana.passphrase.hint", shares);
  }
  return { shares, backup, warnings, verified: true, checkedByOpening: true, open };
}

export const search: Search = (texts, { tool, originals = [] }) => {
  const found = distinct(findShards(texts, originals));
  return {
    likeness: found.length > 0 ? "sure" : "none",
    // The shards are those of secrets.js, which alone would give the ciphertext as the secret.
    rest: withoutTexts(found),
    judge() {
      const findings = judgeOneLevel(found, {
        tool,
        field: FIELD,
        kind: "text",
        passphrase: "needed",
        finish: (combination) => finish(found, combination),
      });
      return { ...findings, shares: findings.shares.map(unvouched) };
    },
  };
};
