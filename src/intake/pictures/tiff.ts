// The pages of a TIFF file as grey pictures. PDF has all of TIFF's usual compressions, so pdfium unpacks them: each
// strip becomes a page with one image, which has a grey pixel for each of the strip's samples.
import { concatAll } from "../../base/arrays.js";
import { Fault } from "../../base/fault.js";
import type { Tools } from "../kind.js";
import { withPdf } from "../pdfium.js";
import { lightness, newGrey, onWhite } from "./grey.js";
import { brokenPicture, unreadPicture } from "./size.js";
import { type Piece, type TiffPage, tiffPages } from "./tiff-pages.js";

const [WHITE_IS_ZERO, PALETTE, CMYK] = [0, 3, 5];
const JPEG = 7;
/** By TIFF's number for the compression. */
const FILTERS: Partial<Record<number, string>> = {
  1: "",
  5: "/Filter/LZWDecode",
  [JPEG]: "/Filter/DCTDecode",
  8: "/Filter/FlateDecode",
  32946: "/Filter/FlateDecode",
  32773: "/Filter/RunLengthDecode",
};
/** Longer JPEG tables than this hold more than tables. */
const MOST_TABLES = 2048;

const mirrored = (byte: number): number =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((all, bit) => (all << 1) | ((byte >> bit) & 1), 0);
const MIRRORED = Uint8Array.from({ length: 256 }, (_, byte) => mirrored(byte));

interface Image {
  width: number;
  height: number;
  entries: string;
  data: Uint8Array;
}

function imagesOf(page: TiffPage): Image[] {
  const [[compression = 1], [fillOrder], [faxOptions = 0]] = [
    page.tag("compression"),
    page.tag("fillOrder"),
    page.tag("faxOptions"),
  ];
  const tables = Uint8Array.from(page.tag("jpegTables"));
  const isFax = compression >= 2 && compression <= 4;
  if (!isFax && FILTERS[compression] === undefined) throw unreadPicture("TIFF");
  if (tables.length > MOST_TABLES) throw brokenPicture();
  return page.pieces.map(({ width, height, packed }) => {
    if (compression === JPEG) {
      const space = ["Gray", "Gray", "RGB", "CMYK"].at(page.samples - 1) ?? "";
      const data = tables.length > 4 ? concatAll([tables.subarray(0, -2), packed.subarray(2)]) : packed;
      return {
        width,
        height,
        data,
        entries: `/ColorSpace/Device${space}/BitsPerComponent 8/Filter/DCTDecode`,
      };
    }
    const k = compression === 4 ? -1 : faxOptions & 1;
    const filter =
      FILTERS[compression] ??
      `/Filter/CCITTFaxDecode/DecodeParms<</K ${k}/Columns ${width}/Rows ${height}/BlackIs1 true/EncodedByteAlign ${compression === 2}>>`;
    return {
      width: width * page.samples * Math.ceil(page.bits / 8),
      height,
      data: fillOrder === 2 ? packed.map((byte) => MIRRORED[byte]) : packed,
      entries: `/ColorSpace/DeviceGray/BitsPerComponent ${Math.min(page.bits, 8)}${filter}`,
    };
  });
}

