// Finds SSKR shares that are written as whole words, and says what is wrong with those whose CRC fails.
import type { Fact } from "../../base/fact.js";
import type { Place } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import { passages } from "../marked/passages.js";
import type { Found } from "../marked/share.js";
import { lookupIn, stretches, UNKNOWN, unknownFault } from "../marked/words.js";
import { BYTEWORDS, checked, CRC_BYTES, wrongWord } from "./bytewords.js";
import { fromCbor, MOST_WORDS, ROOM, type Seen, type Share, statedLength, TELLING_BYTES } from "./share.js";

/** The two tags, as bytes. */
const HEADS = [
  [0xd9, 0x9d, 0x75],
  [0xd9, 0x01, 0x35],
];

const lookup = lookupIn(BYTEWORDS);

/** One word of the tag may be miscopied, where the byte string's head after it is right. */
function startsShare(numbers: readonly number[], at: number): boolean {
  const right = Math.max(...HEADS.map((head) => head.filter((byte, i) => numbers[at + i] === byte).length));
  return right === 3 || (right === 2 && [0x55, 0x57, 0x58].includes(numbers[at + 3]));
}

function wordFault(numbers: readonly number[], diagnose: boolean): Fact {
  const stated = statedLength(numbers) + CRC_BYTES;
  const words = stated > TELLING_BYTES && stated <= MOST_WORDS ? numbers.slice(0, stated) : numbers;
  if (words.length < stated && stated <= MOST_WORDS) return "marked.badWords";
  const at = diagnose && !words.includes(UNKNOWN) ? wrongWord(words) : undefined;
  return at === undefined
    ? (unknownFault(words) ?? "marked.badWords")
    : { fact: "marked.wordWrong", place: at + 1 };
}

function inWords(texts: readonly string[]): Found<Share>[] {
  const found: Found<Share>[] = [];
  let damaged = 0;
  texts.forEach((text, input) => {
    if (!/tuna|next\W+keep|acid\W+epic/i.test(text)) return;
    for (const words of stretches(text, lookup)) {
      const all = words.map(({ number }) => number);
      for (let at = 0; at < all.length; at++) {
        if (!startsShare(all, at)) continue;
        if (found.length > FOREIGN_LIMITS.pieces) throw tooMany();
        const seen: Seen = { inputs: [input], line: words[at].line, spelling: "words" };
        const numbers = all.slice(at, at + MOST_WORDS);
        const cbor = checked(numbers);
        if (cbor) {
          found.push(...fromCbor(seen, cbor));
          at += cbor.length + CRC_BYTES - 1;
          continue;
        }
        const next = numbers.findIndex((_, i) => i > 0 && startsShare(numbers, i));
        const own = next < 0 ? numbers : numbers.slice(0, next);
        found.push({
          ...seen,
          identity: own.join(),
          fault: wordFault(own, damaged++ < FOREIGN_LIMITS.diagnosed),
        });
      }
    }
  });
  return found;
}

const WORDS_HEAD = new RegExp(
  ["tunanextkeep", "tunaacidepic"].map((head) => Array.from(head).join("[\\s-]{0,8}")).join("|"),
  "gi",
);

/** Words that were run together, or broken at the ends of lines. Only their letters count. */
function inLetters(texts: readonly string[]): Found<Share>[] {
  return passages(texts, WORDS_HEAD, ROOM).flatMap(({ input, line, head, body }) => {
    const seen: Seen = { inputs: [input], line, spelling: "words" };
    const numbers = (
      (head + body)
        .toLowerCase()
        .replace(/[^a-z]/g, "")
        .match(/.{4}/g) ?? []
    ).map(lookup);
    const cbor = checked(numbers);
    return cbor
      ? fromCbor(seen, cbor)
      : [{ ...seen, identity: numbers.slice(0, TELLING_BYTES).join(), fault: "marked.badWords" }];
  });
}

/** Each place is told of once: as a whole share if either reading gives one, and else as its words tell. */
export function inBytewords(texts: readonly string[]): Found<Share>[] {
  const [words, letters] = [inWords(texts), inLetters(texts)];
  const placeOf = ({ inputs, line }: Place): string => `${inputs[0]} ${line}`;
  const placesOf = (found: Found<Share>[]): Set<string> => new Set(found.map(placeOf));
  const [told, known] = [placesOf(words), new Set(words.map(({ identity }) => identity))];
  const more = letters.filter((one) => ("share" in one ? !known.has(one.identity) : !told.has(placeOf(one))));
  const mended = placesOf(more);
  return [...words.filter((one) => "share" in one || !mended.has(placeOf(one))), ...more];
}
