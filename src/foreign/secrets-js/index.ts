// secrets.js. A share is the field's size in bits (one digit of base 36), its number in hex, and its values in
// hex. The values are those of: zeros for padding, a 1 bit as a marker, and the secret.
import { type Cells, smallField } from "../field.js";
import { groupBy } from "../findings.js";
import { cutShares, type Piece, type Shape } from "../no-checksum/cut.js";
import { judge } from "../no-checksum/judge.js";
import { type BrokenShare, hexFault, type ReadableShare, type Scheme, seen } from "../no-checksum/share.js";
import { hexWord, unpunctuated, WORD, type Word } from "../no-checksum/tokens.js";
import type { Search } from "../reader.js";
import { readSecret } from "./secret.js";

const MIN_BITS = 3;
/** The modulus of each field from 3 to 20 bits, without its highest term. */
const TAILS = [3, 3, 5, 3, 3, 29, 17, 9, 5, 83, 27, 43, 3, 45, 9, 39, 39, 9];
/** Versions from 1.0 on fill the secret up to a multiple of this many bits. */
const DEFAULT_PADDING = 128;
/** Anything shorter is a share only beside others like it. */
const SIZEABLE = 16;
/** Shares are numbered from 1, and few backups have more than this. */
const LOW_NUMBER = 64;

interface Share extends ReadableShare {
  bits: number;
}

const numberDigits = (bits: number): number => Math.ceil(bits / 4);
/** The digits that hold this many bits, once they are cut into whole cells. */
const digitsFor = (size: number, bits: number): number => Math.ceil((Math.ceil(size / bits) * bits) / 4);
/** The length of the longest share with default padding that has no more digits than these. */
const usualWithin = (digits: number, bits: number): number =>
  digitsFor(Math.floor((4 * digits) / DEFAULT_PADDING) * DEFAULT_PADDING, bits);

function regroup(cells: ArrayLike<number>, from: number, to: number): Cells {
  const result = new Uint32Array(Math.ceil((cells.length * from) / to));
  let [held, size, at] = [0, 0, result.length];
  for (let i = cells.length - 1; i >= 0; i--) {
    held |= cells[i] << size;
    for (size += from; size >= to; size -= to, held >>= to) result[--at] = held & ((1 << to) - 1);
  }
  if (size > 0) result[0] = held;
  return result;
}

const SCHEME: Scheme<Share> = {
  monic: false,
  field: ({ bits }) => smallField(bits, TAILS[bits - MIN_BITS]),
  read(value, [{ bits, usual }], options) {
    const digits = Array.from(regroup(value, bits, 4), (digit) => digit.toString(16)).join("");
    const marker = digits.search(/[^0]/);
    if (digits[marker] !== "1" || marker === digits.length - 1) return undefined;
    const reading = readSecret(digits.slice(marker + 1), options);
    // Each place in a share stands alone, so shares that all lost their ends still agree.
    const unpadded = value[0] !== 0;
    if (!usual) reading?.doubts.push(unpadded ? "secretsJs.unpadded" : "secretsJs.unusualLength");
    return reading;
  },
};

function readWord(raw: string): Word | undefined {
  const word = unpunctuated(raw);
  const wide = /^[g-k]\d[0-9a-f]/i.test(word) ? hexWord(`a${word.slice(1)}`) : undefined;
  return wide ? { ...wide, text: word } : hexWord(word);
}

/** The field's size and the share's number, where these characters can start a share. */
function headerOf(start: string): { bits: number; index: number } | undefined {
  if (!/^[3-9a-k]/i.test(start)) return undefined;
  const bits = parseInt(start[0], 36);
  const index = Number(`0x${start.slice(1, 1 + numberDigits(bits))}`);
  return index > 0 && index < 2 ** bits ? { bits, index } : undefined;
}

