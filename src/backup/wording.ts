// What people are told about shares. The library, the CLI and the page all say it in these words.
import { SecretShareError } from "../base/errors.js";
import type { Format, Progress, Repair, ShareReport } from "../base/report.js";
import { count, list } from "../base/text.js";
import type { Quorum, Rule } from "../scheme/share.js";

function quorum({ threshold, shares }: Quorum, noun: string): string {
  if (shares === 1) return `the one ${noun}`;
  if (threshold === shares) return shares === 2 ? `both ${noun}s` : `all ${shares} ${noun}s`;
  return `any ${threshold} of ${shares} ${noun}s`;
}

/** The rule as a phrase: "any 2 of 3 shares". */
export function rulePhrase(rule: Rule): string {
  if (!rule.groups) return quorum(rule, "share");
  const parts = rule.groups.map((group) => `${quorum(group, "share")} of "${group.name}"`);
  if (rule.threshold === rule.shares) return parts.join(", together with ");
  return rule.threshold === 1 ? parts.join(", or ") : `any ${rule.threshold} of these: ${parts.join("; ")}`;
}

export function ruleSentence(rule: Rule): string {
  return `To get the secret back, it takes ${rulePhrase(rule)}.`;
}

/** Where the loss of one share can destroy the backup. */
export function spareWarnings({ threshold, shares, groups }: Rule): string[] {
  if (threshold < shares) return [];
  const advice = "Make more shares than are needed.";
  if (!groups) return [`This rule has no spare share: if one is lost, the backup is lost. ${advice}`];
  return groups
    .filter((group) => group.threshold === group.shares)
    .map(
      ({ name }) =>
        `Group "${name}" is needed, and has no spare share: if one is lost, the backup is lost. ${advice}`,
    );
}

export const PASSPHRASE_WARNING =
  "If the passphrase is forgotten, the backup is lost: no number of shares can replace it.";

/** A secret or passphrase that is not quite what its owner thinks is as good as lost. */
export function edgeWarnings(given: {
  secret?: string | Uint8Array;
  passphrase?: string | undefined;
}): string[] {
  return Object.entries(given)
    .filter(([, text]) => typeof text === "string" && text.trim() !== text)
    .map(([what]) => `The ${what} begins or ends with a space or a line end. That was kept as part of it.`);
}

export function groupSentences({ groups = [] }: Progress): string[] {
  return groups.map(({ name, have, threshold }) =>
    have >= threshold
      ? `Group "${name}" is complete.`
      : `Group "${name}" has ${have} of ${threshold}, and lacks ${count(threshold - have, "share")}.`,
  );
}

/** "you have 1 of the 2 needed for backup 3F9A-12C4" */
export function havePhrase({ id = "", have, threshold = 0, groups }: Progress): string {
  return `you have ${have} of the ${groups ? count(threshold, "group") : threshold} needed for backup ${id}`;
}

const REPAIR_WORDS: Record<Repair["kind"], string> = {
  wrong: "wrong",
  unreadable: "unreadable",
  missing: "missing",
  extra: "too much before it",
};

function repairSentence({ repaired, spelling }: Omit<ShareReport, "message">): string {
  if (repaired.length === 0) return "";
  const unit = spelling === "code" ? "character" : "word";
  const parts = Object.entries(REPAIR_WORDS).flatMap(([kind, word]) => {
    const places = repaired.filter((repair) => repair.kind === kind).map((repair) => repair.position);
    const shown = places.length > 24 ? [...places.slice(0, 20), `${places.length - 20} more`] : places;
    return places.length === 0 ? [] : [`${unit}${places.length > 1 ? "s" : ""} ${list(shown)} (${word})`];
  });
  return ` Mended: ${parts.join("; ")}.`;
}

export function shareName({ index, group }: { index?: number; group?: string }): string {
  return index === undefined
    ? "This share"
    : `Share ${index}${group === undefined ? "" : ` of group "${group}"`}`;
}

export function verdictSentence(report: Omit<ShareReport, "message">, mainId: string | undefined): string {
  const { status, spelling, backup } = report;
  const name = shareName(report);
  const subject = spelling === "words" ? `${name}, given as words,` : name;
  const sentences: Record<ShareReport["status"], string> = {
    used: `${subject} is genuine, and was used.`,
    spare: `${subject} is genuine, and was not needed.`,
    unchecked: `${subject}${backup === undefined ? "" : ` (backup ${backup})`} can be read.`,
    disputed: `${subject} can be read, but the shares disagree, and nothing settles which is at fault.`,
    false:
      spelling === "words"
        ? `${subject} is false: the words were miscopied or altered, or belong to another backup.`
        : `${subject} is false: it is well formed, but it is not what was handed out.`,
    foreign: `${subject} belongs to another backup: ${backup ?? ""}, not ${mainId ?? ""}.`,
    unreadable:
      spelling === "words"
        ? "These words are unreadable: there must be 17, in order, with at most one wrong. Put a ? in the place of each that cannot be read, up to three."
        : "This share is unreadable: too much of it is wrong or missing. Give all of it, with its capitals as they are printed, and one ? for each character that cannot be read.",
  };
  return sentences[status] + repairSentence(report);
}

export const LATER_SENTENCE = "This share is unreadable here: it was made by a later version of secretshare.";

/** "1 of 2 shares" */
export function progressPhrase({ have, threshold, groups }: Progress): string {
  const noun = groups ? "group" : "share";
  return threshold === undefined
    ? count(have, noun)
    : `${Math.min(have, threshold)} of ${count(threshold, noun)}`;
}

export const FORMAT_NAMES: Record<Format, string> = {
  secretshare: "secretshare",
  slip39: "SLIP-39",
  ssss: "ssss",
  "secrets.js": "secrets.js",
  vault: "Vault",
};

export function notAFileKey(): SecretShareError {
  return new SecretShareError(
    "WRONG_SEALED_FILE",
    "These shares hold a secret of their own, not the key of a sealed file.",
    "Recover it without a file, or use the shares that were made with that file.",
  );
}
