// codex32 (BIP-93): a wallet's master seed, shared over GF(32) in strings that begin with "ms1".
import type { Fact } from "../../base/fact.js";
import type { Correction, Findings } from "../../base/findings.js";
import type { Repair } from "../../base/report.js";
import type { Verdict } from "../../base/verdict.js";
import { bytesFrom } from "../bytes.js";
import { distinct, groupBy } from "../findings.js";
import { disagreement, judgeOneLevel, type LevelShare, type OneLevel } from "../marked/one-level.js";
import { type Found, withoutTexts } from "../marked/share.js";
import type { Search } from "../reader.js";
import { GF32 } from "./checksum.js";
import { ALPHABET, findCodex32, HEADER, payloadOf, type Sighted, spell } from "./find.js";

const TOOL = "codex32";
/** The index of the secret. Adding it to every index moves the secret to x = 0. */
const SECRET = ALPHABET.indexOf("s");
/** Shares are given these letters in turn, so share A is number 1. */
const INDEXES = "acdefghjklmnpqrtuvwxyz023456789";

const CODEX32: OneLevel<LevelShare> = {
  tool: TOOL,
  field: GF32,
  kind: "bytes",
  passphrase: "none",
  finish(combination) {
    const { value, members, confirmed, shares, backup, warnings } = combination;
    if (!value) return disagreement(combination);
    const doubt = members.some(({ x }) => x === 0) ? "marked.notSplit" : "marked.unverified";
    return {
      shares,
      backup,
      warnings: [...(confirmed ? [] : ([doubt] as const)), ...warnings, "codex32.notBip39"],
      verified: confirmed,
      open: () => Promise.resolve({ secret: bytesFrom(value, 5), text: undefined }),
    };
  },
};

function shareOf(data: readonly number[], payload: readonly number[]): LevelShare {
  const [threshold, ...rest] = data.slice(0, HEADER).map((symbol) => ALPHABET[symbol]);
  const backup = rest.slice(0, -1).join("").toUpperCase();
  const index = INDEXES.indexOf(rest[rest.length - 1]) + 1;
  return {
    family: `${threshold} ${backup} ${data.length}`,
    threshold: Math.max(1, Number(threshold)),
    x: data[HEADER - 1] ^ SECRET,
    y: Uint32Array.from(payload),
    names: { backup, ...(index > 0 && { index }) },
  };
}

type Entry = Found<LevelShare> & { correction?: Correction; repaired?: Repair[] };

function entryOf({ passage, text, data, repairs }: Sighted, accept: boolean): Entry {
  const seen = { inputs: [passage.input], line: passage.line, spelling: "code" as const, identity: text };
  if (!data) return { ...seen, fault: "marked.badChecksum" };
  const payload = payloadOf(data);
  if (!payload) return { ...seen, fault: { fact: "marked.breaksRules", tool: TOOL } };
  if (!repairs || accept)
    return { ...seen, identity: data.join(), share: shareOf(data, payload), repaired: repairs ?? [] };
  const places = repairs.map(({ position }) => position);
  const fault: Fact =
    places.length > 0 ? { fact: "codex32.correctable", count: places.length, places } : "codex32.mixedCase";
  return { ...seen, fault, correction: { code: spell(data, text), places } };
}

function withRepairs(verdict: Verdict, repaired: Repair[] = []): Verdict {
  const mended = groupBy(repaired, ({ kind }) => kind).map((same): Fact => ({
    fact: "mended.code",
    kind: same[0].kind,
    count: same.length,
    places: same.map(({ position }) => position),
  }));
  return { ...verdict, repaired, says: [...verdict.says, ...mended] };
}

function judge(entries: readonly Entry[]): Findings {
  const findings = judgeOneLevel(entries, CODEX32);
  const shares = findings.shares.map((verdict, i) => withRepairs(verdict, entries[i].repaired));
  const corrections = entries.map(({ correction }) => correction);
  if (!corrections.some(Boolean)) return { ...findings, shares };
  if (!findings.problem) return { ...findings, shares, corrections };
  return { ...findings, shares, corrections, problem: { ...findings.problem, next: "codex32.confirm.hint" } };
}

export const search: Search = (texts, { acceptCorrections = false }) => {
  const entries = distinct(findCodex32(texts).map((one) => entryOf(one, acceptCorrections)));
  return {
    likeness: entries.length > 0 ? "sure" : "none",
    rest: withoutTexts(entries),
    judge: () => judge(entries),
  };
};
