// Backups of whole files. The code for age files is loaded only when it is needed.
import type { Fact } from "../base/fact.js";
import { Fault } from "../base/fault.js";
import { systemRandom } from "../math/field.js";
import { STEP } from "../scheme/share.js";
import { type Backup, splitBytes, type SplitOptions } from "./split.js";

export interface FileBackup extends Backup {
  /** `age1…`: seals files to these shares, now or later. It opens nothing. */
  recipient: string;
}

/** The backup, and the identity with which its maker may check the sealed file. */
export async function newFileKey(options: SplitOptions): Promise<{ backup: FileBackup; identity: string }> {
  const fileKey = new Uint8Array(STEP);
  systemRandom(fileKey);
  const backup = await splitBytes(fileKey, "file", options, systemRandom);
  const identity = (await import("../files/identity.js")).identityOf(fileKey);
  const recipient = await (await import("../files/age.js")).recipientOf(identity);
  return { backup: { ...backup, recipient }, identity };
}

export function notAFileKey(): Fault {
  return new Fault("WRONG_SEALED_FILE", "sealed.notAFileKey", "sealed.notAFileKey.hint");
}

/** The warnings that still hold when the key has opened its file, which verifies it. */
export function onceOpened(warnings: readonly Fact[]): Fact[] {
  return warnings.filter((warning) => warning !== "rememory.unverified");
}
