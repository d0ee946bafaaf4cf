// Pieces into a file, at the speed of the disk: what is written is flushed while more is made.
import { fdatasync, fsync, writeSync, writevSync } from "node:fs";
import { promisify } from "node:util";

/** Smaller writes cost calls. For larger ones Linux takes large pages, which cost more than the cipher does. */
const WRITE_BYTES = 256 << 10;
/** A flush starts once this much waits for one. */
const FLUSH_BYTES = 32 << 20;
/** Writing pauses once this much waits, so that the progress shown stays near the disk's. */
const BACKLOG_BYTES = 256 << 20;

/** A piece must not change once it has been given. */
export type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** A short write is how a disk that fills up first answers; writing the rest brings the error. */
function writeAll(fd: number, batch: Uint8Array[], size: number): void {
  let done = size > 0 ? writevSync(fd, batch) : 0;
  if (done === size) return;
  const bytes = Buffer.concat(batch);
  while (done < size) done += writeSync(fd, bytes, done);
}

/** When this resolves, all of the pieces are on the disk. */
export async function pour(pieces: Pieces, fd: number): Promise<void> {
  let batch: Uint8Array[] = [];
  let [size, waiting] = [0, 0];
  // The system tells of a failed flush only once, so that promise stays here until it is awaited.
  let flushing: Promise<void> | undefined;

  for await (const piece of pieces) {
    batch.push(piece);
    if ((size += piece.length) < WRITE_BYTES) continue;
    writeAll(fd, batch, size);
    waiting += size;
    [batch, size] = [[], 0];

    if (waiting >= BACKLOG_BYTES) await flushing;
    if (flushing || waiting < FLUSH_BYTES) continue;
    waiting = 0;
    flushing = promisify(fdatasync)(fd).then(() => {
      flushing = undefined;
    });
    flushing.catch(() => undefined);
  }
  writeAll(fd, batch, size);
  await flushing;
  await promisify(fsync)(fd);
}
