// From a backup whose tag has verified to its secret.
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { Fault } from "../base/fault.js";
import type { OnProgress, Secret } from "../base/report.js";
import { strictUtf8 } from "../base/text.js";
import type { Verdict } from "../base/verdict.js";
import { unpad } from "../scheme/padding.js";
import { costFault, unlock } from "../scheme/passphrase.js";
import type { Solved } from "../scheme/solve.js";

export async function openSolved(
  { envelope, payload }: Solved,
  shares: readonly Verdict[],
  passphrase: string | undefined,
  onProgress: OnProgress | undefined,
): Promise<Secret> {
  const { kind } = envelope.header;
  let padded: Uint8Array | undefined = payload;
  if (envelope.header.passphrase) {
    const fault = costFault(payload);
    if (fault) throw fault;
    if (passphrase === undefined)
      throw new Fault("PASSPHRASE_NEEDED", "passphrase.needed", "passphrase.needed.hint", shares);
    padded = await unlock(payload, passphrase, onProgress);
    // Editors and phones add spaces. The inner tag makes a second try safe.
    if (!padded && passphrase.trim() !== passphrase)
      padded = await unlock(payload, passphrase.trim(), onProgress);
    if (!padded) throw new Fault("WRONG_PASSPHRASE", "passphrase.wrong", "passphrase.wrong.hint", shares);
  }
  const secret = unpad(padded, kind);
  if (secret && kind === "file") {
    const text = (await import("../files/identity.js")).identityOf(secret);
    return { secret: utf8ToBytes(text), text };
  }
  const text = secret && kind === "text" ? strictUtf8(secret) : undefined;
  if (secret && (kind === "bytes" || text !== undefined)) return { secret, text };
  throw new Fault("BAD_SECRET", "secret.malformed", "secret.malformed.hint", shares);
}
