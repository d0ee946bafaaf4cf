// Share <-> code, where the code's place and length are known. See docs/format.md.
import { sha256 } from "@noble/hashes/sha2.js";
import { LIMITS } from "../base/limits.js";
import { ERASED, ReedSolomon } from "../math/reed-solomon.js";
import { shareToBytes, SHORTEST } from "../scheme/layout.js";
import { type Share, STEP } from "../scheme/share.js";
import { ALPHABET, PREFIX, symbolAt } from "./alphabet.js";

/** The check symbols of a block, and the most symbols that one has in all. */
export const CHECKS = 10;
export const BLOCK = 63;
export const CHECKSUM_BYTES = 4;
export const SYMBOL_BITS = 6;
/** Codes are printed in groups of this many characters. The prefix is the first. */
export const GROUP = 4;
const CHAR_CODES = Array.from(ALPHABET, (char) => char.charCodeAt(0));
const RS = new ReedSolomon(0b1000011, CHECKS);

/** The measures of a code's body: all that follows the prefix. Symbol i belongs to block i mod `blocks`. */
export interface Shape {
  bytes: number;
  data: number;
  blocks: number;
  length: number;
}

export function shapeOf(bytes: number): Shape {
  const data = Math.ceil((bytes * 8) / 6);
  const blocks = Math.ceil(data / (BLOCK - CHECKS));
  return { bytes, data, blocks, length: data + CHECKS * blocks };
}

/** The largest secret with a passphrase and the longest rule. */
const MOST_BYTES =
  SHORTEST + CHECKSUM_BYTES + LIMITS.secretBytes + 2 * STEP + LIMITS.groups * (3 + LIMITS.groupNameBytes);
export const LONGEST_CODE = PREFIX.length + shapeOf(MOST_BYTES).length;

/** Holds the body that is being written or read. A fresh array for each costs more than the work. */
const workspace = new Uint8Array(LONGEST_CODE);
const ASCII = new TextDecoder();

/** The shapes that this many symbols could fill, shortest first. A lost end is mended like a stain. */
export function shapesWithin(symbols: number): Shape[] {
  const shapes: Shape[] = [];
  for (let bytes = SHORTEST + CHECKSUM_BYTES; bytes <= MOST_BYTES; bytes += STEP) {
    const shape = shapeOf(bytes);
    if (shape.data > symbols) break;
    shapes.push(shape);
  }
  return shapes;
}

/** The length of the shortest code that has this many characters, give or take a group. */
export function lengthFor(characters: number): number {
  let bytes = SHORTEST + CHECKSUM_BYTES;
  while (PREFIX.length + shapeOf(bytes).length + GROUP < characters) bytes += STEP;
  return PREFIX.length + shapeOf(bytes).length;
}

/** The code for a share's bytes, which have four free at their end. */
export function bytesToCode(bytes: Uint8Array): string {
  const end = bytes.length - CHECKSUM_BYTES;
  const digest = sha256(bytes.subarray(0, end));
  for (let i = 0; i < CHECKSUM_BYTES; i++) bytes[end + i] = digest[i];

  const { data, blocks, length } = shapeOf(bytes.length);
  const body = workspace.subarray(0, length);
  for (let i = 0; i < data; i++) {
    const at = (i * 6) >> 3;
    const pair = (bytes[at] << 8) | (at + 1 < bytes.length ? bytes[at + 1] : 0);
    body[i] = (pair >> (10 - ((i * 6) & 7))) & 63;
  }
  for (let at = data; at < data + blocks; at++) {
    const checks = RS.encode(body, at % blocks, data, blocks);
    for (let i = 0; i < CHECKS; i++) body[at + i * blocks] = checks[i];
  }

  for (let i = 0; i < length; i++) body[i] = CHAR_CODES[body[i]];
  const code = PREFIX + ASCII.decode(body);
  body.fill(0);
  return code;
}

export function shareToCode(share: Share): string {
  return bytesToCode(shareToBytes(share, CHECKSUM_BYTES));
}

