// SSKR (BCR-2020-011): the sharing of SLIP-39 without its encryption. Wallets use the secret as BIP-39 entropy.
import { bytesToHex } from "@noble/hashes/utils.js";
import { entropyToMnemonic } from "@scure/bip39";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import type { Fact } from "../../base/fact.js";
import type { Problem } from "../../base/fault.js";
import { distinct, groupBy, refuse } from "../findings.js";
import { DISAGREE, withoutTexts } from "../marked/share.js";
import { judgeTwoLevels, type TwoLevels } from "../marked/two-levels.js";
import type { Search } from "../reader.js";
import { type Contents, contentsOf, unsealed } from "./envelope.js";
import { findSskr } from "./find.js";
import type { Share } from "./share.js";

const PHRASE_BYTES = [16, 20, 24, 28, 32];
const OTHER_CONTENTS: Problem = {
  code: "OTHER_TOOL",
  why: "sskr.otherContents",
  next: "sskr.otherProgram.hint",
};

/** Every envelope that the key opens must hold the same. */
function opened(key: Uint8Array, shares: readonly Share[]): Contents | Problem {
  const envelopes = shares.flatMap(({ sealed }) => (sealed && unsealed(sealed, key)) ?? []);
  if (groupBy(envelopes, ({ encoded }) => bytesToHex(encoded)).length !== 1) return DISAGREE;
  return contentsOf(envelopes[0]) ?? OTHER_CONTENTS;
}

const SSKR: TwoLevels<Share> = {
  tool: "SSKR",
  passphrase: "none",
  more: "noChecksum.add.hint",
  finish({ value, good, shares, backup, warnings }) {
    const enveloped = good.some(({ sealed }) => sealed);
    const contents = enveloped
      ? opened(value, good)
      : { secret: value, text: undefined, seed: true, more: false };
    if ("code" in contents) return refuse(contents, shares, backup);
    const { secret, text, seed, more } = contents;
    // At a threshold of 1 there is no digest.
    const verified = enveloped || good.length > 1;
    const phrase =
      seed && PHRASE_BYTES.includes(secret.length) ? entropyToMnemonic(secret, wordlist) : undefined;
    const notes: (Fact | false)[] = [
      !verified && "marked.notSplit",
      ...warnings,
      phrase !== undefined && "sskr.phrase",
      more && "sskr.moreInEnvelope",
    ];
    return {
      shares,
      backup: { ...backup, kind: text === undefined ? "bytes" : "text" },
      warnings: notes.filter((note) => note !== false),
      verified,
      open: () => Promise.resolve({ secret: secret.slice(), text, phrase }),
    };
  },
};

export const search: Search = (texts, { named }) => {
  const found = distinct(findSskr(texts, named));
  return {
    likeness: found.length > 0 ? "sure" : "none",
    rest: withoutTexts(found),
    judge: () => judgeTwoLevels(found, SSKR),
  };
};
