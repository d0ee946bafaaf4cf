// The directory of a TIFF file (TIFF 6.0, sections 2, 3 and 15): its pages, and the strips or tiles of each.
import { Fault } from "../../base/fault.js";
import { LIMITS, MIB } from "../../base/limits.js";
import { brokenPicture, checkPixels, parsed, unreadPicture, viewOf } from "./size.js";

const TAGS = {
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  colour: 262,
  fillOrder: 266,
  stripStarts: 273,
  samples: 277,
  stripHeight: 278,
  stripLengths: 279,
  planar: 284,
  faxOptions: 292,
  predictor: 317,
  palette: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileStarts: 324,
  tileLengths: 325,
  extraSamples: 338,
  jpegTables: 347,
};

/** The bytes in a value of each type that these tags have: BYTE, SHORT, LONG and UNDEFINED. */
const SIZES: Partial<Record<number, number>> = { 1: 1, 3: 2, 4: 4, 7: 1 };
/** Over all pages. A sheet at 600 dpi, with a strip for each row, has 7,000. */
const MOST_PIECES = 65_536;
/** A page has two or three dozen. */
const MOST_TAGS = 1000;
/** A strip is held three times while it is unpacked. An uncompressed file can have no larger one. */
const MOST_PIECE_BYTES = 100 * MIB;

/** A strip or a tile. A tile may reach past the page. */
export interface Piece {
  left: number;
  top: number;
  width: number;
  height: number;
  packed: Uint8Array;
}

export interface TiffPage {
  width: number;
  height: number;
  /** In one sample, and the samples of one pixel. */
  bits: number;
  samples: number;
  littleEndian: boolean;
  tag(name: keyof typeof TAGS): number[];
  pieces: Piece[];
}

function pageOf(bytes: Uint8Array, tag: TiffPage["tag"], littleEndian: boolean): TiffPage {
  const [[width = 0], [height = 0], [bits = 1]] = [tag("width"), tag("height"), tag("bits")];
  if (width * height === 0) throw brokenPicture();
  checkPixels(width * height);
  // Where each colour has strips of its own, the first colour is enough.
  const samples = tag("planar").at(0) === 2 ? 1 : (tag("samples").at(0) ?? 1);
  if (![1, 2, 4, 8, 16].includes(bits) || samples < 1 || samples > 5) throw unreadPicture("TIFF");

  const tiled = tag("tileStarts").length > 0;
  const [starts, lengths] = tiled
    ? [tag("tileStarts"), tag("tileLengths")]
    : [tag("stripStarts"), tag("stripLengths")];
  const wide = tiled ? (tag("tileWidth").at(0) ?? 0) : width;
  const high = tiled ? (tag("tileHeight").at(0) ?? 0) : Math.min(height, tag("stripHeight").at(0) ?? height);
  const across = Math.ceil(width / wide);
  const count = across * Math.ceil(height / high);
  if (!(count <= starts.length)) throw brokenPicture();
  checkPixels(count * wide * high - (tiled ? 0 : wide * (count * high - height)));
  checkPixels(wide * high, MOST_PIECE_BYTES / (samples * Math.ceil(bits / 8)));
  const pieces = starts.slice(0, count).map((start, i) => {
    const top = Math.floor(i / across) * high;
    const packed = bytes.subarray(start, start + (lengths.at(i) ?? bytes.length));
    return {
      left: (i % across) * wide,
      top,
      width: wide,
      height: tiled ? high : Math.min(high, height - top),
      packed,
    };
  });
  return { width, height, bits, samples, littleEndian, tag, pieces };
}

function directory(bytes: Uint8Array): TiffPage[] {
  const view = viewOf(bytes);
  const littleEndian = bytes[0] === 0x49;
  const read = (at: number, size: number): number =>
    size === 1
      ? view.getUint8(at)
      : size === 2
        ? view.getUint16(at, littleEndian)
        : view.getUint32(at, littleEndian);
  if (read(2, 2) !== 42) throw unreadPicture("BigTIFF");

  const directories = new Set<number>();
  for (let at = read(4, 4); at !== 0; at = read(at + 2 + 12 * read(at, 2), 4)) {
    if (directories.has(at) || read(at, 2) > MOST_TAGS || directories.size > MOST_PIECES)
      throw brokenPicture();
    directories.add(at);
  }
  if (directories.size > LIMITS.pdfPages) {
    const why = { fact: "file.tooManyPages", count: directories.size, most: LIMITS.pdfPages } as const;
    throw new Fault("TOO_LARGE", why, "file.tooManyPages.hint");
  }

  let [pieces, packed] = [0, 0];
  return Array.from(directories, (at) => {
    const entries = Array.from({ length: read(at, 2) }, (_, i) => at + 2 + 12 * i);
    const tag: TiffPage["tag"] = (name) => {
      const entry = entries.find((one) => read(one, 2) === TAGS[name]);
      const size = entry && SIZES[read(entry + 2, 2)];
      if (!entry || !size) return [];
      const length = read(entry + 4, 4);
      const first = length * size <= 4 ? entry + 8 : read(entry + 8, 4);
      if (length > MOST_PIECES || first + length * size > bytes.length) throw brokenPicture();
      return Array.from({ length }, (_, i) => read(first + i * size, size));
    };
    const page = pageOf(bytes, tag, littleEndian);
    // Strips that overlap could make a small file into a large one.
    for (const piece of page.pieces) packed += piece.packed.length;
    if ((pieces += page.pieces.length) > MOST_PIECES || packed > bytes.length) throw brokenPicture();
    return page;
  });
}

export function tiffPages(bytes: Uint8Array): TiffPage[] {
  const pages = parsed(() => directory(bytes));
  if (pages.length === 0) throw brokenPicture();
  return pages;
}
