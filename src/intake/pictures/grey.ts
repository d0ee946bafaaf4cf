// Pictures as the scanner takes them best: one byte a pixel, on white paper.
import type { Pixels } from "../scan.js";

/** A PGM file, and its pixels to fill in. */
export function newGrey(width: number, height: number): { file: Uint8Array; pixels: Uint8Array } {
  const header = new TextEncoder().encode(`P5 ${width} ${height} 255\n`);
  const file = new Uint8Array(header.length + width * height).fill(255);
  file.set(header);
  return { file, pixels: file.subarray(header.length) };
}

export const lightness = (red: number, green: number, blue: number): number =>
  (77 * red + 150 * green + 29 * blue) >> 8;

export const onWhite = (grey: number, alpha: number): number => 255 - ((255 - grey) * alpha) / 255;

/** Grey or RGB, either with alpha or without, as `channels` says. `shift` brings a sample down to 8 bits. */
export function greyOf(
  { width, height }: Omit<Pixels, "data">,
  data: ArrayLike<number>,
  channels: number,
  shift = 0,
): Uint8Array {
  const { file, pixels } = newGrey(width, height);
  for (let i = 0, at = 0; i < pixels.length; i++, at += channels) {
    const grey = (channels < 3 ? data[at] : lightness(data[at], data[at + 1], data[at + 2])) >> shift;
    pixels[i] = channels % 2 === 1 ? grey : onWhite(grey, data[at + channels - 1] >> shift);
  }
  return file;
}
