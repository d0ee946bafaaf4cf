// Solving for single unknown bits of a code. The check symbols are linear over GF(2), so a block gives 60 equations,
// and a letter of unknown case takes one where an unknown character takes six. The checksum picks among what is left.
import { choicesFor } from "../math/bits.js";
import { otherCase, PREFIX, symbolAt } from "./alphabet.js";
import { BLOCK, bodyToBytes, CHECKS, type Meter, residue, type Shape, SYMBOL_BITS } from "./code.js";

/** A symbol is `value`, plus any of `flips`. */
export interface Doubt {
  value: number;
  flips: readonly number[];
}

export const ANY: Doubt = { value: 0, flips: Array.from({ length: SYMBOL_BITS }, (_, bit) => 1 << bit) };

/**
 * How many bits may be left to the checksum. `few` is for one account among many, most of which are wrong. `most` is
 * what a lost first line leaves; a wrong candidate then passes once in 65,536, and meets the tag.
 */
export const SPARE = { few: 10, most: 16 };
/** On the meter: solving a block, and taking the checksum of a byte. */
const [SOLVING, HASHING] = [25, 0.008];

/** Symbol i of a draft's body, as it is written. */
export function asWritten(draft: string, i: number): Doubt {
  const value = symbolAt(draft, PREFIX.length + i);
  return value < 0 ? ANY : { value, flips: [] };
}

/** The same, in either case. */
export function inAnyCase(draft: string, i: number): Doubt {
  const value = symbolAt(draft, PREFIX.length + i);
  if (value < 0) return ANY;
  const flip = value ^ otherCase(draft[PREFIX.length + i]);
  return { value, flips: flip === 0 ? [] : [flip] };
}

const effects = new Map<number, bigint>();

/** What a flip does to a block's residue, so many symbols before its end. */
function effectOf(flip: number, fromEnd: number): bigint {
  const key = flip * BLOCK + fromEnd;
  let effect = effects.get(key);
  if (effect === undefined) {
    effect = residue(Array.from({ length: BLOCK }, (_, row) => (row === BLOCK - 1 - fromEnd ? flip : 0)));
    effects.set(key, effect);
  }
  return effect;
}

/** Every sound block that the doubts allow. Undefined where there are too many. */
function soundBlocks(doubts: readonly Doubt[], spare: number, meter: Meter): number[][] | undefined {
  // Last rows first: the early ones are then left free and counted up, so low share numbers are tried first.
  const unknowns: { row: number; flip: number }[] = [];
  for (let row = doubts.length - 1; row >= 0; row--)
    for (const flip of doubts[row].flips) unknowns.push({ row, flip });
  meter.left--;
  if (unknowns.length > CHECKS * SYMBOL_BITS + spare) return undefined;
  meter.left -= SOLVING;
  const values = doubts.map(({ value }) => value);
  const choices = choicesFor(
    unknowns.map(({ row, flip }) => effectOf(flip, doubts.length - 1 - row)),
    residue(values),
  );
  if (!choices) return [];
  if (choices.idle.length > spare || (meter.left < 0 && choices.idle.length > SYMBOL_BITS)) return undefined;

  const changeOf = (choice: bigint): number[] => {
    const change = values.map(() => 0);
    unknowns.forEach(({ row, flip }, i) => (change[row] ^= (choice >> BigInt(i)) & 1n ? flip : 0));
    return change;
  };
  const plus = (block: number[], change: number[]): number[] =>
    block.map((symbol, row) => symbol ^ change[row]);
  let blocks = [plus(values, changeOf(choices.one))];
  for (const change of choices.idle.map(changeOf))
    blocks = blocks.concat(blocks.map((one) => plus(one, change)));
  meter.left -= blocks.length;
  return blocks;
}

/** The same, where any one symbol may be plain wrong. */
function soundButForOne(doubts: readonly Doubt[], spare: number, meter: Meter): number[][] | undefined {
  let blocks: number[][] = [];
  for (let row = 0; row < doubts.length && meter.left >= 0; row++) {
    const widened = doubts.map((doubt, i) => (i === row ? ANY : doubt));
    blocks = blocks.concat(soundBlocks(widened, spare, meter) ?? []);
  }
  return blocks;
}

/**
 * The bytes of the body whose symbol i is within `doubt(i)`, if no more than `spare` bits are left to the checksum.
 * With `lenient`, each block may have one symbol that is not.
 */
export function solveBody(
  doubt: (i: number) => Doubt,
  shape: Shape,
  meter: Meter,
  { spare = SPARE.few, lenient = false } = {},
): Uint8Array | undefined {
  const { blocks, length } = shape;
  const candidates: number[][][] = [];
  let count = 1;
  for (let first = 0; first < blocks; first++) {
    const doubts: Doubt[] = [];
    for (let at = first; at < length; at += blocks) doubts.push(doubt(at));
    let sound = soundBlocks(doubts, spare, meter);
    if (lenient && sound?.length === 0) sound = soundButForOne(doubts, Math.min(spare, SYMBOL_BITS), meter);
    count *= sound?.length ?? 0;
    if (!sound || count === 0 || count > 2 ** spare) return undefined;
    candidates.push(sound);
  }

  const body = new Uint8Array(length);
  for (let tried = 0; tried < count && (tried === 0 || meter.left >= 0); tried++) {
    for (let first = blocks - 1, rest = tried; first >= 0; first--) {
      const sound = candidates[first];
      const block = sound[rest % sound.length];
      rest = Math.floor(rest / sound.length);
      for (let row = 0; row < block.length; row++) body[first + row * blocks] = block[row];
    }
    const bytes = bodyToBytes(body, shape);
    if (bytes) {
      meter.left += blocks * SOLVING; // Only failures count.
      return bytes;
    }
    meter.left -= HASHING * shape.bytes;
  }
  return undefined;
}
