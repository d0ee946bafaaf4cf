// RS1024, the checksum of SLIP-39: a Reed-Solomon code over GF(1024) with three check words.
import { spliced } from "../../base/arrays.js";
import { FOREIGN_LIMITS } from "../limits.js";

export const CHECK_WORDS = 3;

const GENERATOR = [
  0xe0e040, 0x1c1c080, 0x3838100, 0x7070200, 0xe0e0009, 0x1c0c2412, 0x38086c24, 0x3090fc48, 0x21b1f890,
  0x3f3f120,
];

/** The checksum's state after one more word. A whole share leaves it at 1. */
export function feed(state: number, word: number): number {
  let next = ((state & 0xfffff) << 10) ^ word;
  for (let bit = 0; bit < 10; bit++) next ^= -((state >> (20 + bit)) & 1) & GENERATOR[bit];
  return next;
}

const startFor = (label: string): number => Array.from(label, (char) => char.charCodeAt(0)).reduce(feed, 1);
const PLAIN_START = startFor("shamir");
const EXTENDABLE_START = startFor("shamir_extendable");

export const isExtendable = (secondWord: number): boolean => (secondWord & 16) !== 0;
/** The state before the first word. */
export const start = (extendable: boolean): number => (extendable ? EXTENDABLE_START : PLAIN_START);

export function checkWords(data: readonly number[]): number[] {
  const rest = [...data, 0, 0, 0].reduce(feed, start(isExtendable(data[1]))) ^ 1;
  return [rest >> 20, (rest >> 10) & 1023, rest & 1023];
}

/** For each state that one wrong word leaves: its distance from the end, times 1024, plus the error. */
let singleErrors: Map<number, number> | undefined;

function tableOfSingleErrors(): Map<number, number> {
  const table = new Map<number, number>();
  for (let error = 1; error < 1024; error++) {
    for (let distance = 0, state = error; distance < FOREIGN_LIMITS.slip39Words; distance++) {
      table.set(state, distance * 1024 + error);
      state = feed(state, 0);
    }
  }
  return table;
}

/**
 * The place of the one word that keeps the checksum from holding, and the words as they would be without that
 * error. Those serve only to judge the guess: the specification asks that no correction be used or suggested.
 */
export function oneWrongWord(words: readonly number[]): { at: number; supposed: number[] } | undefined {
  singleErrors ??= tableOfSingleErrors();
  for (const extendable of [false, true]) {
    const entry = singleErrors.get(words.reduce(feed, start(extendable)) ^ 1);
    if (entry === undefined) continue;
    const at = words.length - 1 - (entry >> 10);
    if (at < 0) continue;
    const supposed = spliced(words, at, 1, words[at] ^ (entry & 1023));
    if (isExtendable(supposed[1]) === extendable) return { at, supposed };
  }
  return undefined;
}
