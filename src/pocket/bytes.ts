// The pocket reader is a whole recovery program that fits one QR code. It imports nothing from outside this folder.
// Every byte counts, so bytes are plain arrays, and functions are arrows, which minify best.

export type Bytes = number[];

export const zeros = (length: number): Bytes => Array<number>(length).fill(0);

/** Big-endian. */
export const toNumber = (bytes: Bytes): bigint => bytes.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n);

/** The lowest `length` bytes, big-endian. */
export const toBytes = (value: bigint | number, length: number): Bytes =>
  zeros(length).map(() => Number((BigInt(value) >> BigInt(8 * --length)) & 255n));

/** Whether `bytes` begins with `start`. */
export const begins = (bytes: Bytes, start: Bytes): boolean => start.every((byte, i) => byte === bytes[i]);
