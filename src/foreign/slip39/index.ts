// SLIP-39, "Shamir's Secret-Sharing for Mnemonic Codes".
import type { Search } from "../reader.js";
import { findSlip39 } from "./find.js";
import { judgeSlip39 } from "./judge.js";

export const search: Search = (texts) => {
  const { shares, sure } = findSlip39(texts);
  return { likeness: sure ? "sure" : "none", judge: () => judgeSlip39(shares) };
};
