import { type ErrorCode, SecretShareError } from "../base/errors.js";
import { wordedError } from "../language/public.js";

export function usageError(message: string, hint: string): SecretShareError {
  return new SecretShareError("BAD_OPTION", message, hint);
}

/** One of our own refusals, in words, whichever part it came from. */
export function refusalIn(error: unknown): SecretShareError | undefined {
  const worded = wordedError(error);
  return worded instanceof SecretShareError ? worded : undefined;
}

export function codeOf(error: unknown): ErrorCode | undefined {
  return refusalIn(error)?.code;
}

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

const NO_ROOM = ["the disk is full", "Free some room, or choose another disk."];
const NO_RIGHT = ["permission is denied", "Check the permissions, or choose another place."];
const NO_PATH = ["there is no such file or folder", "Check the name."];

const CAUSES: Partial<Record<string, string[]>> = {
  ENOENT: NO_PATH,
  ENOTDIR: ["part of its path is not a folder", "Check the name."],
  EEXIST: ["something else has that name", "Choose another name."],
  EISDIR: ["it is a folder", "Name a file."],
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  EROFS: ["the disk is read-only", "Choose another disk."],
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: ["the file would be larger than this disk allows", "Choose another disk."],
  ENAMETOOLONG: ["the name is too long", "Choose a shorter one."],
  EPIPE: ["the program that was reading it has gone", "Check the command after the |."],
};

/** A system error in plain words. Our own errors pass through. */
export function fileFault(action: "read" | "write", what: string, error: unknown): SecretShareError {
  const refusal = refusalIn(error);
  if (refusal) return refusal;
  const code = systemCode(error) ?? "an unknown fault";
  const [cause, hint] = CAUSES[code] ?? [`the system reports ${code}`, "Check the disk, and try again."];
  return new SecretShareError(
    action === "read" ? "BAD_INPUT" : "CANNOT_WRITE",
    `Cannot ${action} ${what}: ${cause}.`,
    hint,
  );
}
