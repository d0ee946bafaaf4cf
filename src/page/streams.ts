// A job's files, as streams of pieces. See errands.ts.
import { equalBytes } from "@noble/ciphers/utils.js";
import type { OnProgress } from "../base/report.js";
import { ByteReader } from "../files/bytes.js";
import type { Errands, Handle } from "./errands.js";

/** The main thread copies this much in a few milliseconds. */
const PIECE = 4 * 1024 * 1024;

export async function* readPieces(
  page: Errands,
  file: Handle,
  onProgress?: OnProgress,
): AsyncGenerator<Uint8Array, void> {
  const size = await page.size(file);
  const ask = (start: number): Promise<ArrayBuffer> => {
    const piece = page.read(file, start, start + PIECE);
    // A piece that was asked for ahead may never be awaited.
    piece.catch(() => undefined);
    return piece;
  };
  let next = ask(0);
  // Also an empty file is read once, since a folder or a file that is gone may pass for one.
  for (let start = 0; start === 0 || start < size; start += PIECE) {
    const piece = new Uint8Array(await next);
    if (start + PIECE < size) next = ask(start + PIECE);
    yield piece;
    if (size > 0) onProgress?.((start + piece.length) / size);
  }
}

/** Hands the pieces to the browser as they come, so that they do not pile up in the worker. */
export async function writePieces(
  page: Errands,
  file: Handle,
  pieces: AsyncGenerator<Uint8Array, void>,
): Promise<void> {
  const reader = new ByteReader(pieces);
  for (let start = 0; await reader.more(); start += PIECE)
    await page.write(file, start, (await reader.take(PIECE)).slice().buffer);
}

export async function sameBytes(
  one: AsyncIterable<Uint8Array>,
  other: AsyncGenerator<Uint8Array, void>,
): Promise<boolean> {
  const reader = new ByteReader(other);
  for await (const piece of one) if (!equalBytes(piece, await reader.take(piece.length))) return false;
  return !(await reader.more());
}
