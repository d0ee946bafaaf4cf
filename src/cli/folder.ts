// A folder as the stream of a ZIP. Nothing of it is written to a disk before it is sealed.
import { closeSync, constants, fstatSync, openSync, read } from "node:fs";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { changedWhileRead } from "../files/faults.js";
import { type ZipEntry, zipStream } from "../files/zip.js";
import { fileFault } from "./faults.js";
import { type Listed, listFolder, pathOf, shownPath, stampOf } from "./folder-list.js";
import { quoted } from "./input.js";
import { progressLine, warn } from "./say.js";

const READ_BYTES = 2 << 20;
/** Should a file have become a link or a pipe since it was listed, it is neither followed nor waited for. */
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
/** For the progress shown, opening a file counts as reading so many bytes. */
const OPENING_BYTES = 64 << 10;

const readInto = promisify(read);

/** The contents of all files, one after the other. A piece is valid until the second after it is asked for. */
async function* contents(folder: string, files: readonly Listed[]): AsyncGenerator<Uint8Array, void> {
  const buffers = [Buffer.allocUnsafeSlow(READ_BYTES), Buffer.allocUnsafeSlow(READ_BYTES)];
  let turn = 0;
  for (const { inside, size, stamp } of files) {
    let fd: number | undefined;
    try {
      fd = openSync(pathOf(folder, inside), OPEN_FLAGS);
      const opened = fd;
      const changed = (): boolean => stampOf(fstatSync(opened, { bigint: true })) !== stamp;
      if (size === 0 && changed()) throw changedWhileRead(shownPath(folder, inside));
      for (let left = size; left > 0;) {
        const { buffer, bytesRead } = await readInto(
          fd,
          buffers[turn++ % 2],
          0,
          Math.min(left, READ_BYTES),
          null,
        );
        left -= bytesRead;
        if (bytesRead === 0 || (left === 0 && changed())) throw changedWhileRead(shownPath(folder, inside));
        yield buffer.subarray(0, bytesRead);
      }
    } catch (error) {
      throw fileFault("read", quoted(shownPath(folder, inside)), error);
    } finally {
      if (fd !== undefined) closeSync(fd);
    }
  }
}

async function* zipOf(
  folder: string,
  name: string,
  items: readonly Listed[],
): AsyncGenerator<Uint8Array, void> {
  const progress = progressLine("Sealing");
  const work = items.reduce((sum, { size }) => sum + size + OPENING_BYTES, 0);
  let done = 0;
  const pieces = contents(
    folder,
    items.filter(({ isFolder }) => !isFolder),
  );
  // One piece is read, also of the next file, while the one before is sealed.
  const ask = (): ReturnType<typeof pieces.next> => {
    const asked = pieces.next();
    asked.catch(() => undefined);
    return asked;
  };
  let next = ask();

  async function* take(size: number): AsyncGenerator<Uint8Array, void> {
    done += OPENING_BYTES;
    for (let left = size; left > 0;) {
      const piece = (await next).value;
      if (!piece) return;
      next = ask();
      left -= piece.length;
      progress.show((done += piece.length) / work);
      yield piece;
    }
  }

  function* entries(): Generator<ZipEntry> {
    for (const { inside, isFolder, size, mode, modified } of items) {
      const content = isFolder ? undefined : { size, read: () => take(size) };
      yield { path: pathOf(name, inside), modified: new Date(modified), mode, content };
    }
  }

  try {
    yield* zipStream(entries(), crc32);
    // Empty files at the end have given no piece to wait for.
    await next;
  } finally {
    progress.clear();
    await pieces.return();
  }
}

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

/** Lists the folder now, and reads it when its pieces are taken. In the ZIP it is called `name`. */
export function packFolder(
  folder: string,
  name: string,
  outputs: readonly string[],
): { pieces: AsyncGenerator<Uint8Array, void>; summary: string[] } {
  const { items, leftOut } = listFolder(folder, outputs);
  const files = items.filter(({ isFolder }) => !isFolder).length;
  if (files === 0) warn(`${quoted(folder)} holds no file.`);
  const held = `${counted(files, "file", "files")} in ${counted(items.length - files, "folder", "folders")}`;
  const missing = leftOut > 0 ? ` It lacks the ${counted(leftOut, "entry", "entries")} named above.` : "";
  return { pieces: zipOf(folder, name, items), summary: [`It holds a ZIP of ${held}.${missing}`] };
}
