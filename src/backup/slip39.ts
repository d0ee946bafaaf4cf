import { parseHex } from "../base/decode.js";
import type { Fact } from "../base/fact.js";
import { Fault } from "../base/fault.js";
import type { Worded } from "../base/report.js";
import { askedRule, checkNames, checkPassphrase, RULE_OPTIONS, type RuleOptions } from "./options.js";

export interface Slip39Options extends RuleOptions, Worded {
  /** Printable ASCII. A wrong one gives another secret, with no error. */
  passphrase?: string | undefined;
  /** Default true. Wallets from before 2024 may need false. */
  extendable?: boolean | undefined;
}

export interface Slip39Backup {
  id: string;
  /** Group by group, in the order given. */
  shares: { index: number; group?: string; mnemonic: string }[];
}

export const SLIP39_CAVEATS: readonly Fact[] = ["slip39.noConversion", "slip39.wrongPassphrase"];

export function secretFromHex(text: string): Uint8Array {
  const bytes = parseHex(text);
  if (bytes) return bytes;
  throw new Fault("BAD_SECRET", "secret.notHex", "secret.notHex.hint");
}

export async function splitToSlip39(secret: Uint8Array, options: Slip39Options): Promise<Slip39Backup> {
  checkNames(options, [...RULE_OPTIONS, "passphrase", "extendable", "language"]);
  const { passphrase, extendable } = options;
  checkPassphrase(passphrase);
  const rule = askedRule(options);
  const foreign = await import("../foreign/slip39/split.js");
  const { id, groups } = await foreign.splitSlip39(secret, {
    groups: rule.groups ?? [rule],
    groupsNeeded: rule.groups ? rule.threshold : 1,
    passphrase,
    extendable,
  });
  const shares = groups.flatMap((mnemonics, group) =>
    mnemonics.map((mnemonic, i) => ({
      index: i + 1,
      ...(rule.groups && { group: rule.groups[group].name }),
      mnemonic,
    })),
  );
  return { id, shares };
}
