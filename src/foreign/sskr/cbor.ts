// CBOR as a tree in which each item keeps its own bytes: an envelope's digests are taken over those.
import { Tokenizer } from "cborg";

export interface Item {
  /** "uint", "bytes", "string", "array", "map", "tag" and so on. */
  type: string;
  /** For a tag, its number. */
  value: unknown;
  /** What a tag or an array holds; for a map, its keys and values in turn. */
  items: Item[];
  encoded: Uint8Array;
}

/** A seed's envelope is 7 deep. */
const DEEPEST = 32;

/** Undefined unless the bytes are exactly one item. */
export function decodeCbor(bytes: Uint8Array): Item | undefined {
  const tokens = new Tokenizer(bytes, { allowIndefinite: false, allowBigInt: true });
  function next(depth: number): Item {
    if (depth > DEEPEST || tokens.done()) throw new RangeError();
    const from = tokens.pos();
    const token = tokens.next();
    const type = token.type.name;
    const value: unknown = token.value;
    const count =
      type === "tag" ? 1 : type === "array" ? Number(value) : type === "map" ? 2 * Number(value) : 0;
    const items: Item[] = [];
    while (items.length < count) items.push(next(depth + 1));
    return { type, value, items, encoded: bytes.subarray(from, tokens.pos()) };
  }
  try {
    const item = next(0);
    return tokens.done() ? item : undefined;
  } catch {
    return undefined;
  }
}

/** What the item holds, if it is one of these tags. */
export function within(item: Item | undefined, ...tags: number[]): Item | undefined {
  return item?.type === "tag" && tags.includes(Number(item.value)) ? item.items[0] : undefined;
}

export function bytesIn(item: Item | undefined): Uint8Array | undefined {
  return item?.value instanceof Uint8Array ? item.value : undefined;
}
