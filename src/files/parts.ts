// A sealed file as parts, each the text of one QR code. docs/format.md, "A sealed file on paper", specifies them.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { base32 } from "@scure/base";
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import { ERASED, ReedSolomon } from "../math/reed-solomon.js";
import { PART, PART_PREFIX } from "./part-text.js";

/** A multiple of 5, so that the parts' base 32 can be joined before it is decoded. */
const PART_BYTES = 500;
const PAGE_PARTS = 6;
/** z^8 + z^4 + z^3 + z^2 + 1 */
const MODULUS = 0x11d;

export interface Layout {
  /** So many parts are the file itself, and any so many give it back. */
  needed: number;
  total: number;
  perPage: number;
  pages: number;
}

export interface Part {
  /** Of the file: 16 hex digits. */
  id: string;
  /** Of the file, in bytes. */
  size: number;
  /** From 1. */
  number: number;
  data: Uint8Array;
}

/** The spare parts are at least a fifth of all, and at least a page. They fill the last page up. */
export function layoutOf(size: number): Layout {
  const needed = Math.ceil(size / PART_BYTES);
  const perPage = Math.min(needed, PAGE_PARTS);
  const pages = Math.ceil((needed + Math.max(perPage, Math.ceil(needed / 4))) / perPage);
  return { needed, total: pages * perPage, perPage, pages };
}

function hashStart(bytes: Uint8Array, length: number): string {
  return bytesToHex(sha256(bytes).subarray(0, length)).toUpperCase();
}

export function fileId(file: Uint8Array): string {
  return hashStart(file, 8);
}

/** As much of a file's id as people need to tell two piles of pages apart. */
export function shortId(id: string): string {
  return id.slice(0, 6);
}

export function tooLargeForPaper(): Fault {
  return new Fault(
    "TOO_LARGE",
    { fact: "paper.tooLarge", kb: LIMITS.paperFileBytes / 1000 },
    "paper.tooLarge.hint",
  );
}

function spell({ id, size, number, data }: Part): string {
  const start = `${PART_PREFIX}1:${id}:${size}:${String(number).padStart(3, "0")}:${base32.encode(data)}:`;
  return start + hashStart(utf8ToBytes(start), 4);
}

/** The text of each QR code, in order. */
export function toParts(file: Uint8Array): string[] {
  if (file.length > LIMITS.paperFileBytes) throw tooLargeForPaper();
  const { needed, total } = layoutOf(file.length);
  const rows = new Uint8Array(total * PART_BYTES);
  rows.set(file);
  const code = new ReedSolomon(MODULUS, total - needed);
  for (let column = 0; column < PART_BYTES; column++) {
    code.encode(rows, column, needed * PART_BYTES, PART_BYTES).forEach((symbol, row) => {
      rows[(needed + row) * PART_BYTES + column] = symbol;
    });
  }
  const [id, size] = [fileId(file), file.length];
  return Array.from({ length: total }, (_, row) =>
    spell({ id, size, number: row + 1, data: rows.subarray(row * PART_BYTES, (row + 1) * PART_BYTES) }),
  );
}

/** The part that a text begins with, in either letter case and however it was wrapped. */
export function readPart(text: string): Part | "damaged" | "later" {
  const plain = text.replace(/\s/g, "").toUpperCase();
  if (!plain.startsWith(`${PART_PREFIX}1:`)) return "later";
  const match = PART.exec(plain);
  if (!match) return "damaged";
  const [whole, id, size, number, data] = match;
  const part = { id, size: Number(size), number: Number(number), data: base32.decode(data) };
  const placed = part.size <= LIMITS.paperFileBytes && part.number <= layoutOf(part.size).total;
  return placed && part.number > 0 && spell(part) === whole ? part : "damaged";
}

/** From parts of one file, in any order. Undefined unless they give the very file that their id names. */
export function fromParts(parts: readonly Part[]): Uint8Array | undefined {
  const [{ id, size }] = parts;
  const { needed, total } = layoutOf(size);
  const rows = Array.from(
    { length: total },
    (_, row) => parts.find(({ number }) => number === row + 1)?.data,
  );
  const code = new ReedSolomon(MODULUS, total - needed);
  const padded = new Uint8Array(needed * PART_BYTES);
  for (let column = 0; column < PART_BYTES; column++) {
    const block = rows.map((row) => row?.[column] ?? ERASED);
    if (!code.mend(block)) return undefined;
    for (let row = 0; row < needed; row++) padded[row * PART_BYTES + column] = block[row];
  }
  const file = padded.subarray(0, size);
  return fileId(file) === id ? file : undefined;
}
