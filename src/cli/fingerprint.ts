// Comparing two streams that are never there at once: a pipe can be read only once, and is too large to keep.
import { createCipheriv } from "node:crypto";

export const KEY_BYTES = 16;

export interface Fingerprint {
  add(bytes: Uint8Array): void;
  end(): Buffer;
}

/**
 * Two fingerprints under one key end the same only if they were given the same bytes. They are GMACs, several times
 * faster than a hash, and as sure while the key is fresh and neither it nor they leave the program.
 */
export function fingerprint(key: Uint8Array): Fingerprint {
  const mac = createCipheriv("aes-128-gcm", key, new Uint8Array(12));
  return {
    add: (bytes) => void mac.setAAD(bytes),
    end() {
      mac.final();
      return mac.getAuthTag();
    },
  };
}
