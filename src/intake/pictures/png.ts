// PNG files. The scanner decodes them itself, but unpacks without a bound, and takes what is transparent for black.
import { concatAll } from "../../base/arrays.js";
import { MIB } from "../../base/limits.js";
import { ascii } from "../../files/bytes.js";
import { inflated } from "../inflate.js";
import { greyOf, onWhite } from "./grey.js";
import { brokenPicture, checkPixels, parsed, viewOf } from "./size.js";

/** The largest file, in chunks of the usual 8 KiB, has an eighth of this. */
const MOST_CHUNKS = 65_536;
/** By the header's colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
const PALETTE = 3;
/** The scanner holds the unpacked pixels twice. 52 megapixels of red, green, blue and alpha fit. */
const MOST_UNPACKED = 200 * MIB;

interface Chunk {
  type: string;
  whole: Uint8Array;
  data: Uint8Array;
}

function chunksOf(bytes: Uint8Array): Chunk[] {
  const view = viewOf(bytes);
  const chunks: Chunk[] = [];
  for (let at = 8; at + 8 <= bytes.length && chunks.at(-1)?.type !== "IEND";) {
    const whole = bytes.subarray(at, (at += 12 + view.getUint32(at)));
    if (chunks.push({ type: ascii(whole.subarray(4, 8)), whole, data: whole.subarray(8, -4) }) > MOST_CHUNKS)
      throw brokenPicture();
  }
  return chunks;
}

/** Refuses data that unpacks to more or less than the header declares. */
function checkUnpacked(chunks: readonly Chunk[]): void {
  const header = viewOf(chunks[0].data);
  const [width, height] = [header.getUint32(0), header.getUint32(4)];
  const bits = header.getUint8(8) * (CHANNELS.at(header.getUint8(9)) ?? 0);
  checkPixels(width * height, (8 * MOST_UNPACKED) / bits);
  // Each row takes up to two bytes more, and interlacing nearly doubles the rows.
  const least = (width * height * bits) / 8;
  const most = least + 4 * height + 1024;
  const packed = concatAll(chunks.filter(({ type }) => type === "IDAT").map(({ data }) => data));
  let length = 0;
  try {
    // After zlib's two bytes.
    for (const piece of inflated(packed.subarray(2))) if ((length += piece.length) > most) break;
  } catch {
    // A fault after the last pixel does no harm.
  }
  if (length < least || length > most) throw brokenPicture();
}

async function flattened(signature: Uint8Array, chunks: readonly Chunk[]): Promise<Uint8Array | undefined> {
  const named = (types: RegExp): Chunk[] => chunks.filter(({ type }) => types.test(type));
  const fileOf = (kept: Chunk[]): Uint8Array => concatAll([signature, ...kept.map(({ whole }) => whole)]);
  const [[header], clear] = [chunks, named(/tRNS/).at(0)?.data];
  const [depth, colour] = header.data.subarray(8);
  if (colour === PALETTE) {
    if (!clear) return undefined;
    // The scanner checks no chunk's checksum.
    const blend = (byte: number, at: number): number =>
      at < 8 ? byte : onWhite(byte, clear.at((at - 8) / 3) ?? 255);
    return fileOf(
      named(/IHDR|PLTE|IDAT|IEND/).map((one) =>
        one.type === "PLTE" ? { ...one, whole: one.whole.map(blend) } : one,
      ),
    );
  }
  // Of fewer than 256 greys, the clear one differs enough from the ink.
  if (depth < 8 || (CHANNELS[colour] % 2 === 1 && !clear)) return undefined;
  const { decode } = await import("fast-png");
  try {
    // Other chunks may be packed too, so they are left out.
    const png = decode(fileOf([header, ...named(/tRNS|IDAT|IEND/)]));
    const { data, channels, transparency } = png;
    for (let at = 0; transparency && at < data.length; at += channels)
      if (transparency.every((sample, i) => data[at + i] === sample))
        data.fill(2 ** depth - 1, at, at + channels);
    return greyOf(png, data, channels, depth - 8);
  } catch {
    throw brokenPicture();
  }
}

/** The file as it is, and then on white if it has transparency. */
export async function* pngViews(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  const chunks = chunksOf(bytes);
  if (chunks.at(0)?.type !== "IHDR") throw brokenPicture();
  parsed(() => {
    checkUnpacked(chunks);
  });
  yield bytes;
  const flat = await flattened(bytes.subarray(0, 8), chunks);
  if (flat) yield flat;
}
