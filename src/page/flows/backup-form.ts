// What the owner enters for a new backup, as the fields hold it, and what that comes to.
import { askedRule, ruleOf, type RuleOptions } from "../../backup/options.js";
import { secretFromHex } from "../../backup/slip39.js";
import { badOption } from "../../base/fault.js";
import type { Secret } from "../../base/report.js";
import { typedNumber as number } from "../../base/text.js";
import type { Rule } from "../../scheme/share.js";
import type { Picked } from "./picked.js";

export interface QuorumForm {
  threshold: string;
  shares: string;
}

export interface GroupForm extends QuorumForm {
  name: string;
}

export interface BackupForm extends QuorumForm {
  source:
    { kind: "text" } | { kind: "file"; picked: readonly Picked[] } | { kind: "recovered"; secret: Secret };
  secret: string;
  secretAgain: string;
  /** The secret, once its owner has been warned that it looks like a mistyped seed phrase. */
  doubted?: string;
  hidden: boolean;
  /** Enter then makes a line end. */
  severalLines: boolean;
  hex: boolean;
  groups?: readonly GroupForm[];
  groupsNeeded: string;
  passphrase: string;
  passphraseAgain: string;
  passphraseShown: boolean;
  slip39: boolean;
  extendable: boolean;
}

/** It has a spare share. */
export const USUAL: QuorumForm = { threshold: "2", shares: "3" };

/** What is forgotten once the shares are made. */
export const NO_SECRETS = {
  source: { kind: "text" },
  secret: "",
  secretAgain: "",
  doubted: undefined,
  passphrase: "",
  passphraseAgain: "",
  passphraseShown: false,
} as const;

export const EMPTY_FORM: BackupForm = {
  ...NO_SECRETS,
  ...USUAL,
  hidden: false,
  severalLines: false,
  hex: false,
  groupsNeeded: "2",
  slip39: false,
  extendable: true,
};

export const wantsSlip39 = ({ slip39, source }: BackupForm): boolean => slip39 && source.kind !== "file";

export function ruleOptions(form: BackupForm): RuleOptions {
  const quorum = ({ threshold, shares }: QuorumForm): Rule => ({
    threshold: number(threshold),
    shares: number(shares),
  });
  if (!form.groups) return quorum(form);
  const groups = form.groups.map((group) => ({ name: group.name, ...quorum(group) }));
  return { groups, groupsNeeded: number(form.groupsNeeded) };
}

/** Throws for a rule of ours that cannot be. SLIP-39's are checked only when the shares are made. */
export const chosenRule = (form: BackupForm): Rule =>
  (wantsSlip39(form) ? askedRule : ruleOf)(ruleOptions(form));

export function chosenSecret(form: BackupForm): string | Uint8Array {
  const { source, secret } = form;
  if (source.kind === "recovered")
    return wantsSlip39(form) ? source.secret.secret : (source.secret.text ?? source.secret.secret);
  if (form.hidden && secret !== form.secretAgain) throw badOption("form.secretDiffers", "form.differs.hint");
  return wantsSlip39(form) || form.hex ? secretFromHex(secret) : secret;
}

export function chosenPassphrase({ passphrase, passphraseAgain }: BackupForm): string | undefined {
  if (passphrase !== passphraseAgain) throw badOption("form.passphraseDiffers", "form.differs.hint");
  return passphrase === "" ? undefined : passphrase;
}
