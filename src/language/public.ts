// What programs get: the same facts, with `message` and `hint` as strings.
import { SecretShareError } from "../base/errors.js";
import { badOption, Fault } from "../base/fault.js";
import type { ShareReport, Worded } from "../base/report.js";
import type { Verdict } from "../base/verdict.js";
import { ENGLISH, type Language } from "./say.js";

export const verdictIn =
  ({ say }: Language) =>
  ({ says, ...report }: Verdict): ShareReport =>
    Object.assign(report, { message: say(says) });

export const wordedVerdict = verdictIn(ENGLISH);

/** A fault as the error that programs catch. Any other error stays as it is. */
export function wordedError(error: unknown, language = ENGLISH): unknown {
  if (!(error instanceof Fault)) return error;
  const { say } = language;
  return new SecretShareError(
    error.code,
    say(error.why),
    say(error.next),
    error.shares.map(verdictIn(language)),
  );
}

/** Not every caller is TypeScript, so the tag may be anything. */
export async function languageOf(tag: unknown): Promise<Language> {
  if (tag === undefined) return ENGLISH;
  if (typeof tag !== "string") throw wordedError(badOption("option.badLanguage", "option.badLanguage.hint"));
  return (await import("./load.js")).loadLanguage(tag);
}

/** The work starts at once, before its caller can wipe or change what it passed. */
export async function inWords<T, Told = T>(
  options: Worded | null | undefined,
  work: () => Promise<T>,
  told: (result: T, language: Language) => Told,
): Promise<Told> {
  const [[outcome], language] = await Promise.all([
    Promise.allSettled([(async () => work())()]),
    languageOf(options?.language),
  ]);
  if (outcome.status === "rejected") throw wordedError(outcome.reason, language);
  return told(outcome.value, language);
}

/** For a result that holds no sentence. */
export const asItIs = <T>(result: T): T => result;
