// ssss 0.5. A share is `[token-]number-hex`: the point of x^threshold + ... + secret at that number.
import { hexToBytes } from "@noble/hashes/utils.js";
import { groupBy } from "../findings.js";
import { cutShares, type Piece, type Shape, without } from "../no-checksum/cut.js";
import { judge } from "../no-checksum/judge.js";
import { type BrokenShare, hexFault, type ReadableShare, type Scheme, seen } from "../no-checksum/share.js";
import { hexWord, unpunctuated, WORD, type Word } from "../no-checksum/tokens.js";
import type { Search } from "../reader.js";
import { MAX_BYTES, wideField } from "./field.js";
import { readSecret } from "./secret.js";

/** Below these many digits, with a letter among them and without, it may be a part number or a date. */
const [PLAIN_HEX, PLAIN_DIGITS] = [8, 16];
/** The last part of a UUID. */
const UUID_END = 12;

const SCHEME: Scheme = {
  monic: true,
  field: (share) => wideField(share.y.length),
  read(value, shares, options, confirmed) {
    const reading = readSecret(Uint8Array.from(value), options);
    if (tokensOf(shares.map(({ piece }) => piece)).size < 2) return reading;
    // Their tokens differ, so they may be of different backups. Something else must speak for them.
    if (!confirmed && !reading.legible && !options.hex) return undefined;
    return { ...reading, notes: [...reading.notes, "ssss.ownTokens"] };
  },
};

/** A number and its dash, where a line was broken or a space was put beside the dash; or else any word. */
const SPACED_WORD = new RegExp(
  `(?:[\\w.-]{0,128}-)?\\b\\d{1,3} ?-\\s{1,8}${WORD.source}|${WORD.source}`,
  "g",
);

function readWord(raw: string, named: boolean): Word | undefined {
  const word = unpunctuated(raw);
  const dash = word.lastIndexOf("-");
  if (dash < 0) return hexWord(word);
  // "1 - ..." is also how people number a list of anything.
  const head = named ? word.slice(0, dash).trimEnd() : word.slice(0, dash);
  const text = word.slice(dash + 1).trimStart();
  const startsShare = /(?:^|[-.])\d{1,3}$/.test(head.slice(-5)) && hexWord(text) !== undefined;
  return startsShare ? { text, firm: true, head: head.toLowerCase() } : undefined;
}

function shape(named: boolean): Shape {
  return {
    name: "hex",
    words: SPACED_WORD,
    read: (word) => readWord(word, named),
    fit: ({ head }, length) =>
      head !== undefined && length % 2 === 0 && length <= 2 * MAX_BYTES ? "possible" : "impossible",
  };
}

function labelOf({ head = "" }: Piece): { token: string; index: number } {
  const cut = Math.max(head.lastIndexOf("-"), head.lastIndexOf("."));
  return { token: head[cut] === "-" ? head.slice(0, cut) : "", index: Number(head.slice(cut + 1)) };
}

/** Whether it is too long and too mixed to be a date, a telephone number or the end of a UUID. */
function isPlain({ text, head = "" }: Piece): boolean {
  return (
    text.length >= (/[a-f]/i.test(text) ? PLAIN_HEX : PLAIN_DIGITS) && !/[0-9a-f]{8}-[0-9a-f]{4}-/.test(head)
  );
}

function tokensOf(pieces: readonly Piece[]): Set<string> {
  return new Set(pieces.map((piece) => labelOf(piece).token).filter((token) => token !== ""));
}

/** `token` is that of its backup. */
function toShare(piece: Piece, token: string): ReadableShare | BrokenShare {
  const { text, head = "" } = piece;
  const { index } = labelOf(piece);
  const share = seen(piece, `${token}-${index}-${text.toLowerCase()}`, index);
  const fault = hexFault(text, head.length + 1);
  if (fault !== undefined) return { ...share, fault };
  if (text.length > 2 * MAX_BYTES) return { ...share, fault: "ssss.tooLong" };
  if (text.length % 2 === 1) return { ...share, fault: "damage.miscounted" };
  if (index === 0 || index >= 16 ** text.length) return { ...share, fault: "ssss.badNumber" };
  return {
    ...share,
    family: `${token} ${text.length}`,
    usual: false,
    x: index,
    y: Uint32Array.from(hexToBytes(text)),
  };
}

/**
 * A token names a backup only where there are several, and one of them is on two shares. Otherwise some holders
 * have left it out, or each share was given its own, which `ssss-combine` passes over.
 */
function tokensTell(pieces: readonly Piece[]): boolean {
  const labels = pieces.map(labelOf).filter(({ token }) => token !== "");
  const byToken = groupBy(labels, ({ token }) => token);
  return byToken.length > 1 && byToken.some((same) => same.some(({ index }) => index !== same[0].index));
}

export const search: Search = (texts, options) => {
  const headed = texts.some((text) => /\d ?-/.test(text));
  const all = headed
    ? cutShares(texts, shape(options.named)).filter((piece) => piece.head !== undefined)
    : [];
  const kinds = groupBy(all, (piece) => `${labelOf(piece).token} ${piece.text.length}`);
  const plain = kinds.filter((kind) => kind.some(isPlain));
  // Short shares look like many other things. They count where nothing better is there, or on a line of their own.
  const ownLine = (piece: Piece): boolean =>
    piece.alone && /[a-f]/i.test(piece.text) && piece.text.length !== UUID_END;
  const most = kinds.reduce((size, kind) => Math.max(size, kind.length), 0);
  const kept = new Set((plain.length > 0 ? plain : kinds.filter((kind) => kind.length === most)).flat());
  const pieces = all.filter((piece) => kept.has(piece) || ownLine(piece));

  const byToken = tokensTell(pieces);
  const shares = pieces.map((piece) => toShare(piece, byToken ? labelOf(piece).token : ""));
  const listed = pieces.filter((piece) => piece.alone);
  const sure =
    plain.length > 0 || (listed.length > 1 && (listed.some(ownLine) || options.threshold !== undefined));
  return {
    likeness: sure ? "sure" : listed.some(ownLine) ? "maybe" : "none",
    rest: () => without(texts, pieces),
    judge: () => judge(SCHEME, texts, shares, options),
  };
};