export function byteAt(body: ArrayLike<number>, i: number): number {
  const at = ((i * 4) / 3) | 0;
  return (((body[at] << 6) | body[at + 1]) >> (4 - (i % 3) * 2)) & 255;
}

/** The bytes in a body, less their checksum, if that is right. */
export function bodyToBytes(body: ArrayLike<number>, shape: Shape): Uint8Array | undefined {
  const bytes = new Uint8Array(shape.bytes - CHECKSUM_BYTES);
  for (let i = 0; i < bytes.length; i++) bytes[i] = byteAt(body, i);
  const digest = sha256(bytes);
  for (let i = 0; i < CHECKSUM_BYTES; i++) if (digest[i] !== byteAt(body, bytes.length + i)) return undefined;
  const spareBits = shape.data * 6 - shape.bytes * 8;
  return body[shape.data - 1] % (1 << spareBits) === 0 ? bytes : undefined;
}

/** The bytes of a code that runs from `start` to the first character that is no symbol, and has no fault. */
export function readIntact(text: string, start: number): { bytes: Uint8Array; end: number } | undefined {
  if (!text.startsWith(PREFIX, start)) return undefined;
  const from = start + PREFIX.length;
  const most = Math.min(text.length - from, workspace.length);
  let count = 0;
  for (let symbol; count < most && (symbol = symbolAt(text, from + count)) >= 0;) workspace[count++] = symbol;
  const bytes = intactBytes(workspace, count);
  workspace.fill(0, 0, count);
  return bytes && { bytes, end: from + count };
}

function intactBytes(body: Uint8Array, count: number): Uint8Array | undefined {
  const shape = shapeOf(((count - CHECKS * Math.ceil(count / BLOCK)) * 6) >> 3);
  const { data, blocks, length } = shape;
  const steps = (shape.bytes - SHORTEST - CHECKSUM_BYTES) / STEP;
  if (length !== count || shape.bytes > MOST_BYTES || steps < 0 || !Number.isInteger(steps)) return undefined;
  for (let at = data; at < data + blocks; at++) {
    const checks = RS.encode(body, at % blocks, data, blocks);
    for (let i = 0; i < CHECKS; i++) if (body[at + i * blocks] !== checks[i]) return undefined;
  }
  return bodyToBytes(body, shape);
}

/** By how much a block's check symbols are off, as bits. It is linear in the block, and zero for a sound one. */
export function residue(block: readonly number[]): bigint {
  const data = block.length - CHECKS;
  return RS.encode(block, 0, data).reduce(
    (bits, check, i) => (bits << BigInt(SYMBOL_BITS)) | BigInt(check ^ block[data + i]),
    0n,
  );
}

/** How much fruitless searching a reading may do, in Reed-Solomon blocks or their like. */
export const ALLOWANCE = 200_000;

/** Counts the blocks that were tried, so that a search can bound itself. */
export interface Meter {
  left: number;
}

/**
 * Mends a body whose symbol i is `symbol(i)`, negative where unknown. Gives up at the first block that cannot
 * be mended, so a wrong guess at the shape is cheap.
 */
export function mendBody(
  symbol: (i: number) => number,
  shape: Shape,
  meter: Meter,
): { body: number[]; bytes: Uint8Array } | undefined {
  const { blocks, length } = shape;
  const mended: number[][] = [];
  for (let first = 0; first < blocks; first++) {
    const block: number[] = [];
    for (let at = first; at < length; at += blocks) block.push(Math.max(symbol(at), ERASED));
    meter.left--;
    if (!RS.mend(block)) return undefined;
    mended.push(block);
  }
  const body = new Array<number>(length).fill(0);
  mended.forEach((block, first) => {
    for (let row = 0; row < block.length; row++) body[first + row * blocks] = block[row];
  });

  const bytes = bodyToBytes(body, shape);
  if (!bytes) return undefined;
  meter.left += blocks; // Only failures count.
  return { body, bytes };
}

/** A code in groups of four, as people copy it. The prefix is the first. */
export function codeGroups(code: string): string[] {
  return code.match(/.{1,4}/g) ?? [];
}
