// A picture's size from its header, so that a huge one is refused before it is decoded.
import { Fault } from "../../base/fault.js";
import { LIMITS } from "../../base/limits.js";

export function brokenPicture(): Fault {
  return new Fault("BAD_INPUT", "file.brokenPicture", "file.brokenPicture.hint");
}

export function unreadPicture(kind: string): Fault {
  return new Fault(
    "BAD_INPUT",
    { fact: "file.unreadPicture", kind },
    kind === "HEIC" ? ["file.asPicture.hint", "file.iphone.hint"] : "file.asPicture.hint",
  );
}

export function checkPixels(pixels: number, most: number = LIMITS.picturePixels): void {
  if (pixels <= most) return;
  throw new Fault(
    "TOO_LARGE",
    { fact: "file.tooManyPixels", megapixels: Math.ceil(pixels / 1e6), most: Math.floor(most / 1e6) },
    "file.tooManyPixels.hint",
  );
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Runs a reader of a header. An offset that points outside the file means that it is damaged. */
export function parsed<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof RangeError ? brokenPicture() : error;
  }
}

function jpegPixels(view: DataView): number {
  for (let at = 2; ;) {
    const marker = view.getUint8(at + 1);
    if (view.getUint8(at) !== 0xff || marker === 0xff) at++;
    // Every marker from C0 to CF starts a frame, except the three for tables.
    else if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return view.getUint16(at + 5) * view.getUint16(at + 7);
    else at += 2 + view.getUint16(at + 2);
  }
}

function webpPixels(view: DataView, start: string): number {
  const bits = (at: number, from: number, count: number): number =>
    (view.getUint32(at, true) >>> from) % 2 ** count;
  if (start.startsWith("VP8X", 12)) return (bits(24, 0, 24) + 1) * (bits(27, 0, 24) + 1);
  if (start.startsWith("VP8L", 12)) return (bits(21, 0, 14) + 1) * (bits(21, 14, 14) + 1);
  return bits(26, 0, 14) * bits(26, 16, 14);
}

/** The header of a PNM file, up to its height. */
export function pnmHeader(start: string): { width: number; height: number; length: number } {
  const match = /^P\d\s+(\d+)\s+(\d+)\s/.exec(start.replace(/#.*/g, (comment) => " ".repeat(comment.length)));
  if (!match) throw brokenPicture();
  return { width: Number(match[1]), height: Number(match[2]), length: match[0].length };
}

const PIXELS: Partial<Record<string, (view: DataView, start: string) => number>> = {
  PNG: (view) => view.getUint32(16) * view.getUint32(20),
  JPEG: jpegPixels,
  WebP: webpPixels,
  GIF: (view) => view.getUint16(6, true) * view.getUint16(8, true),
  BMP: (view) =>
    view.getUint32(14, true) === 12
      ? view.getUint16(18, true) * view.getUint16(20, true)
      : Math.abs(view.getInt32(18, true) * view.getInt32(22, true)),
  PNM: (_, start) => pnmHeader(start).width * pnmHeader(start).height,
};

export function checkSize(bytes: Uint8Array, start: string, kind: string): void {
  const pixels = parsed(() => PIXELS[kind]?.(viewOf(bytes), start));
  if (pixels === 0) throw brokenPicture();
  checkPixels(pixels ?? 0);
}
