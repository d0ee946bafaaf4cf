// The directory of a ZIP (PKWARE's APPNOTE, section 4.3), read from slices: fflate's reader needs all of the file at
// once. Each function throws a RangeError where the bytes are not what they should be.
import { FULL_32, SIGNATURE, ZIP64_EXTRA } from "./zip-records.js";

const [END_BYTES, LOCATOR_BYTES, END_64_BYTES, CENTRAL_BYTES] = [22, 20, 56, 46];
/** So many bytes at the end of a ZIP hold its last records, and the longest comment. */
export const TAIL_BYTES = END_64_BYTES + LOCATOR_BYTES + END_BYTES + 0xffff;
export const LOCAL_BYTES = 30;
export const METHOD = { stored: 0, deflated: 8 };

export interface Listed {
  name: Uint8Array;
  locked: boolean;
  method: number;
  crc: number;
  size: number;
  packed: number;
  /** Where its local header is. */
  local: number;
}

function numbersIn(bytes: Uint8Array): Record<"u16" | "u32" | "u64", (at: number) => number> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u32 = (at: number): number => view.getUint32(at, true);
  return { u16: (at) => view.getUint16(at, true), u32, u64: (at) => u32(at) + u32(at + 4) * 2 ** 32 };
}

/** `tail`: the file from `from` to its end. */
export function directoryPlace(tail: Uint8Array, from: number): { start: number; count: number } {
  const { u16, u32, u64 } = numbersIn(tail);
  let end = tail.length - END_BYTES;
  while (u32(end) !== SIGNATURE.end) if (--end < tail.length - TAIL_BYTES) throw new RangeError("No end.");
  if (end < LOCATOR_BYTES || u32(end - LOCATOR_BYTES) !== SIGNATURE.locator64)
    return { start: u32(end + 16), count: u16(end + 10) };
  const end64 = u64(end - 12) - from;
  return { start: u64(end64 + 48), count: u64(end64 + 32) };
}

/** `directory`: the file from the directory's start on. */
export function listedIn(directory: Uint8Array, count: number): Listed[] {
  const { u16, u32, u64 } = numbersIn(directory);
  if (count * CENTRAL_BYTES > directory.length) throw new RangeError("Too many entries.");
  let next = 0;
  return Array.from({ length: count }, (): Listed => {
    const at = next;
    if (u32(at) !== SIGNATURE.central) throw new RangeError("No entry.");
    const extra = at + CENTRAL_BYTES + u16(at + 28);
    next = extra + u16(at + 30) + u16(at + 32);
    let record = extra;
    while (record < extra + u16(at + 30) && u16(record) !== ZIP64_EXTRA) record += 4 + u16(record + 2);
    // The ZIP64 record holds those of these three that are full, in this order.
    let wide = record - 4;
    const [size, packed, local] = [24, 20, 42].map((field) =>
      u32(at + field) === FULL_32 ? u64((wide += 8)) : u32(at + field),
    );
    const name = directory.subarray(at + CENTRAL_BYTES, extra);
    return {
      name,
      locked: (u16(at + 8) & 1) === 1,
      method: u16(at + 10),
      crc: u32(at + 16),
      size,
      packed,
      local,
    };
  });
}

/** The length of the local header that these bytes begin with. The entry's data follows it. */
export function localLength(header: Uint8Array): number {
  const { u16 } = numbersIn(header);
  return LOCAL_BYTES + u16(26) + u16(28);
}
