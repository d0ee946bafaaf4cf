// The passphrase layer. It sits inside the backup's own encryption, so shares can be judged and made again
// without the passphrase, and fewer than k holders do not even see the salt.
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import type { OnProgress } from "../base/report.js";
import type { Random } from "../math/field.js";
import { scrypt } from "../base/scrypt.js";
import { sameBytes, STEP, TAG_BYTES } from "./share.js";
import { decrypt, encrypt, type Keys } from "./siv.js";

/** log2 of scrypt's N. */
const COST = 17;
/** The cost's byte and 15 random ones; all 16 are scrypt's salt. */
const SALT_BYTES = STEP - TAG_BYTES;
const LABEL = utf8ToBytes("secretshare-1-passphrase");

async function stretch(passphrase: string, salt: Uint8Array, onProgress?: OnProgress): Promise<Keys> {
  const cost = { N: 2 ** salt[0], r: 8, p: 1 };
  const keys = await scrypt(utf8ToBytes(passphrase.normalize("NFKC")), salt, 48, cost, onProgress);
  return { mac: keys.subarray(0, 32), cipher: keys.subarray(32) };
}

function open(locked: Uint8Array, keys: Keys): Uint8Array | undefined {
  return decrypt(keys, [LABEL], {
    tag: locked.subarray(SALT_BYTES, STEP),
    ciphertext: locked.subarray(STEP),
  });
}

export interface Locked {
  payload: Uint8Array;
  /** Opens the payload as it was read back from the shares, with keys that were derived a second time. */
  reopen: (payload: Uint8Array) => Uint8Array | undefined;
}

/** One flipped bit in scrypt's memory would lock the backup for good. So it runs twice, side by side where it can. */
export async function lock(
  padded: Uint8Array,
  passphrase: string,
  random: Random,
  onProgress?: OnProgress,
): Promise<Locked> {
  const salt = new Uint8Array(SALT_BYTES);
  random(salt);
  salt[0] = COST;
  const done = [0, 0];
  const [keys, again] = await Promise.all(
    done.map((_, run) =>
      stretch(passphrase, salt, (part) => {
        done[run] = part;
        onProgress?.((done[0] + done[1]) / 2);
      }),
    ),
  );
  const { tag, ciphertext } = encrypt(keys, [LABEL], padded);
  return {
    payload: concatBytes(salt, tag, ciphertext),
    reopen: (payload) =>
      sameBytes(payload.subarray(0, SALT_BYTES), salt) ? open(payload, again) : undefined,
  };
}

/** Why this reader will not try to unlock it, if so. */
export function costFault([cost]: Uint8Array): Fault | undefined {
  const most = LIMITS.passphraseCost;
  if (cost >= 1 && cost <= most) return undefined;
  return new Fault("COST_TOO_HIGH", { fact: "passphrase.cost", cost, most }, "passphrase.cost.hint");
}

/** The padded secret, or undefined for a wrong passphrase. Ask `costFault` first. */
export async function unlock(
  locked: Uint8Array,
  passphrase: string,
  onProgress?: OnProgress,
): Promise<Uint8Array | undefined> {
  return open(locked, await stretch(passphrase, locked.subarray(0, SALT_BYTES), onProgress));
}
