// The proof that a new sealed file gives its input back. Opening takes as long as sealing, so the two run side by side.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { SecretShareError } from "../base/errors.js";
import type { CheckJob } from "./check-thread.js";
import { type Fingerprint, fingerprint, KEY_BYTES } from "./fingerprint.js";
import type { Check } from "./output.js";

/** A small heap frees each chunk soon, and a small code range lets the thread start under `ulimit -v`. */
const resourceLimits = { maxYoungGenerationSizeMb: 1, codeRangeSizeMb: 16 };

function differs(): SecretShareError {
  return new SecretShareError(
    "READ_BACK_FAILED",
    "The new sealed file did not give the original back, so no share was handed out.",
    "The disk or the memory may be faulty. Try another disk, or another computer.",
  );
}

/** `input` must be given all that is sealed. */
export function sealedCheck(identity: string): { input: Fingerprint; check: (draft: string) => Check } {
  const key = randomBytes(KEY_BYTES);
  const input = fingerprint(key);
  const check = (draft: string): Check => {
    const job: CheckJob = { draft, identity, key, written: new Int32Array(new SharedArrayBuffer(4)) };
    const thread = new Worker(join(import.meta.dirname, "check-thread.js"), {
      workerData: job,
      resourceLimits,
    });
    const answer = new Promise<unknown>((resolve) => {
      thread.on("message", resolve).on("error", resolve).on("exit", resolve);
    });
    return {
      async verdict() {
        Atomics.store(job.written, 0, 1);
        const opened = await answer;
        if (!(opened instanceof Uint8Array && input.end().equals(opened))) throw differs();
      },
      stop: () => thread.terminate(),
    };
  };
  return { input, check };
}
