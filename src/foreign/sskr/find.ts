// Finds SSKR shares in each of their spellings: Bytewords, URs, envelopes and hex.
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import type { Fact } from "../../base/fact.js";
import { groupBy, lineCounter, type Place } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import type { GroupShare } from "../marked/groups.js";
import { passages, spaced } from "../marked/passages.js";
import type { Found } from "../marked/share.js";
import { lookupIn, stretches, UNKNOWN, unknownFault } from "../marked/words.js";
import { BYTEWORDS, checked, CRC_BYTES, minimalBytes, wrongWord } from "./bytewords.js";
import { bytesIn, decodeCbor, type Item, within } from "./cbor.js";
import { partsOf, SHARE } from "./envelope.js";

export interface Share extends GroupShare {
  /** The encrypted subject of its envelope. The shares then hold only the key. */
  sealed?: Item | undefined;
}

type Seen = Place & Pick<Found<Share>, "spelling">;

const HEADER_BYTES = 5;
const [SHORTEST, LONGEST] = [16, 32];
/** The two tags, as bytes. */
const HEADS = [
  [0xd9, 0x9d, 0x75],
  [0xd9, 0x01, 0x35],
];
/** A tag, a byte string's head of two, the share and the CRC. */
const MOST_WORDS = 3 + 2 + HEADER_BYTES + LONGEST + CRC_BYTES;
const BREAKS_RULES: Fact = { fact: "marked.breaksRules", tool: "SSKR" };

const lookup = lookupIn(BYTEWORDS);

function decode(bytes: Uint8Array): Share | undefined {
  const [high, low, groups, place, member] = bytes;
  const value = bytes.slice(HEADER_BYTES);
  const [groupsNeeded, groupCount, group] = [(groups >> 4) + 1, (groups & 15) + 1, place >> 4];
  if (value.length < SHORTEST || value.length > LONGEST || value.length % 2 === 1) return undefined;
  if (member > 15 || groupsNeeded > groupCount || group >= groupCount) return undefined;
  return {
    id: (high << 8) | low,
    groupsNeeded,
    groupCount,
    group,
    threshold: (place & 15) + 1,
    member,
    value,
  };
}

function fromBytes(seen: Seen, bytes: Uint8Array, sealed?: Item): Found<Share> {
  const share = decode(bytes);
  const identity = bytesToHex(bytes) + (sealed ? bytesToHex(sealed.encoded) : "");
  return share
    ? { ...seen, identity, share: { ...share, sealed } }
    : { ...seen, identity, fault: BREAKS_RULES };
}

function fromCbor(seen: Seen, cbor: Uint8Array, isEnvelope = false): Found<Share>[] {
  const item = decodeCbor(cbor);
  const parts = item && isEnvelope ? partsOf(item) : undefined;
  if (parts) return parts.shares.map((bytes) => fromBytes(seen, bytes, parts.sealed));
  const bytes = isEnvelope ? undefined : bytesIn(within(item, ...SHARE) ?? item);
  if (bytes) return [fromBytes(seen, bytes)];
  return [{ ...seen, identity: bytesToHex(cbor), fault: isEnvelope ? "sskr.noShare" : BREAKS_RULES }];
}

/** One word of the tag may be miscopied, where the byte string's head after it is right. */
function startsShare(numbers: readonly number[], at: number): boolean {
  const right = Math.max(...HEADS.map((head) => head.filter((byte, i) => numbers[at + i] === byte).length));
  return right === 3 || (right === 2 && [0x55, 0x57, 0x58].includes(numbers[at + 3]));
}

