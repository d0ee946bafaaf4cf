// Writes SLIP-39 shares.
import { equalBytes } from "@noble/ciphers/utils.js";
import { isBytes, randomBytes } from "@noble/hashes/utils.js";
import { badOption, Fault, readBackFailed } from "../../base/fault.js";
import { WORDS } from "../../base/wordlist.js";
import { showId } from "../marked/groups.js";
import { deal } from "../marked/sharing.js";
import { encrypt } from "./cipher.js";
import { search } from "./index.js";
import { encode, type Parameters } from "./mnemonic.js";

export interface Slip39Options {
  groups: { threshold: number; shares: number }[];
  groupsNeeded: number;
  /** Printable ASCII. */
  passphrase?: string;
  /** True unless set. Wallets that are older than this flag read only shares without it. */
  extendable?: boolean;
}

/** A share has four bits for its number. */
const MAX_SHARES = 16;
/** The secrets that every wallet must take. */
const [LEAST_BYTES, MOST_BYTES] = [16, 32];
/** 20,000 iterations of PBKDF2. A hardware wallet may have to repeat them. */
const EXPONENT = 1;

const within = (value: number, most: number): boolean =>
  Number.isInteger(value) && value >= 1 && value <= most;

function check(secret: Uint8Array, { groups, groupsNeeded, extendable }: Slip39Options): void {
  if (
    !isBytes(secret) ||
    secret.length < LEAST_BYTES ||
    secret.length > MOST_BYTES ||
    secret.length % 2 === 1
  )
    throw new Fault("BAD_SECRET", "slip39.badSecret", "slip39.badSecret.hint");
  if (!Array.isArray(groups) || !within(groups.length, MAX_SHARES) || !within(groupsNeeded, groups.length))
    throw badOption("slip39.badGroups", "slip39.badGroups.hint");
  for (const { threshold, shares } of groups) {
    if (!within(shares, MAX_SHARES) || !within(threshold, shares))
      throw badOption("slip39.badShares", "slip39.badShares.hint");
    if (threshold === 1 && shares > 1) throw badOption("slip39.thresholdOne", "slip39.thresholdOne.hint");
  }
  if (extendable !== undefined && typeof extendable !== "boolean")
    throw badOption("slip39.badExtendable", "slip39.badExtendable.hint");
}

/** Reads the words as a holder's would be read. Every share must be true, and the secret must come back. */
async function readsBack(mnemonics: string[], secret: Uint8Array, passphrase: string): Promise<boolean> {
  const { shares, open } = search(mnemonics, { tool: "SLIP-39", named: true }).judge();
  const sound = shares.filter(({ status }) => status === "used" || status === "spare");
  return (
    open !== undefined &&
    sound.length === mnemonics.length &&
    equalBytes((await open(passphrase)).secret, secret)
  );
}

/** Splits a master secret. Each group of the result lists its shares, each as words with spaces between. */
export async function splitSlip39(
  secret: Uint8Array,
  options: Slip39Options,
): Promise<{ id: string; groups: string[][] }> {
  check(secret, options);
  const { groupsNeeded, passphrase = "", extendable = true } = options;
  // The caller's arrays may change while the passphrase is being stretched.
  const bytes = Uint8Array.from(secret);
  const rules = options.groups.map(({ threshold, shares }) => ({ threshold, shares }));
  const id = new DataView(randomBytes(2).buffer).getUint16(0) >> 1;
  const parameters: Parameters = {
    id,
    extendable,
    exponent: EXPONENT,
    groupsNeeded,
    groupCount: rules.length,
  };

  const encrypted = await encrypt(bytes, passphrase, parameters);
  const groups = deal(encrypted, groupsNeeded, rules.length).map((groupSecret, group) => {
    const { threshold, shares } = rules[group];
    return deal(groupSecret, threshold, shares).map((value, member) =>
      encode({ ...parameters, group, member, threshold, value })
        .map((number) => WORDS[number])
        .join(" "),
    );
  });
  if (!(await readsBack(groups.flat(), bytes, passphrase))) throw readBackFailed();
  return { id: showId(id), groups };
}
