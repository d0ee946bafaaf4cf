// The translations, each unpacked when it is first wanted.
import { bestOf, isEnglish, translated } from "../../language/choose.js";
import { ENGLISH, type Language } from "../../language/say.js";
import { packedText, unpack } from "../assets.js";

const unpacked = new Map<string, Language>();

export function languageFor(tag: string): Language {
  const known = bestOf([tag]);
  if (isEnglish(known)) return ENGLISH;
  const language =
    unpacked.get(known.tag) ?? translated(known, new TextDecoder().decode(unpack(packedText(known.tag))));
  unpacked.set(known.tag, language);
  return language;
}
