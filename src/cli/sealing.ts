// Sealed files from disk to disk.
import { fstatSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { SecretShareError } from "../base/errors.js";
import { openStream, sealStream } from "../files/age.js";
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
  try {
    if (statSync(path).isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  } catch (error) {
    throw fileFault("read", quoted(path), error);
  }
}

/** Reads into one buffer while the other is worked on. */
async function* readAhead(
  path: string,
  label: string,
  fingerprint?: Fingerprint,
): AsyncGenerator<Uint8Array> {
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
        const piece = buffer.subarray(0, bytesRead);
        fingerprint?.add(piece);
        yield piece;
      }
      const after = fstatSync(file.fd);
      if (before.isFile() && (after.size !== before.size || after.mtimeMs !== before.mtimeMs)) {
        throw new SecretShareError(
          "BAD_INPUT",
          `${quoted(path)} changed while it was read.`,
          "Close the program that writes it, and try again.",
        );
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileFault("read", quoted(path), error);
  } finally {
    progress.clear();
  }
}

/** Checks the name of the sealed file, and gives it. */
export function sealedPath(
  path: string,
  flags: { sealed?: string; force?: boolean; passphraseFile?: string },
): string {
  const sealed = flags.sealed ?? `${path}.age`;
  if (sealed === STDIN)
    throw usageError("A sealed file must go to a disk.", "Give --sealed the name of a file.");
  checkTarget(sealed, flags.force, [path, flags.passphraseFile]);
  return sealed;
}

/** A sealed file that is kept only if all of it opens, and gives what was read from `path`. */
export async function checkedOutput(
  path: string,
  sealed: string,
  recipient: string,
  identity: string,
): Promise<Output> {
  const { input, check } = (await import("./check-sealed.js")).sealedCheck(identity);
  return { path: sealed, pieces: sealStream(recipient, readAhead(path, "Sealing", input), nodeAead), check };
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
  const pieces = sealStream(flags.recipient, readAhead(path, "Sealing"), nodeAead);
  await writeFiles([{ path: sealed, pieces }], { force: flags.force });
  say(`Sealed ${quoted(path)} to ${quoted(sealed)}. The shares that were handed out open it.`);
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
