// The payload of an age file: chunks of 64 KiB under ChaCha20-Poly1305 (age-encryption.org/v1, "Payload").
import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import type { ByteReader } from "./bytes.js";
import { damaged } from "./faults.js";

const CHUNK = 64 * 1024;
const SALT_BYTES = 16;
export const MAC_BYTES = 16;

/** ChaCha20-Poly1305. The CLI brings Node's, which is several times faster. */
export interface Aead {
  /** The ciphertext and its MAC, in one piece or more. */
  seal(key: Uint8Array, nonce: Uint8Array, plaintext: Uint8Array): Uint8Array[];
  /** Throws unless the MAC is right. */
  open(key: Uint8Array, nonce: Uint8Array, sealed: Uint8Array): Uint8Array;
}

export const portableAead: Aead = {
  seal: (key, nonce, plaintext) => [chacha20poly1305(key, nonce).encrypt(plaintext)],
  open: (key, nonce, sealed) => chacha20poly1305(key, nonce).decrypt(sealed),
};

function payloadKey(fileKey: Uint8Array, salt: Uint8Array): Uint8Array {
  return hkdf(sha256, fileKey, salt, utf8ToBytes("payload"), 32);
}

/** The chunk's number in 11 bytes, and whether it is the last. */
function nonceOf(counter: number, last: boolean): Uint8Array {
  const nonce = new Uint8Array(12);
  for (let at = 10, rest = counter; rest > 0; at--, rest = Math.floor(rest / 256)) nonce[at] = rest % 256;
  nonce[11] = Number(last);
  return nonce;
}

export async function* sealPayload(
  fileKey: Uint8Array,
  reader: ByteReader,
  aead: Aead,
): AsyncGenerator<Uint8Array, void> {
  const salt = randomBytes(SALT_BYTES);
  const key = payloadKey(fileKey, salt);
  yield salt;
  for (let counter = 0, last = false; !last; counter++) {
    const chunk = await reader.take(CHUNK);
    last = !(await reader.more());
    for (const piece of aead.seal(key, nonceOf(counter, last), chunk)) yield piece;
  }
}

export async function* openPayload(
  fileKey: Uint8Array,
  reader: ByteReader,
  aead: Aead,
): AsyncGenerator<Uint8Array, void> {
  const salt = await reader.take(SALT_BYTES);
  if (salt.length < SALT_BYTES) throw damaged("sealed.cutOff");
  const key = payloadKey(fileKey, salt);
  for (let counter = 0, last = false; !last; counter++) {
    const chunk = await reader.take(CHUNK + MAC_BYTES);
    last = !(await reader.more());
    // Only an empty file has an empty chunk.
    if (chunk.length < MAC_BYTES + Number(counter > 0)) throw damaged("sealed.cutOff");
    let plaintext: Uint8Array;
    try {
      plaintext = aead.open(key, nonceOf(counter, last), chunk);
    } catch {
      throw damaged(last ? "sealed.cutOrAltered" : "sealed.altered");
    }
    yield plaintext;
  }
}
