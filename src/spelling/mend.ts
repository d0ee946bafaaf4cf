// Reading a code from a window of symbols, when its length is unknown and characters may have slipped.
import type { Repair } from "../base/report.js";
import { PREFIX, PREFIX_SYMBOLS, symbolAt, UNREADABLE } from "./alphabet.js";
import { ALLOWANCE, mendBody, type Meter, type Shape, shapesWithin } from "./code.js";
import { readings, type Window } from "./window.js";

export interface Mended {
  bytes: Uint8Array;
  repairs: Repair[];
  /** Where the code ends in the text. */
  end: number;
}

/** `shift` is how many characters too many were found at one place, or if negative, too few. */
type Attempt = (
  window: Window,
  meter: Meter,
) => { body: number[]; bytes: Uint8Array; shift?: number } | undefined;

function bodySymbol({ symbols }: Window, i: number): number {
  return PREFIX.length + i < symbols.length ? symbols[PREFIX.length + i] : UNREADABLE;
}

/** Every shape that fits, those that end nearest to the prose first. */
function likelyShapes(window: Window): Shape[] {
  const distance = (shape: Shape): number => Math.abs(shape.length + PREFIX.length - window.codeLike);
  return shapesWithin(window.symbols.length - PREFIX.length).sort((a, b) => distance(a) - distance(b));
}

/** Shapes tried even when the meter has run out. */
const SURE_SHAPES = 4;

const inStep: Attempt = (window, meter) => {
  for (const [rank, shape] of likelyShapes(window).entries()) {
    if (meter.left < 0 && rank >= SURE_SHAPES) break;
    const found = mendBody((i) => bodySymbol(window, i), shape, meter);
    if (found) return found;
  }
  return undefined;
};

/**
 * Characters dropped or added at one place. Their exact place is not needed, only their `rows` of the
 * interleaving: erasing a row costs each block one check symbol, and all that follows is moved back into step.
 */
function slipped(shifts: readonly number[], rows: number, shapes: number, reserve: number): Attempt {
  return (window, meter) => {
    for (const shape of likelyShapes(window).slice(0, shapes)) {
      const stride = rows * shape.blocks;
      for (let start = 0; start < shape.length && meter.left >= reserve; start += stride) {
        for (const shift of shifts) {
          const end = start + stride + Math.max(0, -shift - 1);
          const at = (i: number): number =>
            i < start ? bodySymbol(window, i) : i < end ? UNREADABLE : bodySymbol(window, i + shift);
          const found = mendBody(at, shape, meter);
          if (found) return { ...found, shift };
        }
      }
    }
    return undefined;
  };
}

const ONE = [-1, 1];
/** Four groups. A longer gap takes more check symbols than can be spared. */
const LONGEST_SLIP = 16;
const SEVERAL = Array.from({ length: LONGEST_SLIP - 1 }, (_, i) => [-2 - i, 2 + i]).flat();
/** Shapes to try: enough to reach back over a paragraph that passes for code, or where each is dear, the nearest. */
const [MANY_SHAPES, NEAREST_SHAPES] = [48, 3];
const oneSlip = slipped(ONE, 1, MANY_SHAPES, 0);
/** A stain or a run of zeros that was miscounted, or a group left out. It leaves half the meter to the rest. */
const longSlip = slipped(SEVERAL, 2, NEAREST_SHAPES, ALLOWANCE / 2);
/** An account that ends the code in the middle of a run of symbols counts as worse than one mistake, and better than two. */
const RAGGED = 1.5;

const EFFORTS = { glance: [inStep], search: [inStep, oneSlip], slips: [oneSlip, longSlip] };
export type Effort = keyof typeof EFFORTS;

/** The code that starts this window of the text, by the reading that needs the fewest repairs. */
export function mend(text: string, window: Window, meter: Meter, effort: Effort): Mended | undefined {
  const windows = readings(window);
  for (const attempt of EFFORTS[effort]) {
    let best: Mended | undefined;
    for (const reading of windows) {
      const found = attempt(reading, meter);
      if (!found) continue;
      const shifts = new Set([...ONE, found.shift ?? 1]);
      const mended = {
        bytes: found.bytes,
        ...compare(text, reading, PREFIX_SYMBOLS.concat(found.body), shifts),
      };
      if (mended.repairs.length === 0) return mended;
      if (!best || mended.repairs.length < best.repairs.length) best = mended;
    }
    if (best) return best;
  }
  return undefined;
}

/** The plainest account of how the right code became what was read: wrong characters, and at most one slip. */
function compare(
  text: string,
  { symbols, offsets }: Window,
  right: readonly number[],
  shifts: Set<number>,
): Omit<Mended, "bytes"> {
  const length = right.length;
  const endOf = (shift: number): number => offsets[Math.min(length + shift, offsets.length) - 1] + 1;
  const ragged = (shift: number): number => (symbolAt(text, endOf(shift)) >= 0 ? RAGGED : 0);
  const differs = (i: number, shift: number): number => Number(symbols[i + shift] !== right[i]);

  let best = { cost: ragged(0), shift: 0, place: length };
  for (let i = 0; i < length; i++) best.cost += differs(i, 0);
  if (best.cost === 0) return { repairs: [], end: endOf(0) };

  for (const shift of shifts) {
    // Missing characters are compared with nothing.
    const lost = Math.max(0, -shift);
    let cost = Math.abs(shift) + ragged(shift);
    for (let i = lost; i < length; i++) cost += differs(i, shift);
    for (let place = 0; place < length && place + lost <= length; place++) {
      if (cost < best.cost) best = { cost, shift, place };
      cost += differs(place, 0) - differs(place + lost, shift);
    }
    if (shift > 0 && symbols[length] === right[length - 1] && cost < best.cost)
      best = { cost, shift, place: length };
  }

  const repairs: Repair[] = [];
  for (let i = 0; i <= length; i++) {
    const slip = best.shift > 0 ? i === best.place : i >= best.place && i < best.place - best.shift;
    if (slip) repairs.push({ position: i + 1, kind: best.shift < 0 ? "missing" : "extra" });
    if (i === length || (slip && best.shift < 0)) continue;
    const read = symbols.at(i < best.place ? i : i + best.shift);
    if (read === right[i]) continue;
    repairs.push({
      position: i + 1,
      kind: read === undefined ? "missing" : read === UNREADABLE ? "unreadable" : "wrong",
    });
  }
  return { repairs, end: endOf(best.shift) };
}
