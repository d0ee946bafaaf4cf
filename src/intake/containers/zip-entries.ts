// The entries of a ZIP archive (PKWARE's APPNOTE, section 4.3). fflate unpacks them, but its own reader of the
// directory cannot stop an entry that lies about its size, and does not tell a locked one.
import { Fault } from "../../base/fault.js";
import type { Budget } from "../budget.js";
import { inflated } from "../inflate.js";
import { isClutter, type Member } from "../kind.js";
import { decodeShareText } from "../text/decode.js";

const [END, END_64_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const [STORED, DEFLATED] = [0, 8];
/** A field with this value stands in the entry's ZIP64 record instead. */
const SEE_64 = 0xffffffff;
const [END_BYTES, MOST_COMMENT] = [22, 0xffff];

export interface Entry {
  name: string;
  size: number;
  /** Charge the budget with `size` first. */
  read(): Uint8Array;
}

const broken = (): Fault => new Fault("BAD_INPUT", "file.brokenZip", "file.brokenZip.hint");

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  try {
    for (const piece of inflated(packed)) {
      // It throws at the first byte too many.
      bytes.set(piece, length);
      if ((length += piece.length) === size) return bytes;
    }
  } catch {
    // Told below.
  }
  throw broken();
}

function directory(bytes: Uint8Array, budget: Budget): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => u32(at) + u32(at + 4) * 2 ** 32;

  let end = bytes.length - END_BYTES;
  while (u32(end) !== END) if (--end < bytes.length - END_BYTES - MOST_COMMENT) throw broken();
  const end64 = end >= 20 && u32(end - 20) === END_64_LOCATOR ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  budget.addFiles(count);

  return Array.from({ length: count }, (): Entry => {
    if (u32(at) !== ENTRY) throw broken();
    const [locked, method] = [u16(at + 8) & 1, u16(at + 10)];
    const extra = at + 46 + u16(at + 28);
    const name = decodeShareText(bytes.subarray(at + 46, extra)).replaceAll("\\", "/");
    let record = extra;
    while (record < extra + u16(at + 30) && u16(record) !== 1) record += 4 + u16(record + 2);
    let wide = record - 4;
    const [size, packed, local] = [24, 20, 42].map((field) =>
      u32(at + field) === SEE_64 ? u64((wide += 8)) : u32(at + field),
    );
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    at = extra + u16(at + 30) + u16(at + 32);
    const data = bytes.subarray(start, start + packed);
    return {
      name,
      // Entries may overlap, so the packed bytes count too.
      size: Math.max(size, data.length),
      read() {
        if (locked) throw new Fault("BAD_INPUT", "file.lockedZip", "file.unpack.hint");
        if (method === STORED || size === 0) return data.subarray(0, size);
        if (method === DEFLATED) return inflate(data, size);
        throw new Fault("BAD_INPUT", "file.unreadArchive", "file.unpack.hint");
      },
    };
  });
}

export function zipEntries(bytes: Uint8Array, budget: Budget): Entry[] {
  try {
    return directory(bytes, budget).filter(
      ({ name }) => !name.endsWith("/") && !name.split("/").some(isClutter),
    );
  } catch (error) {
    // An offset that points outside the file.
    throw error instanceof RangeError ? broken() : error;
  }
}

/** Where no entry can be read, the fault is the archive's. */
export function zipMembers(entries: readonly Entry[], budget: Budget): Member[] {
  for (const { size } of entries) budget.addBytes(size);
  const members = entries.map((entry): Member => {
    try {
      return { name: entry.name, bytes: entry.read() };
    } catch (fault) {
      if (fault instanceof Fault) return { name: entry.name, fault };
      throw fault;
    }
  });
  const [first] = members.filter((member) => "fault" in member);
  if (members.length > 0 && members.every((member) => "fault" in member)) throw first.fault;
  return members;
}
