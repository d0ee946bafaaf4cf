// Finds SSKR shares in each of their spellings: Bytewords, URs, envelopes and hex.
import { hexToBytes } from "@noble/hashes/utils.js";
import { groupBy, lineCounter } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import { passages, spaced } from "../marked/passages.js";
import type { Found } from "../marked/share.js";
import { checked, minimalBytes } from "./bytewords.js";
import {
  decode,
  fromBytes,
  fromCbor,
  ROOM,
  type Seen,
  type Share,
  statedLength,
  TELLING_BYTES,
} from "./share.js";
import { inBytewords } from "./words.js";

const UR = ["ur:sskr/", "ur:crypto-sskr/", "ur:envelope/"].map(spaced).join("|");
/** A UR with its tag if it has one, or the tag alone in the minimal spelling. */
const MINIMAL = new RegExp(
  `(?:${UR})(?:\\s{0,8}(?:${spaced("tantkp")}|${spaced("taadec")}))?|\\b(?:${spaced("tantkp")}|${spaced("taadec")})`,
  "gi",
);

function inMinimal(texts: readonly string[]): Found<Share>[] {
  return passages(texts, MINIMAL, 3 * FOREIGN_LIMITS.envelopeBytes).flatMap(({ input, line, head, body }) => {
    const seen: Seen = { inputs: [input], line, spelling: "code" };
    const isEnvelope = /v/i.test(head);
    const tag = head.slice(head.indexOf("/") + 1);
    const bytes = minimalBytes(tag + (isEnvelope ? body : body.slice(0, ROOM))).slice(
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

const HEX_HEAD = new RegExp(`\\b(?:${spaced("d99d755")}|${spaced("d901355")})(?=\\s{0,8}[578])`, "gi");

/** Hex has no checksum, but after a tag it tells its own length. */
function inTaggedHex(texts: readonly string[]): Found<Share>[] {
  return passages(texts, HEX_HEAD, ROOM).flatMap(({ input, line, head, body }) => {
    const seen: Seen = { inputs: [input], line, spelling: "code" };
    const bytes = hexToBytes(/^(?:[\da-f]{2})*/i.exec((head + body).replace(/\s/g, ""))?.[0] ?? "");
    return fromCbor(seen, bytes.subarray(0, statedLength(bytes)));
  });
}

const HEX = /\b(?:[\da-f]{4}){10,18}[\da-f]{2}\b/gi;

/** Without its tag, hex is a share only where the format is named, or beside another like it. */
function inPlainHex(texts: readonly string[], named: boolean): Found<Share>[] {
  const found: Found<Share>[] = [];
  texts.forEach((text, input) => {
    const lineAt = lineCounter(text);
    for (const { 0: digits, index } of text.matchAll(HEX)) {
      if (decode(hexToBytes(digits)))
        found.push(fromBytes({ inputs: [input], line: lineAt(index), spelling: "code" }, hexToBytes(digits)));
      if (found.length > FOREIGN_LIMITS.pieces) throw tooMany();
    }
  });
  const backups = groupBy(found, ({ identity }) => `${identity.slice(0, 6)} ${identity.length}`);
  // Their places differ, as those of two copies of one string do not.
  const told = (backup: Found<Share>[]): boolean =>
    groupBy(backup, ({ identity }) => identity.slice(6, 10)).length > 1;
  return backups.filter((backup) => named || told(backup)).flat();
}

export function findSskr(texts: readonly string[], named: boolean): Found<Share>[] {
  return [...inBytewords(texts), ...inMinimal(texts), ...inTaggedHex(texts), ...inPlainHex(texts, named)];
}
