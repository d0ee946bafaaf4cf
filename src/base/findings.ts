import type { Fact } from "./fact.js";
import type { Problem } from "./fault.js";
import type { OnProgress, Progress, Secret } from "./report.js";
import type { Verdict } from "./verdict.js";

export interface Opened extends Secret {
  /** The BIP-39 phrase that wallets make of the secret, in a format where they do. */
  phrase?: string | undefined;
  /** The verdicts, where only opening could settle which shares are false. */
  shares?: Verdict[] | undefined;
}

export interface Correction {
  code: string;
  /** Where it differs from what was given, counted from 1. */
  places: number[];
}

export type Open = (passphrase: string | undefined, onProgress?: OnProgress) => Promise<Opened>;

/** What a reader of any format makes of the shares at hand: either a way to the secret, or why not. */
export type Findings = {
  shares: Verdict[];
  backup?: Progress;
  /** What people should know about the result. */
  warnings: Fact[];
  /** For each share, a correction that is offered and was not used. It is for its holder's eyes, and in no report. */
  corrections?: (Correction | undefined)[];
  /** Nothing vouches for the shares until the passphrase has opened them. */
  checkedByOpening?: boolean;
} & (
  | { problem: Problem; open?: undefined; verified?: undefined }
  | {
      problem?: undefined;
      /** Whether a checksum or a spare share vouches for the result. */
      verified: boolean;
      open: Open;
    }
);
