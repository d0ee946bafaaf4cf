// All that one holder's sheet tells, as plain data. front.ts puts it into words, and a kit carries it.
import type { Share } from "../backup/split.js";
import { LIMITS } from "../base/limits.js";
import { type Share as Dealt, STEP } from "../scheme/share.js";
import { readOwnCode } from "../spelling/find.js";
import type { Person } from "./blocks.js";
import { cleanDetails, type Details, type Texts, tooLongForSheet } from "./details.js";
import { QR_CAPACITY } from "./qr.js";

export interface Sheet extends Texts {
  code: string;
  /** As 2031-04-09. */
  date: string;
  language: string;
  holder: string;
  sealedInKits?: boolean | undefined;
  /** The other holders, as far as the owner named them. */
  others: (Person & { group?: string | undefined })[];
}

/** The share in a code as it was written. Throws if it does not fit a sheet. */
export function dealtOn(code: string): Dealt {
  const dealt = readOwnCode(code);
  if (!dealt) throw new RangeError("A sheet is made from a code as it was written.");
  const { header, ciphertext } = dealt.envelope;
  const most = LIMITS.sheetSecretBytes + (header.passphrase ? 2 : 1) * STEP;
  if (ciphertext.length > most || code.length > QR_CAPACITY) throw tooLongForSheet();
  return dealt;
}

/** Files are numbered through all groups. A share that was added later has no place in that order. */
export function shareFileName(code: string): string {
  const dealt = readOwnCode(code);
  const { group = 0, x = 0 } = dealt?.point ?? {};
  const groups = dealt?.envelope.header.groups ?? [];
  if (groups.length > 0 && x > groups[group].shares) return `share-${group + 1}-${x}`;
  return `share-${groups.slice(0, group).reduce((sum, { shares }) => sum + shares, x)}`;
}

export function sheetsFor(shares: readonly Share[], given: Details, date: string): Sheet[] {
  const { holders = [], others = [], language = "en", ...details } = cleanDetails(given, shares.length);
  const { owner, label, note, address, passphraseAt, sealedName, sealedInKits } = details;
  const people = holders.map(({ name, contact }, i) => ({ name, contact, group: shares[i].group }));
  return shares.map(({ code }, i) => ({
    ...{ code, date, owner, label, note, address, passphraseAt, sealedName, sealedInKits },
    language: holders.at(i)?.language ?? language,
    holder: holders.at(i)?.name ?? "",
    // The next holder comes first, so that where a sheet cannot list all, each is on some sheet.
    others: [...people.slice(i + 1), ...people.slice(0, i), ...others].filter(
      ({ name, contact }) => name !== "" || contact !== "",
    ),
  }));
}
