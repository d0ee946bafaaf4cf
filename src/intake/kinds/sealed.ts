import { markedEncoding } from "../../base/decode.js";
import type { Kind } from "../kind.js";

/** Whether a file that begins so is a sealed file, binary or armored. Such a file is never read whole to find out. */
export function isSealed(start: Uint8Array): boolean {
  const text = new TextDecoder(markedEncoding(start)).decode(start.subarray(0, 1024));
  return /^\s*(?:age-encryption\.org\/|-----BEGIN AGE ENCRYPTED)/.test(text);
}

export const sealed: Kind = {
  test: (_, bytes) => isSealed(bytes),
  read: (bytes) =>
    Promise.resolve({ text: "", seen: false, sealed: [{ name: "", bytes }], notes: ["file.isSealed"] }),
};
