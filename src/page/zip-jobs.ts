// The worker's part in folders: several files as one ZIP, and single files out of one that was opened.
import CRC32 from "crc-32";
import { Inflate } from "fflate";
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import type { OnProgress } from "../base/report.js";
import { ByteReader } from "../files/bytes.js";
import { packEntries } from "../files/pack.js";
import {
  directoryPlace,
  type Listed,
  listedIn,
  LOCAL_BYTES,
  localLength,
  METHOD,
  TAIL_BYTES,
} from "../files/zip-directory.js";
import type { Errands, Handle } from "./errands.js";
import { readPieces, writePieces } from "./streams.js";

/** One of the files that are lent as one, each after the other. A folder has no size. */
export interface Packed {
  path: string;
  modified: number;
  size?: number;
}

export interface ZipFile extends Omit<Listed, "name"> {
  path: string;
}

const FILE_PIECE = 1 << 20;
/** So much deflated data gives at most 17 MB, whatever its entry claims. */
const DEFLATED_PIECE = 16 << 10;

async function* taken(reader: ByteReader, length: number, most: number): AsyncGenerator<Uint8Array, void> {
  for (let left = length; left > 0; left -= most) yield await reader.take(Math.min(left, most));
}

/** What is sealed: the input as it is, or with `packed`, the files in it as a ZIP. Each call gives the same bytes. */
export function plainOf(
  page: Errands,
  input: Handle,
  packed: readonly Packed[] | undefined,
  onProgress?: OnProgress,
): AsyncGenerator<Uint8Array, void> {
  const pieces = readPieces(page, input, onProgress);
  if (!packed) return pieces;
  const reader = new ByteReader(pieces);
  return packEntries(
    packed.map(({ path, modified, size }) => ({
      path,
      modified: new Date(modified),
      content: size === undefined ? undefined : { size, read: () => taken(reader, size, FILE_PIECE) },
    })),
  );
}

const slice = async (page: Errands, zip: Handle, start: number, end: number): Promise<Uint8Array> =>
  new Uint8Array(await page.read(zip, start, end));

/** Undefined where the file is no ZIP. A folder's path ends in "/". */
export async function listZip(page: Errands, zip: Handle): Promise<ZipFile[] | undefined> {
  const size = await page.size(zip);
  const from = Math.max(0, size - TAIL_BYTES);
  try {
    const { start, count } = directoryPlace(await slice(page, zip, from, size), from);
    const decoder = new TextDecoder();
    return listedIn(await slice(page, zip, start, size), count).map(({ name, ...rest }) => ({
      ...rest,
      path: decoder.decode(name),
    }));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const cannotTake = (): Fault => new Fault("BAD_INPUT", "folder.cannotTake", "folder.cannotTake.hint");

async function* inflated(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const out: Uint8Array[] = [];
  const inflate = new Inflate((bytes) => out.push(bytes));
  for await (const piece of pieces) {
    inflate.push(piece.slice());
    yield* out.splice(0);
  }
  inflate.push(new Uint8Array(0), true);
  yield* out;
}

async function* contentOf(page: Errands, zip: Handle, file: ZipFile): AsyncGenerator<Uint8Array, void> {
  const { local, packed, size, method } = file;
  const start = local + localLength(await slice(page, zip, local, local + LOCAL_BYTES));
  async function* data(): AsyncGenerator<Uint8Array, void> {
    for (let at = start; at < start + packed; at += FILE_PIECE)
      yield await slice(page, zip, at, Math.min(at + FILE_PIECE, start + packed));
  }
  const pieces =
    method === METHOD.stored ? data() : inflated(taken(new ByteReader(data()), packed, DEFLATED_PIECE));
  let [length, crc] = [0, 0];
  for await (const piece of pieces) {
    if ((length += piece.length) > size) break;
    crc = CRC32.buf(piece, crc);
    yield piece;
  }
  if (length !== size || crc >>> 0 !== file.crc) throw cannotTake();
}

export async function takeFromZip(page: Errands, file: ZipFile, zip: Handle, output: Handle): Promise<void> {
  const known = Object.values(METHOD).includes(file.method);
  if (file.locked || !known || file.size > LIMITS.pageFileBytes || file.packed > (await page.size(zip)))
    throw cannotTake();
  await writePieces(page, output, contentOf(page, zip, file)).catch((error: unknown) => {
    throw error instanceof Fault ? error : cannotTake();
  });
}
