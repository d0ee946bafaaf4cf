import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import type { Repair } from "../base/report.js";
import type { Held } from "../scheme/combine.js";

/** Something in a text that is, or was meant to be, a share. */
export interface Sighting {
  spelling: "code" | "words";
  start: number;
  end: number;
  /** `later` and `invalid` passed their checksum; see `shareFromBytes`. */
  content: Held | "unreadable" | "later" | "invalid";
  repairs: Repair[];
}

export function refuseTooMany(shares: number): void {
  if (shares <= LIMITS.sharesFound) return;
  throw new Fault(
    "TOO_LARGE",
    { fact: "input.tooManyShares", most: LIMITS.sharesFound },
    "input.tooManyShares.hint",
  );
}
