// What the worker asks of the main thread. From file://, WebKit lets no worker read a File or a Blob, not even one of
// its own making. So they all stay here, and only their bytes travel, a piece at a time.
import { Fault } from "../base/fault.js";
import { packedText, wholeFile } from "./assets.js";
import { decoded } from "./browser/canvas.js";

/** How a job knows a file that it reads or writes. */
export interface Handle {
  id: number;
}

const files = new Map<number, Blob>();
let handles = 0;

function fileOf({ id }: Handle): Blob {
  const file = files.get(id);
  if (!file) throw new RangeError("The file is no longer lent.");
  return file;
}

export const errands = {
  size: (handle: Handle) => Promise.resolve(fileOf(handle).size),

  async read(handle: Handle, start: number, end: number): Promise<ArrayBuffer> {
    const slice = fileOf(handle).slice(start, end);
    const bytes = await slice.arrayBuffer().catch(() => undefined);
    if (bytes?.byteLength === slice.size) return bytes;
    throw new Fault("BAD_INPUT", "page.fileGone", "page.fileGone.hint");
  },

  /** The file ends with these bytes, whatever it held from `start` on. */
  async write(handle: Handle, start: number, bytes: ArrayBuffer): Promise<void> {
    const piece = new Blob([bytes]);
    // A browser that had no room for a blob says so only when it is read.
    await piece
      .slice(-1)
      .arrayBuffer()
      .catch(() => {
        throw new Fault("CANNOT_WRITE", "page.noRoom", "page.noRoom.hint");
      });
    files.set(handle.id, new Blob([fileOf(handle).slice(0, start), piece]));
  },

  packedText: (name: string) => wholeFile().then(() => packedText(name)),

  decoded,
};

export type Errands = typeof errands;

/** Lends a job a file to read, and an empty one to write. */
export async function withFiles<T>(
  file: Blob,
  job: (input: Handle, output: Handle) => Promise<T>,
): Promise<{ result: T; written: Blob }> {
  const [input, output] = [{ id: ++handles }, { id: ++handles }];
  files.set(input.id, file).set(output.id, new Blob([]));
  try {
    return { result: await job(input, output), written: fileOf(output) };
  } finally {
    files.delete(input.id);
    files.delete(output.id);
  }
}
