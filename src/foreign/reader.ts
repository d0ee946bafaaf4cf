// What the module of a format exports, as `search`.
import type { Problem } from "../base/fault.js";
import type { Findings } from "../base/findings.js";

export interface ReaderOptions {
  /** The format's name, as people know it. */
  tool: string;
  /** The caller has said that the shares are of this format. */
  named: boolean;
  /** How many shares the secret needs, for shares that do not tell. */
  threshold?: number | undefined;
  /** The secret was split as hex digits, or is wanted as them: give its bytes, and no text. */
  hex?: boolean | undefined;
  /** Whether ssss ran with its diffusion layer. Left out unless the person has said so. */
  diffusion?: boolean | undefined;
  /** The person has confirmed the corrections that codex32's checksum offers. */
  acceptCorrections?: boolean | undefined;
  /** The texts as they were given, for a format in which every character counts. */
  originals?: readonly string[] | undefined;
}

export interface Sought {
  /** `maybe`: something else could look the same, so the format must be named. */
  likeness: "none" | "maybe" | "sure";
  /** What to say of a `maybe`, where naming the format would not help. */
  instead?: Problem | undefined;
  /** Combines the shares that were found. */
  judge: () => Findings;
  /** These texts without those shares, where parts of them could pass for another format's. */
  rest?: (texts: readonly string[]) => string[];
}

/** Looks for a format's shares in texts that have been through `tidy`. It throws only TOO_LARGE. */
export type Search = (texts: readonly string[], options: ReaderOptions) => Sought;
