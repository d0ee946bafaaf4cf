// From the spellings of shares to their bytes.
import { base64nopad } from "@scure/base";

/** Joins numbers of `size` bits into bytes, high bit first. Bits that fill no byte are dropped. */
export function bytesFrom(numbers: ArrayLike<number>, size: number): Uint8Array {
  const bytes = new Uint8Array((numbers.length * size) >> 3);
  for (let bit = 0; bit < 8 * bytes.length; bit++)
    bytes[bit >> 3] |=
      ((numbers[Math.floor(bit / size)] >> (size - 1 - (bit % size))) & 1) << (7 - (bit & 7));
  return bytes;
}

/** Undefined for what is not base 64, in either alphabet. The decoder's own error would quote the share. */
export function base64Bytes(text: string): Uint8Array | undefined {
  try {
    return base64nopad.decode(
      text
        .replace(/={1,2}$/, "")
        .replaceAll("-", "+")
        .replaceAll("_", "/"),
    );
  } catch {
    return undefined;
  }
}
