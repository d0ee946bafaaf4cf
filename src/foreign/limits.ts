import { Fault } from "../base/fault.js";
import { KIB, MIB } from "../base/limits.js";

/** The limits on other tools' shares. `docs/other-tools.md` states them. */
export const FOREIGN_LIMITS = {
  /** Several passes over this much text still take under a second. */
  textLength: 2 * MIB,
  /** Words, or groups of characters, that could be part of a share. */
  tokens: 40_000,
  /** Things that could be shares, before those given twice are merged. */
  pieces: 4096,
  /** The hex of a 64 KiB text at two bytes a character, with room for its padding. */
  shareLength: 257 * KIB,
  /** Bits multiplied while shares are combined and compared: about half a second of work. */
  work: 150_000_000,
  /** A secret of 64 bytes, the longest seed of a wallet. */
  slip39Words: 59,
  /** PBKDF2 runs 10,000 times 2 to this power. Wallets write 0 or 1. */
  slip39Exponent: 8,
  /** Damaged shares in which the fault is looked for. Each takes some milliseconds. */
  diagnosed: 32,
  /** The bytes of an SSKR envelope: twice what one QR code holds. */
  envelopeBytes: 4096,
  /** Each spelling of a Banana Split title, with each of the passphrase, costs a run of scrypt. */
  titles: 4,
} as const;

export function tooMany(): Fault {
  return new Fault("TOO_LARGE", "foreign.tooMany", "foreign.onlyShares.hint");
}
