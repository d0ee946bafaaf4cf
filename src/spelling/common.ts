// What all codes of a backup have in common, and where a scrap has it.
import { ELEMENT_BYTES } from "../math/field.js";
import { shareToBytes } from "../scheme/layout.js";
import type { Share } from "../scheme/share.js";
import { folded, PREFIX } from "./alphabet.js";
import { CHECKSUM_BYTES, type Shape, shapeOf, shareToCode, SYMBOL_BITS } from "./code.js";

/** Places in a code, from 0 and with the prefix. A character that is partly a holder's own counts as theirs. */
export interface Parts {
  /** The holder's point is from `own` up to `common`; the tag and the ciphertext then run up to `checks`. */
  own: number;
  common: number;
  checks: number;
  length: number;
}

/** A share's place and y. */
export const POINT_BYTES = 1 + ELEMENT_BYTES;

export function partsOf(headerBytes: number, shape: Shape): Parts {
  const place = (bytes: number): number => PREFIX.length + (bytes * 8) / SYMBOL_BITS;
  return {
    own: Math.floor(place(headerBytes)),
    common: Math.ceil(place(headerBytes + POINT_BYTES)),
    checks: Math.floor(place(shape.bytes - CHECKSUM_BYTES)),
    length: PREFIX.length + shape.length,
  };
}

/** So many characters in a row, 40 bits in either case, are not alike by chance. */
export const RUN = 8;
/** They reach over three printed lines. */
const RUNS_SOUGHT = 15;

/** Character `at` of a scrap begins a run that the model has at `place`. */
export interface Anchor {
  at: number;
  place: number;
}

/** A whole code, as the model for the others of its backup. */
export class Model {
  readonly code: string;
  readonly shape: Shape;
  readonly parts: Parts;
  private readonly folded: string;
  private runs: Map<string, number> | undefined;
  private sought: RegExp | undefined;

  constructor(readonly share: Share) {
    this.code = shareToCode(share);
    this.folded = folded(this.code);
    this.shape = shapeOf(shareToBytes(share, CHECKSUM_BYTES).length);
    this.parts = partsOf(share.envelope.headerBytes.length, this.shape);
  }

  /** The draft with all that is common put right. */
  filled(draft: string): string {
    const { own, common, checks, length } = this.parts;
    const whole = draft.padEnd(length, "?");
    return (
      this.code.slice(0, own) +
      whole.slice(own, common) +
      this.code.slice(common, checks) +
      whole.slice(checks, length)
    );
  }

  /** Runs of the common part among these characters, in order and apart. */
  anchorsIn(chars: string): Anchor[] {
    const { common, checks, length } = this.parts;
    if (!this.runs) {
      this.runs = new Map();
      for (let place = common; place + RUN <= checks; place++)
        this.runs.set(this.folded.slice(place, place + RUN), place);
    }
    const given = folded(chars.slice(0, 2 * length));
    const anchors: Anchor[] = [];
    for (let at = 0, least = common; at + RUN <= given.length && least + RUN <= checks; at++) {
      const place = this.runs.get(given.slice(at, at + RUN)) ?? -1;
      if (place < least) continue;
      anchors.push({ at, place });
      least = place + RUN;
      at += RUN - 1;
    }
    return anchors;
  }

  /** The places of the common part at which a draft can be read, sorted by whether it agrees. */
  compare(draft: string): { same: number[]; different: number[] } {
    const given = folded(draft.slice(0, this.parts.checks));
    const [same, different]: number[][] = [[], []];
    for (let place = this.parts.common; place < given.length; place++)
      if (given[place] !== "?") (given[place] === this.folded[place] ? same : different).push(place);
    return { same, different };
  }

  /** Finds the start of the common part in any text, in either case and however it is spaced. */
  get pattern(): RegExp {
    if (this.sought) return this.sought;
    const { common, checks } = this.parts;
    const classes: Partial<Record<string, string>> = { 0: "[0o]", 1: "[1il|]", "+": "\\+" };
    const runs: string[] = [];
    for (let place = common; place + RUN <= checks && runs.length < RUNS_SOUGHT; place += RUN) {
      const run = Array.from(this.folded.slice(place, place + RUN), (char) => classes[char] ?? char);
      runs.push(run.join(`[-\\s_.,;"]{0,${RUN}}`));
    }
    return (this.sought = new RegExp(runs.join("|"), "gi"));
  }
}
