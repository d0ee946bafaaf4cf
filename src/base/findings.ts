import type { Fact } from "./fact.js";
import type { Problem } from "./fault.js";
import type { OnProgress, Progress, Secret } from "./report.js";
import type { Verdict } from "./verdict.js";

export type Open = (passphrase: string | undefined, onProgress?: OnProgress) => Promise<Secret>;

/** What a reader of any format makes of the shares at hand: either a way to the secret, or why not. */
export type Findings = {
  shares: Verdict[];
  backup?: Progress;
  /** What people should know about the result. */
  warnings: Fact[];
} & (
  | { problem: Problem; open?: undefined; verified?: undefined }
  | {
      problem?: undefined;
      /** Whether a checksum or a spare share vouches for the result. */
      verified: boolean;
      open: Open;
    }
);
