// A command changes all its outputs or none. Files get mode 0600, and replace nothing without --force.
import { closeSync } from "node:fs";
import { SecretShareError } from "../base/errors.js";
import { Change } from "./change.js";
import { fileFault, refusalIn } from "./faults.js";
import { quoted } from "./input.js";
import { heedSignals, onInterrupt } from "./interrupt.js";
import { type Pieces, pour } from "./pour.js";
import { warn } from "./say.js";

export interface Check {
  /** For a draft that is whole. Throws if it must not be kept. */
  verdict(): Promise<void>;
  stop(): Promise<unknown>;
}

export interface Output {
  path: string;
  pieces: Pieces;
  /** Starts to read the draft, as it grows. */
  check?: (draft: string) => Check;
}

export interface WriteOptions {
  force: boolean | undefined;
  /** Made first, if it is not there. */
  folder?: string | undefined;
  /** What goes to stdout cannot be taken back, so it comes last. If it fails, the files are put back. */
  print?: (() => void) | undefined;
}

async function writeDraft(change: Change, { path, pieces, check }: Output): Promise<void> {
  let checking: Check | undefined;
  try {
    const { draft, fd } = change.openDraft(path);
    checking = check?.(draft);
    await pour(pieces, fd).finally(() => {
      closeSync(fd);
    });
    await checking?.verdict();
  } catch (error) {
    throw fileFault("write", quoted(path), error);
  } finally {
    await checking?.stop();
  }
}

/** Writes drafts beside their places, and names them only once all are safely on disk. */
export async function writeFiles(
  outputs: readonly Output[],
  { force = false, folder, print }: WriteOptions,
): Promise<void> {
  const change = new Change(force);
  const release = onInterrupt(() => change.undo());
  try {
    if (folder !== undefined) change.makeFolder(folder);
    for (const output of outputs) await writeDraft(change, output);
    change.place();
    await heedSignals();
    print?.();
    warn(...change.finish());
  } catch (error) {
    const left = change.undo();
    const refusal = refusalIn(error);
    if (!refusal) {
      warn(...left);
      throw error;
    }
    const state = left.length > 0 ? left : ["No file was changed."];
    throw new SecretShareError(refusal.code, refusal.message, [refusal.hint, ...state].join(" "));
  } finally {
    release();
  }
}
