// A SLIP-39 share and its words, as numbers from 0 to 1023.
import { CHECK_WORDS, checkWords, isExtendable } from "./checksum.js";

export const MIN_WORDS = 20;
const HEADER_WORDS = 4;

/** What all the shares of a backup have in common. */
export interface Parameters {
  /** 15 bits. */
  id: number;
  extendable: boolean;
  exponent: number;
  groupsNeeded: number;
  groupCount: number;
}

export interface Mnemonic extends Parameters {
  /** From 0, as is `member`. */
  group: number;
  member: number;
  threshold: number;
  value: Uint8Array;
}

const paddingBits = (words: number): number => (10 * (words - HEADER_WORDS - CHECK_WORDS)) % 16;

/** Whether a share can have this many words. */
export const isLength = (words: number): boolean => words >= MIN_WORDS && paddingBits(words) <= 8;

/** Cuts a string of bits, given in pieces of one size, into pieces of another. Both end at the same bit. */
function recut(pieces: ArrayLike<number>, from: number, to: number, length: number): number[] {
  const result = new Array<number>(length).fill(0);
  for (let bit = 0; bit < Math.min(pieces.length * from, length * to); bit++) {
    const value = (pieces[pieces.length - 1 - Math.floor(bit / from)] >> (bit % from)) & 1;
    result[length - 1 - Math.floor(bit / to)] |= value << (bit % to);
  }
  return result;
}

export function encode(share: Mnemonic): number[] {
  const { id, extendable, exponent, group, groupsNeeded, groupCount, member, threshold, value } = share;
  const data = [
    id >> 5,
    ((id & 31) << 5) | (extendable ? 16 : 0) | exponent,
    ...recut([group, groupsNeeded - 1, groupCount - 1, member, threshold - 1], 4, 10, 2),
    ...recut(value, 8, 10, Math.ceil((8 * value.length) / 10)),
  ];
  return [...data, ...checkWords(data)];
}

/** The share that these words spell, or undefined where none may be written so. The checksum is not looked at. */
export function decode(words: readonly number[]): Mnemonic | undefined {
  const padding = paddingBits(words.length);
  const padded = words.slice(HEADER_WORDS, -CHECK_WORDS);
  if (!isLength(words.length) || padded[0] >> (10 - padding) !== 0) return undefined;
  const [group, needed, count, member, threshold] = recut(words.slice(2, HEADER_WORDS), 10, 4, 5);
  if (needed > count) return undefined;
  return {
    id: (words[0] << 5) | (words[1] >> 5),
    extendable: isExtendable(words[1]),
    exponent: words[1] & 15,
    groupsNeeded: needed + 1,
    groupCount: count + 1,
    group,
    member,
    threshold: threshold + 1,
    value: Uint8Array.from(recut(padded, 10, 8, (10 * padded.length - padding) / 8)),
  };
}
