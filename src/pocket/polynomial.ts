// Interpolation modulo the prime. Coefficients run from the highest power down.
const P = 2n ** 128n - 159n;

/** From P = (P / a) · a + P % a. */
const inverse = (a: bigint): bigint => (a > 1 ? ((P - P / a) * inverse(P % a)) % P : a);

/** Newton's way: each point adds a multiple of `basis`, which is zero at all the points before it. */
export const interpolate = (points: Map<bigint, bigint>): bigint[] => {
  let sum: bigint[] = [];
  let basis = [1n];
  for (const [x, y] of points) {
    const at = (polynomial: bigint[]): bigint => polynomial.reduce((value, a) => (value * x + a) % P, 0n);
    const factor = (y + P - at(sum)) * inverse(at(basis));
    sum = [0n, ...sum].map((a, i) => (a + factor * basis[i]) % P);
    basis = [0n, ...basis].map((a, i) => (P - x) * a + (basis[i] || 0n));
  }
  return sum;
};