function fit(bits: number, digits: number): ReturnType<Shape["fit"]> {
  if (digits < 2 || digitsFor(Math.floor((4 * digits) / bits) * bits, bits) !== digits) return "impossible";
  return usualWithin(digits, bits) === digits ? "usual" : "possible";
}

const SHAPE: Shape = {
  name: "hex",
  words: WORD,
  read: readWord,
  fit({ text }, length) {
    const bits = parseInt(text[0], 36);
    return bits >= MIN_BITS && bits < MIN_BITS + TAILS.length
      ? fit(bits, length - 1 - numberDigits(bits))
      : "impossible";
  },
};

/** `lengths` are those of all the pieces at hand. */
function toShare(piece: Piece, lengths: ReadonlySet<number>): Share | BrokenShare {
  const { text } = piece;
  const header = headerOf(text);
  // In a scrap of a share, what stands in the number's place is part of the value, and must not be shown.
  const shown = header && header.index <= LOW_NUMBER ? header.index : undefined;
  const share = seen(piece, text.toLowerCase(), shown);
  const fault = hexFault(text.slice(1), 1);
  if (fault !== undefined) return { ...share, fault };
  if (!header) return { ...share, fault: "secretsJs.badStart" };
  const { bits, index } = header;
  let digits = text.slice(1 + numberDigits(bits));
  // A share that was added later with `newShare` can have a cell of zeros more than the others.
  const extra = digits.length - usualWithin(digits.length, bits);
  if (
    bits % 4 > 0 &&
    extra <= numberDigits(bits) &&
    lengths.has(text.length - extra) &&
    !/[^0]/.test(digits.slice(0, extra))
  ) {
    digits = digits.slice(extra);
  }
  const length = fit(bits, digits.length);
  if (length === "impossible") return { ...share, fault: "damage.miscounted" };
  const nibbles = new Uint8Array(digits.length).map((_, i) => parseInt(digits[i], 16));
  // Where the digits hold a few bits more than whole cells do, those are zero.
  const cells = regroup(nibbles, 4, bits);
  const y = cells.subarray(cells.length - Math.floor((4 * digits.length) / bits));
  if (y.length < cells.length && cells[0] !== 0) return { ...share, fault: "secretsJs.badStart" };
  return { ...share, family: `${bits} ${digits.length}`, x: index, y, bits, usual: length === "usual" };
}

/** Almost any hex starts as some share could, so it takes more than that. */
function isUnmistakable(family: readonly Share[], pieces: readonly Piece[]): boolean {
  const [{ bits, usual, identity }] = family;
  // Bytes in hex have an even length, and no letter beyond f.
  const unlikeBytes = identity.length % 2 === 1 || bits > 15;
  if (usual && unlikeBytes) return true;
  const numbers = new Set(family.map((share) => share.x));
  const peers = pieces.filter(({ text }) => text.length === identity.length);
  if (numbers.size < 2 || peers.some(({ text }) => text[0].toLowerCase() !== identity[0])) return false;
  return usual || (Math.max(...numbers) <= LOW_NUMBER && (unlikeBytes || numbers.size > 2));
}

export const search: Search = (texts, options) => {
  const pieces = cutShares(texts, SHAPE);
  const sizeable = pieces.filter((piece) => piece.text.length >= SIZEABLE);
  const kept = sizeable.length > 0 ? sizeable : pieces.filter((piece) => headerOf(piece.text));
  const lengths = new Set(kept.map((piece) => piece.text.length));
  const shares = kept.map((piece) => toShare(piece, lengths));
  const readable = shares.filter((share): share is Share => !("fault" in share));

  const sure = groupBy(readable, (share) => share.family).some((family) => isUnmistakable(family, kept));
  const maybe = sizeable.some(({ text }) => /^8[0-3]/.test(text) && text.length > DEFAULT_PADDING / 4);
  return {
    likeness: sure ? "sure" : maybe ? "maybe" : "none",
    judge: () => judge(SCHEME, texts, shares, options),
  };
};
