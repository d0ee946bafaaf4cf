// What programs get: the same facts, with `message` and `hint` as strings.
import { SecretShareError } from "../base/errors.js";
import { Fault } from "../base/fault.js";
import type { ShareReport } from "../base/report.js";
import type { Verdict } from "../base/verdict.js";
import { say } from "./say.js";

export function wordedVerdict({ says, ...report }: Verdict): ShareReport {
  return Object.assign(report, { message: say(says) });
}

/** A fault as the error that programs catch. Any other error stays as it is. */
export function wordedError(error: unknown): unknown {
  if (!(error instanceof Fault)) return error;
  return new SecretShareError(error.code, say(error.why), say(error.next), error.shares.map(wordedVerdict));
}

export async function inWords<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw wordedError(error);
  }
}
