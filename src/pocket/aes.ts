// AES-128 (FIPS 197) in counter mode. The state is its 16 bytes, column by column.
import { type Bytes, toBytes, toNumber } from "./bytes.js";

/** Times x, in GF(256). */
const double = (byte: number): number => (byte * 2) ^ ((byte >> 7) * 0x11b);

/** The S-box: the inverse in GF(256), and then the affine map. The powers of 3 run through the field. */
const substitute = (byte: number): number => {
  // Multiplying by 3 until the byte is 1 makes its inverse.
  let inverse = byte && 1;
  for (; byte > 1; byte ^= double(byte)) inverse ^= double(inverse);
  inverse ^= (inverse * 2) ^ (inverse * 4) ^ (inverse * 8) ^ (inverse * 16);
  return (inverse ^ (inverse >> 8) ^ 0x63) % 256;
};

/** Each byte has its whole block encrypted anew, which is slow and short. */
export const aesCtr = (firstKey: Bytes, counter: Bytes, data: Bytes): Bytes =>
  data.map((dataByte, at) => {
    const key = [...firstKey];
    let state = toBytes(toNumber(counter) + BigInt(at >> 4), 16);
    // The ten rounds go by their constants: 0x36 is the last, and 0x6c would follow it.
    for (let constant = 1; constant !== 0x6c; constant = double(constant)) {
      state = state
        // AddRoundKey, SubBytes and ShiftRows.
        .map((_, i) => substitute(state[(i = (i * 5) & 15)] ^ key[i]))
        // MixColumns: twice this byte and the one below it, and the other three of its column.
        .map((byte, i, all) =>
          constant === 0x36
            ? byte
            : double(byte ^ all[(i & 12) | ((i + 1) & 3)]) ^ all[i ^ 1] ^ all[i ^ 2] ^ all[i ^ 3],
        );
      // The next round's key.
      key.map((_, i) => (key[i] ^= i < 4 ? substitute(key[12 | (i + 1)]) ^ (i ? 0 : constant) : key[i - 4]));
    }
    return dataByte ^ state[(at &= 15)] ^ key[at];
  });
