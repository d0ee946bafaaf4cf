import type { ErrorCode } from "./errors.js";
import type { Facts } from "./fact.js";
import type { Verdict } from "./verdict.js";

/** Why something cannot be done, and what to do next. */
export interface Problem {
  code: ErrorCode;
  why: Facts;
  next: Facts;
}

/** A problem that is thrown. It becomes a `SecretShareError` where it leaves the library. */
export class Fault extends Error implements Problem {
  constructor(
    readonly code: ErrorCode,
    readonly why: Facts,
    readonly next: Facts,
    readonly shares: readonly Verdict[] = [],
  ) {
    super(code);
  }

  static of({ code, why, next }: Problem, shares?: readonly Verdict[]): Fault {
    return new Fault(code, why, next, shares);
  }
}

export function badOption(why: Facts, next: Facts): Fault {
  return new Fault("BAD_OPTION", why, next);
}

export function readBackFailed(): Fault {
  return new Fault("READ_BACK_FAILED", "split.readBackFailed", "split.readBackFailed.hint");
}
