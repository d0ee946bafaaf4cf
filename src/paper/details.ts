// What the owner adds to the sheets.
import type { Detailed } from "../base/facts.generated.js";
import { badOption, Fault } from "../base/fault.js";
import { KIB, LIMITS } from "../base/limits.js";
import { hasLoneSurrogate, visible } from "../base/text.js";
import type { Person } from "./blocks.js";

/** The most characters of each text. */
const ROOM = {
  owner: LIMITS.nameLength,
  label: LIMITS.nameLength,
  note: LIMITS.noteLength,
  /** Where a copy of the program is kept or hosted. */
  address: LIMITS.placeLength,
  passphraseAt: LIMITS.placeLength,
} as const;

/** What all sheets of a backup say. An empty text is left out, or is a line to write on. */
export type Texts = Record<keyof typeof ROOM | "sealedName", string>;

export interface Holder extends Person {
  /** The tag of the language of their sheet, where it is not that of the rest. */
  language?: string | undefined;
}

export interface Details extends Partial<Texts> {
  /** One for each share, in order; or none. */
  holders?: readonly Holder[] | undefined;
  /** Holders whose sheets are not made now. */
  others?: readonly Person[] | undefined;
  language?: string | undefined;
  /** For a sealed file's backup. It goes on the owner's record alone. */
  recipient?: string | undefined;
  /** Whether each kit holds the sealed file. */
  sealedInKits?: boolean | undefined;
  /** The secret's size, where it is known. A share tells it only to within 32 bytes. */
  secretBytes?: number | undefined;
}

function clean(what: Detailed, given: string, most: number, lines = 1): string {
  const parts = given
    .normalize("NFC")
    .trim()
    .replaceAll("\t", " ")
    // Phones put these marks around names and numbers that are copied.
    .replace(/[\u200e\u200f\u202a-\u202c]/g, "")
    .split(/\r\n?|\n/);
  const text = parts.join("\n");
  if (
    parts.some((part) => visible(part) !== part) ||
    hasLoneSurrogate(text) ||
    (lines === 1 && parts.length > 1)
  )
    throw badOption({ fact: "detail.control", what }, "detail.control.hint");
  if (Array.from(text).length > most)
    throw new Fault("TOO_LARGE", { fact: "detail.tooLong", what, most }, "detail.shorten.hint");
  if (parts.length > lines)
    throw new Fault("TOO_LARGE", { fact: "detail.tooManyLines", what, most: lines }, "detail.shorten.hint");
  return text;
}

function cleanPerson<P extends Person>(person: P, i: number): P {
  return {
    ...person,
    name: clean({ fact: "detail.name", number: i + 1 }, person.name, LIMITS.nameLength),
    contact: clean({ fact: "detail.contact", number: i + 1 }, person.contact, LIMITS.placeLength),
  };
}

export function cleanDetails(details: Details, shares: number): Details & Texts {
  const { holders, others, secretBytes = 0, sealedName = "" } = details;
  if (secretBytes > LIMITS.sheetSecretBytes) throw tooLongForSheet();
  if (holders && holders.length !== shares)
    throw badOption({ fact: "detail.miscounted", shares, names: holders.length }, "detail.miscounted.hint");
  const text = (key: keyof typeof ROOM): string =>
    clean({ fact: `detail.${key}` }, details[key] ?? "", ROOM[key], key === "note" ? LIMITS.noteLines : 1);
  return {
    ...details,
    holders: holders?.map(cleanPerson),
    others: others?.map(cleanPerson),
    owner: text("owner"),
    label: text("label"),
    note: text("note"),
    address: text("address"),
    passphraseAt: text("passphraseAt"),
    // A file may have any name, and its sheets are made all the same.
    sealedName: visible(sealedName.normalize("NFC")),
  };
}

export function tooLongForSheet(): Fault {
  const kib = LIMITS.sheetSecretBytes / KIB;
  return new Fault("TOO_LARGE", { fact: "sheet.tooLong", kib }, "sheet.tooLong.hint");
}

export function overfull(): Fault {
  return new Fault("CANNOT_PRINT", "sheet.overfull", "sheet.overfull.hint");
}

/** Today where the owner is, as 2031-04-09. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
