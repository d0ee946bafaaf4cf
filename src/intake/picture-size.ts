// A picture's size from its header, so that a huge one is refused before it is decoded.
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import { piecesOf } from "../files/bytes.js";

const IDAT = 0x49444154;
/** The largest file, in chunks of the usual 8 KiB, has an eighth of this. */
const MOST_CHUNKS = 65_536;
/** Deflate packs 1,032 bytes into one at best, so this unpacks to 17 MB at most. */
const PACKED_PIECE = 16 * 1024;

export function brokenPicture(): Fault {
  return new Fault("BAD_INPUT", "file.brokenPicture", "file.brokenPicture.hint");
}

function jpegPixels(view: DataView): number {
  for (let at = 2; at + 9 <= view.byteLength;) {
    const marker = view.getUint8(at + 1);
    if (view.getUint8(at) !== 0xff || marker === 0xff) at++;
    // Every marker from C0 to CF starts a frame, except the three for tables.
    else if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return view.getUint16(at + 5) * view.getUint16(at + 7);
    else at += 2 + view.getUint16(at + 2);
  }
  return 0;
}

export function checkPixels(pixels: number, most: number = LIMITS.picturePixels): void {
  if (pixels <= most) return;
  throw new Fault(
    "TOO_LARGE",
    { fact: "file.tooManyPixels", megapixels: Math.ceil(pixels / 1e6), most: most / 1e6 },
    "file.tooManyPixels.hint",
  );
}

/** The compressed pixels of a PNG file. Not as a Blob, which WebKit lets no worker read from file://. */
function pngData(bytes: Uint8Array, view: DataView): ReadableStream<BufferSource> {
  const pieces: Uint8Array[] = [];
  for (
    let at = 8, chunks = 0;
    at + 8 <= bytes.length && chunks < MOST_CHUNKS;
    at += 12 + view.getUint32(at)
  ) {
    if (view.getUint32(at + 4) !== IDAT) continue;
    chunks++;
    const data = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
    for (let from = 0; from < data.length; from += PACKED_PIECE)
      pieces.push(data.subarray(from, from + PACKED_PIECE));
  }
  let next = 0;
  return new ReadableStream({
    pull(controller) {
      if (next < pieces.length) controller.enqueue(pieces[next++] as BufferSource);
      else controller.close();
    },
  });
}

/** The decoder would unpack all of a PNG's data, however much more that is than its size declares. */
async function checkUnpacked(data: ReadableStream<BufferSource>, pixels: number): Promise<void> {
  // Before Safari 16.4 and Firefox 113. The page gives a refused picture to the browser's own decoder.
  if (typeof DecompressionStream === "undefined") throw brokenPicture();
  // A pixel takes 1 to 64 bits, and each row a byte more.
  const [least, most] = [pixels / 8, 9 * pixels + 1024];
  let length = 0;
  try {
    for await (const piece of piecesOf(data.pipeThrough(new DecompressionStream("deflate")))) {
      if ((length += piece.length) > most) break;
    }
  } catch {
    // A fault after the last pixel does no harm.
  }
  if (length < least || length > most) throw brokenPicture();
}

export async function checkPicture(bytes: Uint8Array, kind: "png" | "jpeg"): Promise<void> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pixels =
    kind === "jpeg" ? jpegPixels(view) : bytes.length < 24 ? 0 : view.getUint32(16) * view.getUint32(20);
  if (pixels === 0) throw brokenPicture();
  checkPixels(pixels);
  if (kind === "png") await checkUnpacked(pngData(bytes, view), pixels);
}
