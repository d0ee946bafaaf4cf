// The public functions that make shares.
import { type Slip39Backup, type Slip39Options, splitToSlip39 } from "../backup/slip39.js";
import { type Backup, splitSecret, type SplitOptions } from "../backup/split.js";
import { asItIs, inWords } from "../language/public.js";

/**
 * Makes a backup of a secret of 1 byte to 64 KiB: by default 3 shares, of which any 2 bring it back. The shares
 * are read back before they are returned. Each call makes a new backup, whose shares do not mix with another's.
 *
 * @throws {@link SecretShareError} `BAD_SECRET` for an empty or malformed secret, `TOO_LARGE`, `BAD_OPTION` for a
 * rule that cannot be or an unknown option, and `READ_BACK_FAILED`.
 *
 * @example
 * ```ts
 * const { shares } = await split("correct horse", { threshold: 3, shares: 5 });
 * console.log(shares.length, shares[0].code.length); // 5 120
 * ```
 */
export function split(secret: string | Uint8Array, options: SplitOptions = {}): Promise<Backup> {
  return inWords(options, () => splitSecret(secret, options), asItIs);
}

/**
 * Writes SLIP-39 shares of 16 to 32 bytes, an even number. This is no conversion of a BIP-39 phrase, and a wrong
 * passphrase later gives another secret, with no error.
 *
 * @throws {@link SecretShareError} `BAD_SECRET` for another length, `BAD_OPTION` for a rule or passphrase that
 * SLIP-39 does not allow, `TOO_LARGE`, and `READ_BACK_FAILED`.
 *
 * @example
 * ```ts
 * const { shares } = await splitSlip39(crypto.getRandomValues(new Uint8Array(16)));
 * console.log(shares[0].mnemonic.split(" ").length); // 20
 * ```
 */
export function splitSlip39(secret: Uint8Array, options: Slip39Options = {}): Promise<Slip39Backup> {
  return inWords(options, () => splitToSlip39(secret, options), asItIs);
}
