// The fields GF(2^m) in which other tools share their secrets.

/** A share's value: many elements of a small field, or the bytes of one element of a large field. */
export type Cells = Uint32Array;

/** Interpolation only ever scales a value by a share's number, or by the sum of two. Adding is XOR. */
export interface Field {
  /** The size of a cell. */
  bits: number;
  /** The work of scaling one cell, as the budget counts it. */
  cost: number;
  times(value: Cells, factor: number): Cells;
  over(value: Cells, divisor: number): Cells;
}

export function add(a: Cells, b: Cells): Cells {
  const sum = new Uint32Array(a.length);
  for (let i = 0; i < sum.length; i++) sum[i] = a[i] ^ b[i];
  return sum;
}

export function same(a: Cells, b: Cells): boolean {
  let difference = a.length ^ b.length;
  for (let i = 0; i < a.length; i++) difference |= a[i] ^ b[i];
  return difference === 0;
}

/** GF(2^bits) modulo x^bits + `tail`, one element to a cell. No table is looked up by a secret value. */
export function smallField(
  bits: number,
  tail: number,
): Field & { multiply: (a: number, b: number) => number } {
  const modulus = (1 << bits) | tail;
  const inverses = new Map<number, number>();

  function multiply(a: number, b: number): number {
    let product = 0;
    for (let bit = bits - 1; bit >= 0; bit--) {
      product = (product << 1) ^ (-(product >> (bits - 1)) & modulus) ^ (-((b >> bit) & 1) & a);
    }
    return product;
  }

  function times(value: Cells, factor: number): Cells {
    const product = new Uint32Array(value.length);
    for (let i = 0; i < product.length; i++) product[i] = multiply(value[i], factor);
    return product;
  }

  /** a to the power 2^bits - 2. */
  function invert(a: number): number {
    let inverse = 1;
    for (let i = 1, power = a; i < bits; i++) {
      power = multiply(power, power);
      inverse = multiply(inverse, power);
    }
    inverses.set(a, inverse);
    return inverse;
  }

  return {
    bits,
    cost: bits,
    multiply,
    times,
    over: (value, by) => times(value, inverses.get(by) ?? invert(by)),
  };
}

/** The field of AES, which SLIP-39 and Vault use. */
export function rijndael(): Field {
  return smallField(8, 0x1b);
}
