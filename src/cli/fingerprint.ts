// Comparing two streams that are never there at once: a pipe can be read only once, and is too large to keep.
import { createCipheriv, randomBytes } from "node:crypto";

export interface Fingerprint {
  add(bytes: Uint8Array): void;
  end(): Buffer;
}

/**
 * Two fingerprints that end the same only if they were given the same bytes. They are GMACs under a key that is
 * made here and never leaves, which is as sure as a hash and several times faster.
 */
export function fingerprintPair(): [Fingerprint, Fingerprint] {
  const [key, nonce] = [randomBytes(16), randomBytes(12)];
  const make = (): Fingerprint => {
    const mac = createCipheriv("aes-128-gcm", key, nonce);
    return {
      add: (bytes) => void mac.setAAD(bytes),
      end() {
        mac.final();
        return mac.getAuthTag();
      },
    };
  };
  return [make(), make()];
}
