// What examined shares come to, as facts. recover.ts words it for programs.
import type { Fact } from "../base/fact.js";
import { Fault, type Problem } from "../base/fault.js";
import type { Opened } from "../base/findings.js";
import type { OnProgress, Progress } from "../base/report.js";
import type { Verdict } from "../base/verdict.js";
import type { Examined } from "./examine.js";
import type { Format } from "./formats.js";

export interface Summary {
  format: Format;
  shares: Verdict[];
  backup?: Progress;
  verified: boolean;
  warnings: Fact[];
}

export interface Assessment extends Summary {
  /** Why these shares, with the passphrase if there is one, do not bring the secret back. */
  problem?: Problem;
}

/** `opened` is the result, once there is one. */
export function summary({ format, findings }: Examined, passphrase?: string, opened?: Opened): Summary {
  const { backup, verified = false } = findings;
  const shares = opened?.shares ?? findings.shares;
  const unmasked = shares.filter(
    ({ status }, i) => status === "false" && findings.shares[i].status !== "false",
  );
  const warnings = [...unmasked.flatMap(({ says }) => says), ...findings.warnings];
  const idle = passphrase !== undefined && backup?.passphrase === "none";
  const result: Summary = {
    format,
    shares,
    verified: verified && (opened !== undefined || !findings.checkedByOpening),
    warnings: idle ? [...warnings, "passphrase.notUsed"] : warnings,
  };
  if (backup) result.backup = backup;
  return result;
}

/** Opens the backup and keeps nothing of it. It needs no passphrase, but checks one that is given. */
export async function assess(
  examined: Examined,
  passphrase?: string,
  onProgress?: OnProgress,
): Promise<Assessment> {
  let { problem } = examined.findings;
  let opened: Opened | undefined;
  try {
    opened = await examined.findings.open?.(passphrase, onProgress);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const { code, why, next } = error;
    if (code !== "PASSPHRASE_NEEDED") problem = { code, why, next };
  }
  return { ...summary(examined, passphrase, opened), ...(problem && { problem }) };
}
