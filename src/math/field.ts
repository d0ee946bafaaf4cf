export const SHORT_OF_POWER = 159;
/** The field is the integers modulo this prime, the largest below 2^128. */
export const P = 2n ** 128n - BigInt(SHORT_OF_POWER);
export const ELEMENT_BYTES = 16;

/** Fills the array with random bytes. Only tests pass anything but the default. */
export type Random = (bytes: Uint8Array<ArrayBuffer>) => void;

export const systemRandom: Random = (bytes) => {
  crypto.getRandomValues(bytes);
};

export function mod(value: bigint): bigint {
  const rest = value % P;
  return rest < 0n ? rest + P : rest;
}

/** By the extended Euclidean algorithm. Zero has no inverse. */
export function invert(value: bigint): bigint {
  let [r0, r1, t0, t1] = [P, mod(value), 0n, 1n];
  if (r1 === 0n) throw new RangeError("Zero has no inverse.");
  while (r1 !== 0n) {
    const quotient = r0 / r1;
    [r0, r1, t0, t1] = [r1, r0 - quotient * r1, t1, t0 - quotient * t1];
  }
  return mod(t0);
}

const scratch = new DataView(new ArrayBuffer(ELEMENT_BYTES));

/** The big-endian number in 16 bytes. It may be P or more. */
export function readElement(bytes: Uint8Array, offset = 0): bigint {
  for (let i = 0; i < ELEMENT_BYTES; i++) scratch.setUint8(i, bytes[offset + i]);
  return (scratch.getBigUint64(0) << 64n) | scratch.getBigUint64(8);
}

export function writeElement(value: bigint, bytes: Uint8Array, offset = 0): void {
  scratch.setBigUint64(0, value >> 64n);
  scratch.setBigUint64(8, value); // Takes the low 64 bits.
  for (let i = 0; i < ELEMENT_BYTES; i++) bytes[offset + i] = scratch.getUint8(i);
}

export const LIMB = 2 ** 32;

/** An element in base `LIMB`, the lowest digit first. */
export function toLimbs(value: bigint): number[] {
  scratch.setBigUint64(0, value >> 64n);
  scratch.setBigUint64(8, value);
  return [scratch.getUint32(12), scratch.getUint32(8), scratch.getUint32(4), scratch.getUint32(0)];
}

/** The digits may be larger than the base. */
export function fromLimbs(limbs: readonly number[]): bigint {
  return mod(limbs.reduceRight((sum, limb) => (sum << 32n) + BigInt(limb), 0n));
}

/** Independent and uniform in [0, P), zero included. A draw of P or more is thrown away, not reduced. */
export function randomElements(count: number, random: Random): bigint[] {
  const elements: bigint[] = [];
  while (elements.length < count) {
    const bytes = new Uint8Array((count - elements.length) * ELEMENT_BYTES);
    random(bytes);
    for (let offset = 0; offset < bytes.length; offset += ELEMENT_BYTES) {
      const value = readElement(bytes, offset);
      if (value < P) elements.push(value);
    }
  }
  return elements;
}
