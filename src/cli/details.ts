// What goes on the sheets, from the flags. It is all checked before anyone types a secret.
import { sayList } from "../language/say.js";
import type { Details, Holder } from "../paper/details.js";
import { usageError } from "./faults.js";

export interface SheetFlags {
  out?: string;
  kits?: boolean;
  kitsOnly?: boolean;
  language?: string[];
  onPaper?: boolean;
  owner?: string;
  holders?: string;
  contact?: string[];
  address?: string;
  passphraseKept?: string;
  label?: string;
  note?: string;
  words?: boolean;
  force?: boolean;
}

const same = (a: string, b: string): boolean =>
  a.trim().normalize("NFC").toLowerCase() === b.trim().normalize("NFC").toLowerCase();

/** "HOLDER=TEXT", cut at the first sign. */
export function assignment(flag: string, value: string, example: string): [who: string, what: string] {
  const at = value.indexOf("=");
  if (at > 0) return [value.slice(0, at), value.slice(at + 1)];
  throw usageError(
    `${flag} takes a holder, an equals sign and then its text.`,
    `For example: ${flag} "${example}"`,
  );
}

/** The holders of this name, or else the one with this number. */
export function holdersCalled(who: string, holders: Holder[]): Holder[] {
  const named = holders.filter(({ name }) => same(name, who));
  return named.length > 0 || holders.length === 1
    ? named
    : holders.filter((_, i) => same(String(i + 1), who));
}

/** Gives holders the languages that are asked for them, and returns that of the rest. */
async function setLanguages(
  values: readonly string[],
  holders: Holder[],
  kits = false,
): Promise<string | undefined> {
  let common: string | undefined;
  for (const value of values) {
    const [who, tag] = value.includes("=") ? assignment("--language", value, "Ana=es") : [undefined, value];
    const known = (await import("../language/choose.js")).knownAs(tag);
    if (!known) {
      const tags = (await import("../language/known.generated.js")).LANGUAGES.map((one) => one.tag);
      throw usageError("That language is not known here.", `--language takes ${sayList({ or: tags })}.`);
    }
    if (!kits && !(await import("../paper/scripts.js")).inPdfFont(known.tag))
      throw usageError(
        `The PDF's font cannot set the language ${known.tag}.`,
        "Add --kits, and print those sheets from the kits, in a browser.",
      );
    const meant = who === undefined ? [] : holdersCalled(who, holders);
    if (who === undefined) common = known.tag;
    else if (meant.length === 0)
      throw usageError(
        "A language is for nobody among the holders.",
        "Begin it with a name from --holders, or with the share's number.",
      );
    for (const holder of meant) holder.language = known.tag;
  }
  return common;
}

/** `names`: those of the shares that are being made. With `reissuing`, a contact may name any other holder. */
export async function detailsFrom(
  flags: SheetFlags,
  names: string[] | undefined,
  shares: number,
  reissuing = false,
): Promise<Details> {
  const { out, kits, owner, contact, address, passphraseKept: passphraseAt, label, note } = flags;
  if (out === undefined) {
    if (
      (names ?? kits ?? owner ?? contact ?? address ?? passphraseAt ?? label ?? note ?? flags.language) ===
      undefined
    )
      return {};
    throw usageError(
      "Names, contacts, a label, a note and a language are for sheets, and kits go beside them.",
      "Add --out DIR to write sheets.",
    );
  }
  const holders = (names ?? Array<string>(shares).fill("")).map((name): Holder => ({ name, contact: "" }));
  const others: Holder[] = [];
  for (const [i, value] of (contact ?? []).entries()) {
    const [who, text] = assignment("--contact", value, "Ana=+44 20 7946 0000");
    if (reissuing && holdersCalled(who, [...holders, ...others]).length === 0)
      others.push({ name: who, contact: "" });
    const meant = holdersCalled(who, [...holders, ...others]);
    if (meant.length === 0)
      throw usageError(
        `Contact ${i + 1} is for nobody among the holders.`,
        "Begin it with a name from --holders, or with the share's number.",
      );
    for (const holder of meant) holder.contact = holder.contact ? `${holder.contact}, ${text}` : text;
  }
  const language = await setLanguages(flags.language ?? [], holders, kits);
  const { cleanDetails } = await import("../paper/details.js");
  return cleanDetails({ holders, others, owner, address, passphraseAt, label, note, language }, shares);
}
