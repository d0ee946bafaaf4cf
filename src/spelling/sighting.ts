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
  /** The places of those repairs that only put a letter's case right. */
  recased?: number[];
  /**
   * This copy was not enough alone, and what it lacks was taken from another code. `checked`: its checksum holds.
   * Otherwise only the tag can judge its point: all that was typed of a `likely` one fits, and of a `doubtful` one not.
   */
  completed?: "checked" | "likely" | "doubtful";
  /** What is amiss with a code that is unreadable, or would be if its point were false. */
  damage?: Damage;
}

export interface Located extends Sighting {
  /** Which text, from 0, and which line of it, from 1. */
  input: number;
  line: number;
}

export interface Damage {
  /** How many characters it has, and how many it needs at least. */
  have: number;
  length: number;
  startLost: boolean;
  /** The groups that look wrong, from 1. */
  groups: number[];
  /** Beside a whole code of its backup: how many of its first characters would be enough. */
  enough?: number;
  /** There are whole codes, and what it has of the common part fits none of them. */
  stranger: boolean;
}

export function refuseTooMany(shares: number): void {
  if (shares <= LIMITS.sharesFound) return;
  throw new Fault(
    "TOO_LARGE",
    { fact: "input.tooManyShares", most: LIMITS.sharesFound },
    "input.tooManyShares.hint",
  );
}
