// The entries of a ZIP archive (PKWARE's APPNOTE, section 4.3). fflate unpacks them, but its own reader of the
// directory cannot stop an entry that lies about its size, and does not tell a locked one.
import { Fault } from "../../base/fault.js";
import { directoryPlace, listedIn, localLength, METHOD } from "../../files/zip-directory.js";
import type { Budget } from "../budget.js";
import { inflated } from "../inflate.js";
import { isClutter, type Member } from "../kind.js";
import { decodeShareText } from "../text/decode.js";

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
  const { start: first, count } = directoryPlace(bytes, 0);
  budget.addFiles(count);

  return listedIn(bytes.subarray(first), count).map(
    ({ name, locked, method, size, packed, local }): Entry => {
      const start = local + localLength(bytes.subarray(local));
      const data = bytes.subarray(start, start + packed);
      return {
        name: decodeShareText(name).replaceAll("\\", "/"),
        // Entries may overlap, so the packed bytes count too.
        size: Math.max(size, data.length),
        read() {
          if (locked) throw new Fault("BAD_INPUT", "file.lockedZip", "file.unpack.hint");
          if (method === METHOD.stored || size === 0) return data.subarray(0, size);
          if (method === METHOD.deflated) return inflate(data, size);
          throw new Fault("BAD_INPUT", "file.unreadArchive", "file.unpack.hint");
        },
      };
    },
  );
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
