// Reports as programs get them.
import type { Assessment, Summary } from "../backup/assess.js";
import type { Format } from "../backup/formats.js";
import type { ErrorCode } from "../base/errors.js";
import type { Progress, ShareReport } from "../base/report.js";
import { verdictIn } from "../language/public.js";
import { ENGLISH, type Language } from "../language/say.js";

export interface Report {
  format: Format;
  /** One for each share that was found, in the order in which they were met. */
  shares: ShareReport[];
  backup?: Progress;
  /** False where nothing vouches for the result, as with too few shares or a format without a checksum. */
  verified: boolean;
  /** Show these to people, beside the result. */
  warnings: string[];
}

export interface Checked extends Report {
  /** Whether these shares, with the passphrase if there is one, bring the secret back. */
  recoverable: boolean;
  /** Why not. */
  problem?: { code: ErrorCode; message: string; hint: string };
}

export function reportOf(
  { format, shares, backup, verified, warnings }: Summary,
  language: Language,
): Report {
  const report: Report = {
    format,
    shares: shares.map(verdictIn(language)),
    verified,
    warnings: warnings.map(language.say),
  };
  if (backup) report.backup = backup;
  return report;
}

export function checkedOf(assessment: Assessment, language = ENGLISH): Checked {
  const { say } = language;
  const { problem } = assessment;
  const checked: Checked = { recoverable: !problem, ...reportOf(assessment, language) };
  if (problem) checked.problem = { code: problem.code, message: say(problem.why), hint: say(problem.next) };
  return checked;
}
