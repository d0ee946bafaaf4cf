// Tells the first lines of another tool's words, which are too few for its reader to see.
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { lookupIn, UNKNOWN } from "./marked/words.js";
import { BYTEWORDS } from "./sskr/bytewords.js";

/** Each list, and the most words of a share: ReMemory's, and SSKR's. */
const LISTS = [
  { lookup: lookupIn(wordlist), most: 25 },
  { lookup: lookupIn(BYTEWORDS), most: 46 },
];
/** Room for a slip or a label. Prose has under half of its words on either list. */
const LISTED_PART = 0.75;

/** The words are in lower case. */
export function beginsShare(words: readonly string[]): boolean {
  return LISTS.some(
    ({ lookup, most }) =>
      words.length < most &&
      words.filter((word) => lookup(word) !== UNKNOWN).length > LISTED_PART * words.length,
  );
}
