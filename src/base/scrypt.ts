// scrypt: Node's own where there is one, which is quicker and runs off the main thread; elsewhere noble's.
import { scryptAsync } from "@noble/hashes/scrypt.js";
import type { OnProgress } from "./report.js";

export interface Cost {
  N: number;
  r: number;
  p: number;
}

/** As much of Node as is used here. */
interface Host {
  process?: {
    getBuiltinModule?: (name: "node:crypto") => {
      scrypt: (
        password: Uint8Array,
        salt: Uint8Array,
        length: number,
        options: Cost & { maxmem: number },
        done: (error: Error | null, key: Uint8Array) => void,
      ) => void;
    };
  };
}

/** Milliseconds of work between reports of progress. */
const TICK = 50;

/** noble's runs take turns, so that a phone needs the memory of only one. */
let turn: Promise<unknown> = Promise.resolve();

export async function scrypt(
  password: Uint8Array,
  salt: Uint8Array,
  length: number,
  cost: Cost,
  onProgress: OnProgress = () => undefined,
): Promise<Uint8Array> {
  const node = (globalThis as Host).process?.getBuiltinModule?.("node:crypto");
  if (!node) {
    const key = turn.then(() =>
      scryptAsync(password, salt, { ...cost, dkLen: length, asyncTick: TICK, onProgress }),
    );
    turn = key.then(
      () => undefined,
      () => undefined,
    );
    return key;
  }
  onProgress(0);
  const key = await new Promise<Uint8Array>((resolve, reject) => {
    // The cost has been bounded already.
    node.scrypt(password, salt, length, { ...cost, maxmem: Number.MAX_SAFE_INTEGER }, (error, bytes) => {
      if (error) reject(error);
      else resolve(bytes);
    });
  });
  onProgress(1);
  return key;
}
