// Whether a name may be written to.
import { closeSync, fstatSync, lstatSync, openSync, readSync, statSync, type BigIntStats } from "node:fs";
import { SecretShareError } from "../base/errors.js";
import { isSealed } from "../intake/kinds/sealed.js";
import { quoted } from "./input.js";
import { warn } from "./say.js";

/** Windows' file numbers do not fit a double. */
const EXACT = { bigint: true } as const;

function orNothing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** What has this name, without following a link. */
export function entryAt(path: string): BigIntStats | undefined {
  return orNothing(() => lstatSync(path, EXACT));
}

function isSame(path: string, other: () => BigIntStats): boolean {
  const [a, b] = [orNothing(() => statSync(path, EXACT)), orNothing(other)];
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

function refusal(path: string, why: string, hint = "Choose another name."): SecretShareError {
  return new SecretShareError("CANNOT_WRITE", `${quoted(path)} ${why}.`, hint);
}

export function alreadyThere(path: string): SecretShareError {
  return refusal(path, "is already there", "Choose another name, or pass --force to replace it.");
}

export function namedTwice(path: string): SecretShareError {
  return refusal(path, "would have to hold two things");
}

/** What is printed into a file that is replaced is lost with it. */
export function checkNotStdout(path: string): void {
  if (isSame(path, () => fstatSync(1, EXACT))) throw namedTwice(path);
}

/** Refuses early, before anyone types a secret or waits for a large file. */
export function checkTarget(
  path: string,
  force: boolean | undefined,
  inputs: readonly (string | undefined)[] = [],
): void {
  const entry = entryAt(path);
  if (!entry) return;
  if (inputs.some((input) => input !== undefined && isSame(path, () => statSync(input, EXACT))))
    throw refusal(path, "is an input, which is never replaced");
  if (!entry.isFile())
    throw refusal(path, "is there already, and is not a plain file", "Give the name of a file.");
  if (!force) throw alreadyThere(path);
}

export function startOf(path: string): Uint8Array {
  const fd = openSync(path, "r");
  try {
    const start = Buffer.alloc(1024);
    readSync(fd, start);
    return start;
  } finally {
    closeSync(fd);
  }
}

/** Only a plain file is looked into: a pipe can be read only once. */
export function isSealedFile(path: string): boolean {
  return orNothing(() => statSync(path).isFile() && isSealed(startOf(path))) ?? false;
}

/** For a target that has passed `checkTarget`. It asks nothing, since scripts pass --force. */
export function warnIfSealed(path: string, afterwards: string): void {
  if (isSealedFile(path))
    warn(`Replacing ${quoted(path)}, a sealed file that older shares open. ${afterwards}`);
}
