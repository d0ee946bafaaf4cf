// The scanner takes what is transparent for black. These give it a GIF or a BMP on white.
import { onWhite } from "./grey.js";
import { viewOf } from "./size.js";

const [GIF_PALETTE, GIF_EXTENSION, GIF_CONTROL] = [13, 0x21, 0xf9];

/** The first frame's clear colour becomes white. */
export function gifOnWhite(given: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(given);
  const colours = bytes[10] & 0x80 ? 2 << (bytes[10] & 7) : 0;
  for (let at = GIF_PALETTE + 3 * colours; bytes[at] === GIF_EXTENSION; at++) {
    const clear = bytes[at + 6];
    if (bytes[at + 1] === GIF_CONTROL && bytes[at + 3] & 1 && clear < colours) {
      bytes[at + 3] &= ~1;
      return bytes.fill(255, GIF_PALETTE + 3 * clear, GIF_PALETTE + 3 * clear + 3);
    }
    for (at += 2; bytes[at] > 0;) at += 1 + bytes[at];
  }
  return given;
}

/** Only the longer headers tell of alpha, by a mask at this offset. */
const [BMP_ALPHA_MASK, BMP_LONG_HEADER] = [66, 56];

export function bmpOnWhite(given: Uint8Array): Uint8Array {
  const view = viewOf(given);
  const long = given.length >= BMP_ALPHA_MASK + 4 && view.getUint32(14, true) >= BMP_LONG_HEADER;
  if (!long || given[28] !== 32 || view.getUint32(BMP_ALPHA_MASK, true) !== 0xff000000) return given;
  const bytes = new Uint8Array(given);
  for (let at = view.getUint32(10, true); at + 4 <= bytes.length; at += 4)
    for (let i = at; i < at + 3; i++) bytes[i] = onWhite(bytes[i], bytes[at + 3]);
  return bytes;
}
