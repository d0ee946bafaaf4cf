// A code that plain mending cannot read: its groups show where characters slipped, and its case is solved for.
import { shareFromBytes } from "../scheme/layout.js";
import { PREFIX, symbolAt } from "./alphabet.js";
import {
  ALLOWANCE,
  bytesToCode,
  CHECKSUM_BYTES,
  mendBody,
  type Meter,
  type Shape,
  shapesWithin,
} from "./code.js";
import { compared, draftOf, inStep, type Piece, plainAccounts } from "./pieces.js";
import { apparentEnd, type Scrap } from "./scrap.js";
import type { Sighting } from "./sighting.js";
import { inAnyCase, solveBody, SPARE } from "./unknowns.js";

/** The scrap as the code of these bytes, which passed their checksum. */
export function sightingOf(scrap: Scrap, pieces: readonly Piece[], bytes: Uint8Array): Sighting {
  const withRoom = new Uint8Array(bytes.length + CHECKSUM_BYTES);
  withRoom.set(bytes);
  return {
    spelling: "code",
    content: shareFromBytes(bytes),
    ...compared(scrap, pieces, bytesToCode(withRoom)),
  };
}

export function mendDraft(draft: string, shape: Shape, meter: Meter): Uint8Array | undefined {
  return mendBody((i) => symbolAt(draft, PREFIX.length + i), shape, meter)?.bytes;
}

export function mendCase(
  draft: string,
  shape: Shape,
  meter: Meter,
  spare = SPARE.few,
): Uint8Array | undefined {
  return solveBody((i) => inAnyCase(draft, i), shape, meter, { spare });
}

/** The first character after the prefix, in any code of this version. */
const VERSION = /[4-7?]/;

/** The shapes of passwords, with or without a passphrase and groups. */
const COMMON_SHAPES = 4;

/** The common shapes, and then back from the end, since little prose follows the code in a scrap. */
function shapesFor(draft: string): Shape[] {
  const shapes = shapesWithin(draft.length - PREFIX.length);
  return [...shapes.slice(0, COMMON_SHAPES), ...shapes.slice(COMMON_SHAPES).reverse()];
}

/** The first try is made even when the meter has run out, so that no other text can hide a code in small letters. */
export function reread(scrap: Scrap, meter: Meter): Sighting | undefined {
  if (meter.left < 0 && !VERSION.test(scrap.chars.charAt(PREFIX.length))) return undefined;
  const accounts = meter.left < 0 ? [[inStep(scrap.chars)]] : plainAccounts(scrap);
  for (const anyCase of [false, true]) {
    for (const pieces of accounts) {
      const draft = draftOf(pieces);
      for (const [rank, shape] of shapesFor(draft).entries()) {
        if (meter.left < 0 && rank > 0) break;
        const spare = pieces === accounts[0] && meter.left >= 0 ? SPARE.most : SPARE.few;
        const bytes = anyCase ? mendCase(draft, shape, meter, spare) : mendDraft(draft, shape, meter);
        if (bytes) return sightingOf(scrap, pieces, bytes);
      }
    }
  }
  return undefined;
}

/** One character dropped or added, within any two rows of the interleaving. */
function* slips(chars: string, { blocks, length }: Shape): Generator<Piece[]> {
  const stride = 2 * blocks;
  for (let at = PREFIX.length; at < PREFIX.length + length; at += stride) {
    for (const end of [at + stride - 1, at + stride + 1])
      yield [
        inStep(chars.slice(0, at)),
        { typed: chars.slice(at, end), length: stride },
        inStep(chars.slice(end)),
      ];
  }
}

/** Wrong case and a further mistake besides. That is dear, so it leaves half the meter to the rest. */
export function rereadCloser(scrap: Scrap, meter: Meter): Sighting | undefined {
  const share = { left: meter.left - ALLOWANCE / 2 };
  if (share.left < 0) return undefined;
  const attempt = (pieces: Piece[], shape: Shape, lenient: boolean): Sighting | undefined => {
    if (share.left < 0) return undefined;
    const draft = draftOf(pieces);
    const bytes = solveBody((i) => inAnyCase(draft, i), shape, share, { lenient });
    return bytes && sightingOf(scrap, pieces, bytes);
  };
  const accounts = plainAccounts(scrap);
  let found: Sighting | undefined;
  // Prose after a code that is plainly short is not worth it.
  const code = scrap.chars.slice(0, apparentEnd(scrap));
  for (const shape of shapesFor(code).slice(0, 2 * COMMON_SHAPES)) {
    for (const pieces of accounts) found ??= attempt(pieces, shape, true);
    for (const pieces of slips(scrap.chars, shape)) found ??= attempt(pieces, shape, false);
    if (found) break;
  }
  meter.left = share.left + ALLOWANCE / 2;
  return found;
}
