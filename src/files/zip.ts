// Writing a ZIP as a stream (PKWARE's APPNOTE 6.3). fflate writes no ZIP64.
// Files are stored, not compressed: that keeps up with the disk, and the size then tells nothing of what they say.
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { strictUtf8 } from "../base/text.js";
import { type ByteSource, piecesOf } from "./bytes.js";
import { changedWhileRead } from "./faults.js";
import { FULL_16, FULL_32, SIGNATURE, ZIP64_EXTRA } from "./zip-records.js";

export interface ZipEntry {
  /** With "/" between folders. Bytes are for a name that is not UTF-8. */
  path: string | Uint8Array;
  modified: Date;
  /** Unix permissions. */
  mode?: number | undefined;
  /** A folder has none. `read` is called when its turn comes, and must give exactly `size` bytes. */
  content?: { size: number; read: () => ByteSource } | undefined;
}

/** Goes on from `before`. The CLI brings Node's, which is several times faster. */
export type Crc32 = (bytes: Uint8Array, before: number) => number;

const UNIX_TIME_EXTRA = 0x5455;
const FLAG = { descriptor: 1 << 3, utf8: 1 << 11 };
const VERSION = { plain: 20, zip64: 45, madeOnUnix: (3 << 8) | 45 };
const [UNIX_FILE, UNIX_FOLDER, DOS_FOLDER] = [0o100000, 0o040000, 0x10];

type Field = [bytes: 1 | 2 | 4 | 8, value: number];

/** Little-endian. */
function record(...fields: Field[]): Uint8Array {
  const bytes = new Uint8Array(fields.reduce((sum, [width]) => sum + width, 0));
  let at = 0;
  for (const [width, value] of fields)
    for (let i = 0, rest = value; i < width; i++, rest = Math.floor(rest / 256)) bytes[at++] = rest % 256;
  return bytes;
}

/** Local time, in steps of two seconds, within the years that the field can hold. */
function dosTime(modified: Date): number {
  const [first, last] = [new Date(1980, 0, 1).getTime(), new Date(2107, 11, 31).getTime()];
  const at = new Date(Math.min(last, Math.max(first, modified.getTime() || 0)));
  const day = ((at.getFullYear() - 1980) << 9) | ((at.getMonth() + 1) << 5) | at.getDate();
  return day * 0x10000 + ((at.getHours() << 11) | (at.getMinutes() << 5) | (at.getSeconds() >> 1));
}

function extras(modified: Date, zip64: number[]): Uint8Array {
  const seconds = Math.floor(modified.getTime() / 1000);
  const fields: Field[] = [];
  if (zip64.length > 0)
    fields.push([2, ZIP64_EXTRA], [2, 8 * zip64.length], ...zip64.map((n): Field => [8, n]));
  if (seconds >= 0 && seconds < 2 ** 31) fields.push([2, UNIX_TIME_EXTRA], [2, 5], [1, 1], [4, seconds]);
  return record(...fields);
}

/** An entry at its place in the ZIP. */
interface Placed {
  entry: ZipEntry;
  name: Uint8Array;
  size: number;
  offset: number;
  /** Whether the checksum follows the content, since it was not known when the header went out. */
  descriptor: boolean;
  crc: number;
}

/** What the local and the central header share, from the version needed to the length of the extra fields. */
function common(
  { entry, name, size, offset, descriptor }: Placed,
  crc: number,
  stated: number,
  extra: Uint8Array,
): Field[] {
  return [
    [2, Math.max(size, offset) >= FULL_32 ? VERSION.zip64 : VERSION.plain],
    [2, (descriptor ? FLAG.descriptor : 0) | (strictUtf8(name) === undefined ? 0 : FLAG.utf8)],
    [2, 0],
    [4, dosTime(entry.modified)],
    [4, crc],
    [4, stated],
    [4, stated],
    [2, name.length],
    [2, extra.length],
  ];
}

