// The last step for every file, and the only one for a paste: from text as it was kept to text as it was written.
import { LIMITS } from "../../base/limits.js";
import { PREFIX } from "../../spelling/alphabet.js";
import { Budget } from "../budget.js";
import { BETWEEN_FILES, TEXT_CONTAINERS, textOfMember, unpack } from "../unpack.js";
import { columnsInOrder } from "./columns.js";
import { newMeters, unescaped } from "./unescape.js";

/** More than `takeIn` ever joins. */
const MOST_PARTS = 2 * LIMITS.innerFiles;

/** Anything but a code's own characters, and those of them that could be escapes. */
const MORE_THAN_A_CODE = /[^\w:+=@#%&]|[%=][0-9a-f]{2}|\+.{4}\+.{4}\+/i;

/** Pictures and documents in a pasted mail are passed over: only `takeIn` has the tools for them. */
async function filesIn(text: string, budget: Budget): Promise<string[]> {
  const parts = text.split(BETWEEN_FILES, MOST_PARTS + 1);
  const files: string[] = [];
  for (const part of parts.length > MOST_PARTS ? [text] : parts) {
    if (!TEXT_CONTAINERS.some(({ sign }) => sign.test(part))) files.push(part);
    else
      files.push(
        ...(await unpack(new TextEncoder().encode(part), TEXT_CONTAINERS, budget)).map(textOfMember),
      );
  }
  return files;
}

/** Each text as the finders take it. `thorough` is false where there was too much to try every reading. */
export async function plainTexts(given: readonly string[]): Promise<{ texts: string[]; thorough: boolean }> {
  const meters = newMeters();
  const budget = new Budget();
  const texts: string[] = [];
  for (const text of given) {
    if (text.startsWith(PREFIX) && !MORE_THAN_A_CODE.test(text)) {
      texts.push(text);
      continue;
    }
    const parts: string[] = [];
    for (const file of await filesIn(text, budget))
      parts.push(await columnsInOrder(await unescaped(file, meters), meters.words));
    texts.push(parts.join("\n\n"));
  }
  return { texts, thorough: meters.codes.left >= 0 && meters.rest.left >= 0 };
}
