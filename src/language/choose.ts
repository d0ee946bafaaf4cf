// From what people ask for to a language that we have.
import type { Catalogue, Known } from "./catalogue.js";
import { en } from "./en.generated.js";
import { LANGUAGES } from "./known.generated.js";
import { ENGLISH, type Language, speaking } from "./say.js";

const plain = (tag: string): string => tag.trim().toLowerCase().replaceAll("_", "-");
const bare = (tag: string): string => plain(tag).split(/[-.]/)[0];

/** A region falls back to its language: pt-BR to pt. */
export function knownAs(tag: string): Known | undefined {
  return (
    LANGUAGES.find((one) => plain(one.tag) === plain(tag)) ??
    LANGUAGES.find((one) => bare(one.tag) === bare(tag))
  );
}

/** The first of these that we have, or English. */
export function bestOf(wanted: readonly string[]): Known {
  return wanted.map(knownAs).find(Boolean) ?? LANGUAGES[0];
}

/** `json` is a catalogue as the build compiles it. It lacks only what stays English. */
export function translated({ tag, direction }: Known, json: string): Language {
  const rules = new Intl.PluralRules(tag);
  return speaking(tag, direction, { ...en, ...(JSON.parse(json) as Partial<Catalogue>) }, (count) =>
    rules.select(count),
  );
}

export const isEnglish = ({ tag }: Known): boolean => tag === ENGLISH.tag;