/** It states the size even before a descriptor: a reader of a stream has no other way to the end. */
function localHeader(placed: Placed): Uint8Array {
  const { entry, name, size, descriptor, crc } = placed;
  const extra = extras(entry.modified, size >= FULL_32 ? [size, size] : []);
  const fields = common(placed, descriptor ? 0 : crc, Math.min(size, FULL_32), extra);
  return concatBytes(record([4, SIGNATURE.local], ...fields), name, extra);
}

function descriptorOf({ size, crc }: Placed): Uint8Array {
  const width = size >= FULL_32 ? 8 : 4;
  return record([4, SIGNATURE.descriptor], [4, crc], [width, size], [width, size]);
}

function centralHeader(placed: Placed): Uint8Array {
  const { entry, name, size, offset, crc } = placed;
  const { content, mode = content ? 0o600 : 0o700 } = entry;
  // All three or none, so that no reader need work out which are there.
  const large = Math.max(size, offset) >= FULL_32;
  const extra = extras(entry.modified, large ? [size, size, offset] : []);
  const fields: Field[] = [
    [4, SIGNATURE.central],
    [2, VERSION.madeOnUnix],
    ...common(placed, crc, large ? FULL_32 : size, extra),
    // No comment, disk 0, and nothing claimed of the content.
    [2, 0],
    [2, 0],
    [2, 0],
    [2, content ? 0 : DOS_FOLDER],
    [2, (content ? UNIX_FILE : UNIX_FOLDER) | (mode & 0o777)],
    [4, large ? FULL_32 : offset],
  ];
  return concatBytes(record(...fields), name, extra);
}

/** For a directory of `count` entries and `size` bytes, which begins at `offset`. */
function ending(count: number, size: number, offset: number): Uint8Array {
  const few = Math.min(count, FULL_16);
  const end = record(
    [4, SIGNATURE.end],
    [4, 0],
    [2, few],
    [2, few],
    [4, Math.min(size, FULL_32)],
    [4, Math.min(offset, FULL_32)],
    [2, 0],
  );
  if (count < FULL_16 && offset + size < FULL_32) return end;
  const end64 = record(
    [2, VERSION.madeOnUnix],
    [2, VERSION.zip64],
    [8, 0],
    [8, count],
    [8, count],
    [8, size],
    [8, offset],
  );
  const locator = record([4, SIGNATURE.locator64], [4, 0], [8, offset + size], [4, 1]);
  return concatBytes(record([4, SIGNATURE.end64], [8, end64.length]), end64, locator, end);
}

/** The header, the content and perhaps a descriptor. It notes the checksum in `placed`. */
async function* member(placed: Placed, crc32: Crc32): AsyncGenerator<Uint8Array, void> {
  const { entry, name, size } = placed;
  let done = 0;
  for await (const piece of piecesOf(entry.content?.read() ?? new Uint8Array(0))) {
    if (piece.length === 0) continue;
    placed.crc = crc32(piece, placed.crc) >>> 0;
    if (done === 0) {
      placed.descriptor = piece.length < size;
      yield localHeader(placed);
    }
    if ((done += piece.length) > size) break;
    yield piece;
  }
  if (done !== size) throw changedWhileRead(new TextDecoder().decode(name));
  if (size === 0) yield localHeader(placed);
  if (placed.descriptor) yield descriptorOf(placed);
}

/** A piece is valid until the next is taken, as those of the entries need only be. */
export async function* zipStream(
  entries: Iterable<ZipEntry>,
  crc32: Crc32,
): AsyncGenerator<Uint8Array, void> {
  const directory: Placed[] = [];
  let offset = 0;
  for (const entry of entries) {
    const { path, content } = entry;
    const name = concatBytes(
      typeof path === "string" ? utf8ToBytes(path) : path,
      utf8ToBytes(content ? "" : "/"),
    );
    const placed = { entry, name, size: content?.size ?? 0, offset, descriptor: false, crc: 0 };
    for await (const piece of member(placed, crc32)) {
      offset += piece.length;
      yield piece;
    }
    directory.push(placed);
  }
  let size = 0;
  for (const placed of directory) {
    const header = centralHeader(placed);
    size += header.length;
    yield header;
  }
  yield ending(directory.length, size, offset);
}
