// ReMemory's MANIFEST.age: an age file under a passphrase, which holds an archive.
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import { ascii } from "./bytes.js";

/** ReMemory's passphrases spell 32 bytes or so. An identity of age is longer. */
export const isPassphrase = (key: string): boolean =>
  /^[\w-]{43,44}$/.test(key) && !/^age-secret-key/i.test(key);

/** The file names its own cost, so that is bounded before any work is done. */
export function checkCost(header: Uint8Array): void {
  for (const [, digits] of ascii(header).matchAll(/^-> scrypt \S* (\d+)/gm)) {
    const [cost, most] = [Number(digits), LIMITS.passphraseCost];
    if (cost > most)
      throw new Fault("COST_TOO_HIGH", { fact: "passphrase.cost", cost, most }, "passphrase.cost.hint");
  }
}

export function notOpened(): Fault {
  return new Fault("WRONG_SEALED_FILE", "rememory.notOpened", "rememory.notOpened.hint");
}

/** Where a ZIP's first entry has its name. */
const FIRST_NAME = 30;

/** How the name of an archive that begins so should end. */
export function archiveEnding(start: Uint8Array): ".zip" | ".tar.gz" {
  return ascii(start.subarray(0, 2)) === "PK" ? ".zip" : ".tar.gz";
}

/** Refuses an archive with a time lock, which would hold nothing but more ciphertext. */
export async function* unlessTimeLocked(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  let first = true;
  for await (const piece of pieces) {
    if (
      first &&
      archiveEnding(piece) === ".zip" &&
      /^(?:tlock\.json|manifest\.tlock\.age)/.test(ascii(piece.subarray(FIRST_NAME, 2 * FIRST_NAME)))
    )
      throw new Fault("OTHER_TOOL", "rememory.timeLocked", "rememory.timeLocked.hint");
    first = false;
    yield piece;
  }
}
