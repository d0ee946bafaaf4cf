// A thread of its own, which opens a sealed file while that is still being written. It answers with the fingerprint
// of what came out, or with null where the file does not open.
import { openSync, readSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { openStream } from "../files/age.js";
import { nodeAead } from "./aead.js";
import { fingerprint } from "./fingerprint.js";

export interface CheckJob {
  draft: string;
  identity: string;
  key: Uint8Array;
  /** Shared. Becomes 1 once the file is whole. */
  written: Int32Array;
}

const READ_BYTES = 1 << 20;
const WAIT_MS = 10;

// eslint-disable-next-line @typescript-eslint/require-await -- this thread may block, but openStream takes a stream
async function* follow({ draft, written }: CheckJob): AsyncGenerator<Uint8Array> {
  // Node closes it when the thread ends.
  const fd = openSync(draft, "r");
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  for (;;) {
    // Looked at before the read, or the last bytes could come between the two.
    const whole = Atomics.load(written, 0) === 1;
    const length = readSync(fd, buffer);
    if (length > 0) yield buffer.subarray(0, length);
    else if (whole) return;
    else Atomics.wait(written, 0, 0, WAIT_MS);
  }
}

async function check(job: CheckJob): Promise<Uint8Array> {
  const opened = fingerprint(job.key);
  for await (const piece of openStream(job.identity, follow(job), nodeAead)) opened.add(piece);
  return opened.end();
}

void check(workerData as CheckJob)
  .catch(() => null)
  .then((result) => parentPort?.postMessage(result));
