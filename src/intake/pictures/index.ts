// The QR codes in a picture of any kind.
import { concatBytes } from "@noble/hashes/utils.js";
import { Fault } from "../../base/fault.js";
import { startOf, type Tools } from "../kind.js";
import { greyOf, newGrey } from "./grey.js";
import { bmpOnWhite, gifOnWhite } from "./on-white.js";
import { brokenPicture, checkSize, pnmHeader, unreadPicture } from "./size.js";

/** Without it the scanner refuses a JPEG. With it, it takes as much of the picture as there is. */
const JPEG_END = Uint8Array.of(0xff, 0xd9);

/** The one PNM that the scanner does not know: a bit for each pixel, as scanners write line art. */
function fromBits(bytes: Uint8Array): Uint8Array {
  const { width, height, length } = pnmHeader(startOf(bytes));
  const row = Math.ceil(width / 8);
  if (length + row * height > bytes.length) throw brokenPicture();
  const { file, pixels } = newGrey(width, height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      if ((bytes[length + y * row + (x >> 3)] << (x & 7)) & 0x80) pixels[y * width + x] = 0;
  return file;
}

export async function qrCodesIn(bytes: Uint8Array, kind: string, tools: Tools): Promise<string[]> {
  checkSize(bytes, startOf(bytes), kind);
  const scan = async (file: Uint8Array): Promise<string[]> => (await tools.scanner())(file);
  const byPlatform = async (): Promise<string[]> => {
    const pixels = await tools.decodePicture(bytes, kind);
    if (!pixels) throw unreadPicture(kind);
    return scan(greyOf(pixels, pixels.data, 4));
  };

  if (kind === "TIFF") {
    const texts: string[] = [];
    await (
      await import("./tiff.js")
    ).eachTiffPage(bytes, tools, async (page) => void texts.push(...(await scan(page))));
    return texts;
  }
  if (kind === "PNG") {
    for await (const view of (await import("./png.js")).pngViews(bytes)) {
      const texts = await scan(view);
      if (texts.length > 0) return texts;
    }
    return [];
  }
  if (kind === "JPEG") return scan(concatBytes(bytes, JPEG_END));
  if (kind === "PNM") return scan(startOf(bytes).startsWith("P4") ? fromBits(bytes) : bytes);
  if (kind === "GIF") return scan(gifOnWhite(bytes));
  if (kind !== "BMP") return byPlatform();
  // The scanner knows no packed BMP.
  return scan(bmpOnWhite(bytes)).catch((error: unknown) => {
    if (error instanceof Fault && error.why === "file.brokenPicture") return byPlatform();
    throw error;
  });
}