function wordFault(numbers: readonly number[], diagnose: boolean): Fact {
  const long = numbers[3] === 0x58;
  const stated = (long ? 5 + numbers[4] : 4 + numbers[3] - 0x40) + CRC_BYTES;
  const words = stated > HEADER_BYTES + SHORTEST && stated <= MOST_WORDS ? numbers.slice(0, stated) : numbers;
  if (words.length < stated && stated <= MOST_WORDS) return "marked.badWords";
  const at = diagnose && !words.includes(UNKNOWN) ? wrongWord(words) : undefined;
  return at === undefined
    ? (unknownFault(words) ?? "marked.badWords")
    : { fact: "marked.wordWrong", place: at + 1 };
}

function inWords(texts: readonly string[]): Found<Share>[] {
  const found: Found<Share>[] = [];
  let damaged = 0;
  texts.forEach((given, input) => {
    if (!/tuna|next\W+keep|acid\W+epic/i.test(given)) return;
    const text = given.replace(/tuna(?:nextkeep|acidepic)[a-z]*/gi, (run) => run.replace(/..../g, "$& "));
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

const UR = ["ur:sskr/", "ur:crypto-sskr/", "ur:envelope/"].map(spaced).join("|");
/** A UR with its tag if it has one, or the tag alone in the minimal spelling. */
const MINIMAL = new RegExp(
  `(?:${UR})(?:\\s{0,8}(?:${spaced("tantkp")}|${spaced("taadec")}))?|\\b(?:${spaced("tantkp")}|${spaced("taadec")})`,
  "gi",
);
/** So much of a share tells it from another, where it is damaged and its end is not known. */
const TELLING_BYTES = HEADER_BYTES + SHORTEST;

function inMinimal(texts: readonly string[]): Found<Share>[] {
  return passages(texts, MINIMAL, 3 * FOREIGN_LIMITS.envelopeBytes).flatMap(({ input, line, head, body }) => {
    const seen: Seen = { inputs: [input], line, spelling: "code" };
    const isEnvelope = /v/i.test(head);
    const tag = head.slice(head.indexOf("/") + 1);
    const bytes = minimalBytes(tag + (isEnvelope ? body : body.slice(0, 8 * MOST_WORDS))).slice(
      0,
      FOREIGN_LIMITS.envelopeBytes,
    );
    const cbor = checked(bytes);
    if (cbor) return fromCbor(seen, cbor, isEnvelope);
    return [
      {
        ...seen,
        identity: bytes.slice(0, isEnvelope ? undefined : TELLING_BYTES).join(),
        fault: "marked.badChecksum",
      },
    ];
  });
}

const HEX = /\b(?:d9(?:0135|9d75)(?:5[57]|58[\da-f]{2}))?(?:[\da-f]{4}){10,18}[\da-f]{2}\b/gi;

/** Hex has no checksum. Without its tag it is a share only where the format is named, or beside another like it. */
function inHex(texts: readonly string[], named: boolean): Found<Share>[] {
  const [tagged, plain]: Found<Share>[][] = [[], []];
  texts.forEach((text, input) => {
    const lineAt = lineCounter(text);
    for (const { 0: digits, index } of text.matchAll(HEX)) {
      const seen: Seen = { inputs: [input], line: lineAt(index), spelling: "code" };
      if (/^d9(?:0135|9d75)5/i.test(digits)) tagged.push(...fromCbor(seen, hexToBytes(digits)));
      else if (decode(hexToBytes(digits))) plain.push(fromBytes(seen, hexToBytes(digits)));
      if (tagged.length + plain.length > FOREIGN_LIMITS.pieces) throw tooMany();
    }
  });
  const backups = groupBy(plain, ({ identity }) => `${identity.slice(0, 6)} ${identity.length}`);
  // Their places differ, as those of two copies of one string do not.
  const told = (backup: Found<Share>[]): boolean =>
    groupBy(backup, ({ identity }) => identity.slice(6, 10)).length > 1;
  return [...tagged, ...backups.filter((backup) => named || told(backup)).flat()];
}

export function findSskr(texts: readonly string[], named: boolean): Found<Share>[] {
  return [...inWords(texts), ...inMinimal(texts), ...inHex(texts, named)];
}
