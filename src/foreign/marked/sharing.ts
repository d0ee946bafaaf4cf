// One level of the sharing of SLIP-39 and SSKR: groups and their members are split alike.
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes, randomBytes } from "@noble/hashes/utils.js";
import { rijndael, same, type Cells, type Field } from "../field.js";
import { choices, through, type Point } from "../interpolation.js";

const SECRET_X = 255;
const DIGEST_X = 254;
const DIGEST_BYTES = 4;

/** The value at DIGEST_X: four bytes of a MAC of the secret, and then that MAC's key. */
function digest(secret: Uint8Array, key: Uint8Array): Cells {
  return Uint32Array.from(concatBytes(hmac(sha256, key, secret).subarray(0, DIGEST_BYTES), key));
}

/** The values of shares 0 to `shares` - 1. */
export function deal(secret: Uint8Array, threshold: number, shares: number): Uint8Array[] {
  if (threshold === 1) return Array.from({ length: shares }, () => secret);
  const { at } = through(rijndael(), [
    ...Array.from({ length: threshold - 2 }, (_, x) => ({
      x,
      y: Uint32Array.from(randomBytes(secret.length)),
    })),
    { x: DIGEST_X, y: digest(secret, randomBytes(secret.length - DIGEST_BYTES)) },
    { x: SECRET_X, y: Uint32Array.from(secret) },
  ]);
  return Array.from({ length: shares }, (_, x) => Uint8Array.from(at(x)));
}

export interface Settled<T extends Point> {
  secret: Cells;
  used: T[];
  /** The points that are not on the dealer's polynomial. */
  wrong: T[];
}

function firstSettled<T extends Point>(
  field: Field,
  points: readonly T[],
  threshold: number,
): Settled<T> | undefined {
  for (const used of choices(points, threshold)) {
    const { at } = through(field, used);
    const secret = at(SECRET_X);
    if (threshold > 1) {
      const found = at(DIGEST_X);
      if (!same(found, digest(Uint8Array.from(secret), Uint8Array.from(found.subarray(DIGEST_BYTES)))))
        continue;
    }
    return { secret, used, wrong: points.filter(({ x, y }) => !same(at(x), y)) };
  }
  return undefined;
}

/** The secret whose digest holds. Undefined where there is none, or where the other points have one too. */
export function settle<T extends Point>(
  field: Field,
  points: readonly T[],
  threshold: number,
): Settled<T> | undefined {
  const settled = firstSettled(field, points, threshold);
  const rival = settled && firstSettled(field, settled.wrong, threshold);
  return rival ? undefined : settled;
}
