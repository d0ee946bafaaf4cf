// stdout carries the result alone; all else goes to stderr.
import { fstatSync, fsyncSync, ftruncateSync, type Stats, writeSync } from "node:fs";
import type { Fact } from "../base/fact.js";
import { say as words } from "../language/say.js";
import { fileFault, systemCode } from "./faults.js";
import { forPeople } from "./wrap.js";

export function isTerminal(fd: 0 | 1 | 2): boolean {
  try {
    // The tty module takes a while to load, and a pipe or a file needs none.
    return fstatSync(fd).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(fd);
  } catch {
    return false;
  }
}

/** Runs a read or write again until a descriptor that someone left non-blocking is ready. */
export function whenReady(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function write(fd: 1 | 2, data: string | Uint8Array): void {
  if (process.platform === "win32" && isTerminal(fd)) {
    // A Windows console shows all characters only through Node's own stream, which tells of a fault too late.
    (fd === 1 ? process.stdout : process.stderr).write(data);
    return;
  }
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(fd, bytes, done));
}

/** Waits until the disk has it, on a file system that can tell. */
export function flush(fd: number): void {
  try {
    fsyncSync(fd);
  } catch (error) {
    if (!["EINVAL", "ENOTSUP", "ENOSYS"].includes(systemCode(error) ?? "")) throw error;
  }
}

/** Cuts a failed result off the file that stdout is, unless something else may have written there too. */
function takeBack(before: Stats, length: number): void {
  try {
    const stderr = fstatSync(2);
    const shared = stderr.ino === before.ino && stderr.dev === before.dev;
    const grown = fstatSync(1).size - before.size;
    if (!shared && grown > 0 && grown <= length) ftruncateSync(1, before.size);
  } catch {
    // The fault that led here is the one to report.
  }
}

function stdoutFile(): Stats | undefined {
  try {
    const stats = fstatSync(1);
    return stats.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** Where stdout is a file, the data is on the disk when this returns. */
export function print(data: string | Uint8Array): void {
  const file = stdoutFile();
  try {
    write(1, data);
    if (file) flush(1);
  } catch (error) {
    if (file) takeBack(file, Buffer.byteLength(data));
    throw fileFault("write", "the output", error);
  }
}

export function writeStderr(text: string): void {
  try {
    write(2, text);
  } catch {
    // With stderr gone there is nowhere to report that.
  }
}

/** Lines for people. */
export function say(...lines: string[]): void {
  writeStderr(forPeople(lines, isTerminal(2) ? process.stderr.columns : undefined));
}

/** Lines for people that are the command's result. */
export function printLines(lines: readonly string[]): void {
  print(forPeople(lines, isTerminal(1) ? process.stdout.columns : undefined));
}

export function warn(...warnings: string[]): void {
  say(...warnings.map((warning) => `warning: ${warning}`));
}

export function warnOf(facts: readonly Fact[]): void {
  warn(...facts.map(words));
}

/** Progress on one line of a terminal. */
export function progressLine(label: string): { show: (done: number) => void; clear: () => void } {
  const terminal = isTerminal(2);
  let shown = -1;
  return {
    show(done) {
      const percent = Math.min(100, Math.floor(done * 100));
      if (terminal && percent !== shown) writeStderr(`\r${label}: ${(shown = percent)}%`);
    },
    clear() {
      if (shown >= 0) writeStderr("\r\x1b[K");
    },
  };
}

/** Runs long work, and shows its progress. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (done: number) => void) => Promise<T>,
): Promise<T> {
  const { show, clear } = progressLine(label);
  try {
    return await work(show);
  } finally {
    clear();
  }
}
