// The passphrase layer of SLIP-39: four Feistel rounds of PBKDF2.
import { pbkdf2Async } from "@noble/hashes/pbkdf2.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { badOption, Fault } from "../../base/fault.js";
import { LIMITS } from "../../base/limits.js";
import type { OnProgress } from "../../base/report.js";
import type { Parameters } from "./mnemonic.js";

/** A quarter of the 10,000 that the specification sets. */
const ROUND_ITERATIONS = 2500;

function passphraseBytes(passphrase: unknown): Uint8Array {
  if (typeof passphrase !== "string" || /[^ -~]/.test(passphrase))
    throw badOption("slip39.passphraseNotAscii", "slip39.passphraseNotAscii.hint");
  if (passphrase.length > LIMITS.passphraseBytes)
    throw new Fault("TOO_LARGE", "passphrase.tooLong", "passphrase.tooLong.hint");
  return utf8ToBytes(passphrase);
}

async function feistel(
  rounds: readonly number[],
  value: Uint8Array,
  passphrase: string,
  { id, extendable, exponent }: Parameters,
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  const password = passphraseBytes(passphrase);
  const salt = extendable ? new Uint8Array() : Uint8Array.of(...utf8ToBytes("shamir"), id >> 8, id & 255);
  const half = value.length / 2;
  let [left, right] = [value.slice(0, half), value.slice(half)];
  for (const [done, round] of rounds.entries()) {
    const mask = await pbkdf2Async(sha256, Uint8Array.of(round, ...password), concatBytes(salt, right), {
      c: ROUND_ITERATIONS << exponent,
      dkLen: half,
    });
    [left, right] = [right, left.map((byte, i) => byte ^ mask[i])];
    onProgress?.((done + 1) / rounds.length);
  }
  return concatBytes(right, left);
}

export function encrypt(secret: Uint8Array, passphrase: string, parameters: Parameters): Promise<Uint8Array> {
  return feistel([0, 1, 2, 3], secret, passphrase, parameters);
}

export function decrypt(
  encrypted: Uint8Array,
  passphrase: string,
  parameters: Parameters,
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  return feistel([3, 2, 1, 0], encrypted, passphrase, parameters, onProgress);
}
