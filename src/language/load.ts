// Catalogues for the library and the CLI, each loaded when it is asked for. The page has them as packed blocks.
import { bestOf, isEnglish, translated } from "./choose.js";
import { LOADERS } from "./loaders.generated.js";
import { ENGLISH, type Language } from "./say.js";

export async function loadLanguage(tag: string = ENGLISH.tag): Promise<Language> {
  const known = bestOf([tag]);
  return isEnglish(known) ? ENGLISH : translated(known, (await LOADERS[known.tag]()).json);
}
