// SHA-256 (FIPS 180-4) and HMAC (RFC 2104). A data: address is no secure context, so it has no crypto.subtle.
import { type Bytes, toBytes, toNumber, zeros } from "./bytes.js";

/** The first 64, one for each round. */
const primes: number[] = [];
for (let n = 2; n < 312; n++) if (primes.every((prime) => n % prime)) primes.push(n);

/** Two rotations and a shift: the standard's small σ. With the bits that the shift lost, it is the capital Σ. */
const sigma = (x: number, a: number, b: number, shift: number): number =>
  (x >>> a) ^ (x << -a) ^ (x >>> b) ^ (x << -b) ^ (x >>> shift);

export const sha256 = (message: Bytes): Bytes => {
  const rest = [...message, 128, ...zeros((55 - message.length) & 63), ...toBytes(8 * message.length, 8)];
  // The constants are 32 bits of the fractions of the primes' square roots (8 are used) and, below, cube roots.
  let hash = primes.map((prime) => (prime ** 0.5 * 2 ** 32) | 0);
  const w: number[] = [];
  while (rest.length)
    hash = primes
      .reduce(([a, b, c, d, e, f, g, h], prime, i) => {
        w[i] =
          i < 16
            ? Number(toNumber(rest.splice(0, 4)))
            : (w[i - 16] + w[i - 7] + sigma(w[i - 15], 7, 18, 3) + sigma(w[i - 2], 17, 19, 10)) | 0;
        h +=
          w[i] + (sigma(e, 6, 11, 25) ^ (e << 7)) + ((e & f) ^ (~e & g)) + ((prime ** (1 / 3) * 2 ** 32) | 0);
        return [
          (h + (sigma(a, 2, 13, 22) ^ (a << 10)) + ((a & b) ^ (c & (a ^ b)))) | 0,
          a,
          b,
          c,
          // Not cut to 32 bits: in 64 rounds it stays far below 2 ** 53.
          d + h,
          e,
          f,
          g,
        ];
      }, hash)
      .map((word, i) => (word + hash[i]) | 0);
  return hash.flatMap((word) => toBytes(word, 4));
};

export const hmac = (key: Bytes, message: Bytes): Bytes =>
  [0x36, 0x5c].reduce(
    (inner, pad) =>
      sha256([...zeros(64).map((_, i) => pad ^ (key.length > 64 ? sha256(key) : key)[i]), ...inner]),
    message,
  );
