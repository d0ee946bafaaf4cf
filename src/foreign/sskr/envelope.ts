// Gordian Envelope, as far as seedtool uses it: an encrypted subject, with a share of its key as an assertion.
import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { equalBytes } from "@noble/ciphers/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { strictUtf8 } from "../../base/text.js";
import { bytesIn, decodeCbor, type Item, within } from "./cbor.js";

/** CBOR tags. Where there are two, the second is the older. */
export const SHARE = [40309, 309];
const LEAF = [201, 24];
const [ENVELOPE, DIGEST, ENCRYPTED] = [200, 40001, 40002];
/** The head of tag 40000, within which a known value is hashed. */
const KNOWN_VALUE = Uint8Array.of(0xd9, 0x9c, 0x40);
/** Known values. */
const [IS_A, HAS_SHARE, SEED] = [1, 6, 200];

const subjectOf = (envelope: Item): Item =>
  envelope.type === "array" ? (envelope.items.at(0) ?? envelope) : envelope;
const assertionsOf = (envelope: Item): Item[] => (envelope.type === "array" ? envelope.items.slice(1) : []);
const isKnown = (item: Item | undefined, value: number): boolean =>
  item?.type === "uint" && item.value === value;

function objectsOf(envelope: Item, predicate: number): Item[] {
  return assertionsOf(envelope).flatMap(({ type, items }) =>
    type === "map" && isKnown(items.at(0), predicate) ? [items[1]] : [],
  );
}

/** The encrypted subject, and the shares of its key. */
export function partsOf(envelope: Item): { sealed: Item; shares: Uint8Array[] } | undefined {
  const sealed = within(subjectOf(envelope), ENCRYPTED);
  const shares = objectsOf(envelope, HAS_SHARE).flatMap(
    (object) => bytesIn(within(within(object, ...LEAF), ...SHARE)) ?? [],
  );
  return sealed && shares.length > 0 ? { sealed, shares } : undefined;
}

/** The digest that an encrypted or compressed item gives of its contents, as its last part. */
function declaredDigest(parts: Item | undefined): Uint8Array | undefined {
  const last = parts?.items.at(-1);
  const associated = bytesIn(last);
  return bytesIn(within(associated ? decodeCbor(associated) : last, DIGEST));
}

function digestOf(item: Item): Uint8Array {
  const leaf = within(item, ...LEAF);
  if (leaf) return sha256(leaf.encoded);
  if (item.type === "uint") return sha256(concatBytes(KNOWN_VALUE, item.encoded));
  const hidden =
    item.type === "tag" && item.value !== ENVELOPE ? declaredDigest(item.items[0]) : bytesIn(item);
  return hidden ?? sha256(concatBytes(...item.items.map(digestOf)));
}

/** The envelope within, if the key opens it and it is the one that its digest promised. */
export function unsealed(sealed: Item, key: Uint8Array): Item | undefined {
  const [ciphertext, nonce, tag, associated] = [0, 1, 2, 3].map((i) => bytesIn(sealed.items.at(i)));
  const digest = declaredDigest(sealed);
  if (!ciphertext || !nonce || !tag || !digest) return undefined;
  try {
    const plaintext = chacha20poly1305(key, nonce, associated).decrypt(concatBytes(ciphertext, tag));
    const envelope = within(decodeCbor(plaintext), ENVELOPE);
    return envelope && equalBytes(digestOf(envelope), digest)
      ? (within(envelope, ENVELOPE) ?? envelope)
      : undefined;
  } catch {
    return undefined;
  }
}

export interface Contents {
  secret: Uint8Array;
  text: string | undefined;
  seed: boolean;
  /** It has a name, a note or the like too. */
  more: boolean;
}

/** A seed, or bytes or a text alone. Of anything else the subject would be only a part, and pass for the whole. */
export function contentsOf(envelope: Item): Contents | undefined {
  const leaf = within(subjectOf(envelope), ...LEAF);
  const seed = objectsOf(envelope, IS_A).some((object) => isKnown(object, SEED));
  const { length } = assertionsOf(envelope);
  if (!leaf || (length > 0 && !seed)) return undefined;
  const bytes = bytesIn(leaf);
  if (bytes) return { secret: bytes, text: undefined, seed, more: length > 1 };
  if (typeof leaf.value !== "string" || seed) return undefined;
  const secret = new TextEncoder().encode(leaf.value);
  // The decoder puts a mark in place of bytes that are not UTF-8.
  return strictUtf8(leaf.encoded.subarray(leaf.encoded.length - secret.length)) === leaf.value
    ? { secret, text: leaf.value, seed, more: false }
    : undefined;
}
