// Sealed files from disk to disk.
import { fstatSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { openStream, sealStream } from "../files/age.js";
import { changedWhileRead } from "../files/faults.js";
import { nodeAead } from "./aead.js";
import { checkExists } from "./arguments.js";
import { fileFault, usageError } from "./faults.js";
import type { Fingerprint } from "./fingerprint.js";
import { quoted, STDIN } from "./input.js";
import { type Output, writeFiles } from "./output.js";
import { progressLine, say } from "./say.js";
import { checkTarget, warnIfSealed } from "./target.js";

const READ_BYTES = 2 << 20;

/** Refuses early what `readAhead` would refuse late. */
export function checkSource(path: string, role = "the file after --file"): void {
  if (path === STDIN) throw usageError("A file cannot come from the input here.", "Give its name.");
  checkExists(path, role);
}

const isFolder = (path: string): boolean => statSync(path).isDirectory();

/** Reads into one buffer while the other is worked on. */
async function* readAhead(path: string, label: string): AsyncGenerator<Uint8Array, void> {
  const progress = progressLine(label);
  try {
    const file = await open(path, "r");
    try {
      const before = fstatSync(file.fd);
      const buffers = [Buffer.allocUnsafeSlow(READ_BYTES), Buffer.allocUnsafeSlow(READ_BYTES)];
      let reading = file.read(buffers[0], 0, READ_BYTES, null);
      for (let turn = 1, done = 0; ; turn++) {
        const { buffer, bytesRead } = await reading;
        if (bytesRead === 0) break;
        reading = file.read(buffers[turn % 2], 0, READ_BYTES, null);
        reading.catch(() => undefined);
        if (before.size > 0) progress.show((done += bytesRead) / before.size);
        yield buffer.subarray(0, bytesRead);
      }
      const after = fstatSync(file.fd);
      if (before.isFile() && (after.size !== before.size || after.mtimeMs !== before.mtimeMs))
        throw changedWhileRead(path);
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileFault("read", quoted(path), error);
  } finally {
    progress.clear();
  }
}

/** A folder by a path that ends in its name, as "papers/" and "." do not. */
function byName(folder: string): string {
  const named = /^\.{0,2}$/.test(basename(folder))
    ? resolve(folder)
    : join(dirname(folder), basename(folder));
  return basename(named) === "" ? join(named, "disk") : named;
}

/** What is to be sealed, and what to tell of it afterwards. */
export interface Plain {
  pieces: AsyncGenerator<Uint8Array, void>;
  summary: string[];
}

/** A file as it is, or a folder as a ZIP that leaves out `outputs`. */
export async function plainOf(path: string, outputs: readonly string[]): Promise<Plain> {
  if (!isFolder(path)) return { pieces: readAhead(path, "Sealing"), summary: [] };
  return (await import("./folder.js")).packFolder(path, basename(byName(path)), outputs);
}

/** Checks the name of the sealed file, and gives it. */
export function sealedPath(
  path: string,
  flags: { sealed?: string; force?: boolean; passphraseFile?: string },
): string {
  const sealed = flags.sealed ?? (isFolder(path) ? `${byName(path)}.zip.age` : `${path}.age`);
  if (sealed === STDIN)
    throw usageError("A sealed file must go to a disk.", "Give --sealed the name of a file.");
  checkTarget(sealed, flags.force, [path, flags.passphraseFile]);
  return sealed;
}

async function* noted(pieces: Plain["pieces"], fingerprint: Fingerprint): Plain["pieces"] {
  for await (const piece of pieces) {
    fingerprint.add(piece);
    yield piece;
  }
}

/** A sealed file that is kept only if all of it opens, and gives what was read. */
export async function checkedOutput(
  { pieces }: Plain,
  sealed: string,
  recipient: string,
  identity: string,
): Promise<Output & Pick<Plain, "pieces">> {
  const { input, check } = (await import("./check-sealed.js")).sealedCheck(identity);
  return { path: sealed, pieces: sealStream(recipient, noted(pieces, input), nodeAead), check };
}

/** Seals up to `most` bytes now. If that is all, `bytes` is the sealed file. `pieces` gives all of it either way. */
export async function sealAhead(
  sealing: Plain["pieces"],
  most: number,
): Promise<{ bytes: Uint8Array | undefined; pieces: Plain["pieces"] }> {
  const start: Uint8Array[] = [];
  let length = 0;
  while (length <= most) {
    const { value } = await sealing.next();
    if (!value) break;
    start.push(value);
    length += value.length;
  }
  async function* pieces(): Plain["pieces"] {
    yield* start;
    yield* sealing;
  }
  return { bytes: length <= most ? Buffer.concat(start) : undefined, pieces: pieces() };
}

export async function sealCommand(
  path: string,
  flags: { recipient: string; sealed?: string; force?: boolean },
): Promise<void> {
  checkSource(path, "the file to seal");
  const sealed = sealedPath(path, flags);
  warnIfSealed(
    sealed,
    "What it holds will be gone, and they open the new file only if the recipient is theirs.",
  );
  const plain = await plainOf(path, [sealed]);
  const pieces = sealStream(flags.recipient, plain.pieces, nodeAead);
  await writeFiles([{ path: sealed, pieces }], { force: flags.force });
  say(
    `Sealed ${quoted(path)} to ${quoted(sealed)}. The shares that were handed out open it.`,
    ...plain.summary,
  );
}

export async function openSealed(
  identity: string,
  sealed: string,
  path: string,
  force: boolean | undefined,
): Promise<void> {
  await writeFiles([{ path, pieces: openStream(identity, readAhead(sealed, "Opening"), nodeAead) }], {
    force,
  });
}
