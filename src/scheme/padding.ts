import { lastIndexWhere } from "../base/arrays.js";
import { type Kind, STEP } from "./share.js";

const MARK = 0x80;

/** Hides a secret's length to within 32 bytes. A file key is always 32 bytes, so it has none to hide. */
export function pad(secret: Uint8Array, kind: Kind): Uint8Array {
  if (kind === "file") return secret;
  const padded = new Uint8Array((Math.floor(secret.length / STEP) + 1) * STEP);
  padded.set(secret);
  padded[secret.length] = MARK;
  return padded;
}

/** Undefined where `pad` cannot have made this from a secret. */
export function unpad(padded: Uint8Array, kind: Kind): Uint8Array | undefined {
  if (kind === "file") return padded;
  const end = lastIndexWhere(padded, (byte) => byte !== 0);
  return end > 0 && padded[end] === MARK && padded.length - end <= STEP ? padded.slice(0, end) : undefined;
}
