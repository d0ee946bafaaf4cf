// SLIP-39, "Shamir's Secret-Sharing for Mnemonic Codes".
import type { Problem } from "../../base/fault.js";
import { FOREIGN_LIMITS } from "../limits.js";
import { judgeTwoLevels, type TwoLevels } from "../marked/two-levels.js";
import type { Search } from "../reader.js";
import { decrypt } from "./cipher.js";
import { findSlip39 } from "./find.js";
import type { Mnemonic } from "./mnemonic.js";

const COST_TOO_HIGH: Problem = { code: "COST_TOO_HIGH", why: "slip39.cost", next: "slip39.cost.hint" };

const SLIP39: TwoLevels<Mnemonic> = {
  tool: "SLIP-39",
  passphrase: "optional",
  more: "slip39.add.hint",
  bar: ({ exponent }) => (exponent > FOREIGN_LIMITS.slip39Exponent ? COST_TOO_HIGH : undefined),
  finish: ({ value, good, shares, backup, warnings }) => ({
    shares,
    backup,
    warnings: [...warnings, "slip39.passphraseUnchecked", "slip39.notBip39"],
    verified: true,
    open: async (passphrase, onProgress) => ({
      secret: await decrypt(value, passphrase ?? "", good[0], onProgress),
      text: undefined,
    }),
  }),
};

export const search: Search = (texts) => {
  const { shares, sure } = findSlip39(texts);
  return { likeness: sure ? "sure" : "none", judge: () => judgeTwoLevels(shares, SLIP39) };
};