function pdfOf(images: readonly Image[]): Uint8Array {
  const pieces: Uint8Array[] = [];
  const offsets: number[] = [];
  let length = 0;
  const write = (...parts: (string | Uint8Array)[]): void => {
    for (const part of parts)
      length +=
        pieces[pieces.push(typeof part === "string" ? new TextEncoder().encode(part) : part) - 1].length;
  };
  const add = (entries: string, stream?: string | Uint8Array): void => {
    write(`${offsets.push(length)} 0 obj<<${entries}`);
    if (stream === undefined) write(">>endobj\n");
    else write(`/Length ${stream.length}>>stream\n`, stream, "\nendstream endobj\n");
  };
  write("%PDF-1.4\n");
  add("/Type/Catalog/Pages 2 0 R");
  add(`/Type/Pages/Count ${images.length}/Kids[${images.map((_, i) => `${3 + 3 * i} 0 R`).join(" ")}]`);
  for (const [i, { width, height, entries, data }] of images.entries()) {
    add(
      `/Type/Page/Parent 2 0 R/MediaBox[0 0 ${width} ${height}]/Contents ${4 + 3 * i} 0 R/Resources<</XObject<</I ${5 + 3 * i} 0 R>>>>`,
    );
    add("", `${width} 0 0 ${height} 0 0 cm/I Do`);
    add(`/Subtype/Image/Width ${width}/Height ${height}${entries}`, data);
  }
  const table = offsets.map((offset) => `${String(offset).padStart(10, "0")} 00000 n \n`).join("");
  const size = offsets.length + 1;
  write(
    `xref\n0 ${size}\n0000000000 65535 f \n${table}trailer<</Size ${size}/Root 1 0 R>>\nstartxref\n${length}\n%%EOF`,
  );
  return concatAll(pieces);
}

/** Gives what draws the samples of a strip or tile, as pdfium unpacked them, on the page. */
function painter(page: TiffPage, pixels: Uint8Array): (piece: Piece, data: Uint8Array) => void {
  const [[colour], [compression], [predictor], [extra = 0]] = [
    page.tag("colour"),
    page.tag("compression"),
    page.tag("predictor"),
    page.tag("extraSamples"),
  ];
  const [samples, size] = compression === JPEG ? [1, 1] : [page.samples, Math.ceil(page.bits / 8)];
  const high = size === 2 && page.littleEndian ? 1 : 0;
  const step = samples * size;
  const alpha = extra > 0 && samples > 1 ? step - size + high : undefined;
  const palette = colour === PALETTE ? page.tag("palette") : [];
  const colours = palette.length / 3;
  const greys = Uint8Array.from({ length: 256 }, (_, sample) => {
    const at = Math.round((sample * (colours - 1)) / 255);
    if (colours > 0) return lightness(palette[at], palette[colours + at], palette[2 * colours + at]) >> 8;
    return colour === WHITE_IS_ZERO ? 255 - sample : sample;
  });

  /** Each sample is stored as its difference from that of the pixel before. */
  const addUp = (row: Uint8Array): void => {
    for (let at = step; at < row.length; at += size) {
      const low = at + size - 1 - high;
      const sum = row[low] + row[low - step];
      if (size === 2) row[at + high] += row[at + high - step] + (sum >> 8);
      row[low] = sum;
    }
  };

  return ({ left, top, width, height }, data) => {
    for (let y = 0; y < Math.min(height, page.height - top); y++) {
      const row = data.subarray(y * width * step, (y + 1) * width * step);
      if (predictor === 2) addUp(row);
      for (let x = 0, at = high; x < Math.min(width, page.width - left); x++, at += step) {
        let grey = samples < 3 ? greys[row[at]] : lightness(row[at], row[at + size], row[at + 2 * size]);
        if (colour === CMYK && samples > 3) grey = ((255 - grey) * (255 - row[at + 3 * size])) / 255;
        pixels[(top + y) * page.width + left + x] =
          alpha === undefined ? grey : onWhite(grey, row[x * step + alpha]);
      }
    }
  };
}

/** `take` gets each page as a PGM file. */
export async function eachTiffPage(
  bytes: Uint8Array,
  tools: Tools,
  take: (page: Uint8Array) => Promise<void>,
): Promise<void> {
  for (const page of tiffPages(bytes)) {
    const { file, pixels } = newGrey(page.width, page.height);
    const paint = painter(page, pixels);
    await withPdf(pdfOf(imagesOf(page)), tools, async (pdf) => {
      for (const [i, piece] of page.pieces.entries())
        paint(piece, (await pdf.getPage(i).render({ colorSpace: "Gray" })).data);
    }).catch((error: unknown) => {
      throw error instanceof Fault && error.why === "file.brokenPdf" ? brokenPicture() : error;
    });
    await take(file);
  }
}
