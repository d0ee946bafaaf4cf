// What is typed where a file's name belongs may be a secret, and nothing tells a password from a mistyped name.
// So an input is quoted only once it is known to be a file. Until then it goes by its place.
import { existsSync, statSync } from "node:fs";
import { SecretShareError } from "../base/errors.js";
import { findShares } from "../spelling/find.js";
import { fileFault, usageError } from "./faults.js";
import { STDIN } from "./input.js";

export const NEVER_AN_ARGUMENT = "A secret, share or passphrase is never taken as an argument.";
const CLEAR_HISTORY = "Then clear your shell's history.";

/** `role` tells which argument it is, such as "the file after --file". */
export function checkExists(path: string, role: string, advice = ""): void {
  try {
    if (path !== STDIN) statSync(path);
  } catch (error) {
    const { code, message, hint } = fileFault("read", role, error);
    throw new SecretShareError(code, message, `${hint} It is not shown, in case it is a secret.${advice}`);
  }
}

/** Any argument, lest a code or key become the name of an output or a group, and be shown as that. */
export function refuseKeys(args: readonly string[]): void {
  const at = args.findIndex((arg) => /SS1:\S{20}|AGE-SECRET-KEY-1/i.test(arg) && !existsSync(arg));
  if (at < 0) return;
  throw usageError(
    `Argument ${at + 1} looks like a share or a secret key. These are never taken as arguments, which other programs can see.`,
    `Paste shares at the prompt, or put them in a file; a recipient begins with age1. ${CLEAR_HISTORY}`,
  );
}

export function checkShareFiles(paths: readonly string[]): void {
  const missing = paths.filter((path) => path !== STDIN && !existsSync(path));
  if (missing.length === 0) return;
  const text = missing.join(" ");
  const shareLike =
    missing.some((path) => /^[^./\\]*[^\s./\\]{20}[^.]*$/.test(path)) || /SS1:|(?:[a-z]+ ){8}/.test(text);
  if (shareLike || findShares([text]).sightings.length > 0) {
    throw usageError(
      "An argument names no file, and looks like a share. Shares are never taken as arguments, which other programs can see.",
      `Run the command with no argument and paste the shares, or put them in a file. ${CLEAR_HISTORY}`,
    );
  }
  const at = paths.indexOf(missing[0]);
  const afterFlag = process.argv[process.argv.indexOf(missing[0]) - 1] === "--passphrase";
  checkExists(
    missing[0],
    paths.length === 1 ? "the file of shares" : `file ${at + 1} of the ${paths.length} files of shares`,
    afterFlag ? " --passphrase takes no value: it asks for the passphrase." : "",
  );
}
