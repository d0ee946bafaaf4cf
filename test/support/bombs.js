// Small files that claim, or unpack to, a great size. `pixels` are grey bytes, deflated.
import { crc32 } from "node:zlib";

export function png(width, height, pixels) {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const chunks = [chunk("IHDR", header), chunk("IDAT", pixels), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks]);
}

export function pdfWithImage(side, pixels) {
  const image = `/Subtype/Image/Width ${side}/Height ${side}/ColorSpace/DeviceGray/BitsPerComponent 8/Filter/FlateDecode`;
  return Buffer.from(
    `%PDF-1.4
1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj
2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj
3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 600]/Contents 4 0 R/Resources<</XObject<</I 5 0 R>>>>>>endobj
4 0 obj<</Length 24>>stream\n600 0 0 600 0 0 cm /I Do\nendstream endobj
5 0 obj<<${image}/Length ${pixels.length}>>stream\n${pixels.toString("latin1")}\nendstream endobj
trailer<</Root 1 0 R>>`,
    "latin1",
  );
}

/** A PDF whose one page is drawn by these deflated instructions. */
export function pdfWithContent(packed) {
  return Buffer.from(
    `%PDF-1.4
1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj
2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj
3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 600]/Contents 4 0 R>>endobj
4 0 obj<</Filter/FlateDecode/Length ${packed.length}>>stream\n${packed.toString("latin1")}\nendstream endobj
trailer<</Root 1 0 R>>`,
    "latin1",
  );
}

const numbers = (size, ...values) =>
  Buffer.concat(values.map((value) => Buffer.from(Uint32Array.of(value).buffer, 0, size)));

/** An archive of `copies` entries that all point at the same deflated bytes, and each claim `size`. */
export function zipClaiming(packed, size, copies = 1, name = "a.txt") {
  const fields = [numbers(2, 20, 0, 8, 0, 0), numbers(4, 0, packed.length, size), numbers(2, name.length, 0)];
  const local = Buffer.concat([Buffer.from("PK\x03\x04"), ...fields, Buffer.from(name), packed]);
  const entry = Buffer.concat([
    Buffer.from("PK\x01\x02\0\0"),
    ...fields,
    Buffer.alloc(14),
    Buffer.from(name),
  ]);
  const end = [
    numbers(2, 0, 0, copies, copies),
    numbers(4, copies * entry.length, local.length),
    numbers(2, 0),
  ];
  return Buffer.concat([local, ...Array(copies).fill(entry), Buffer.from("PK\x05\x06"), ...end]);
}

/** A grey TIFF of one strip, on each of `pages` pages. With `circle`, the last leads back to the first. */
export function tiff({ width, height, compression = 1, strip = Buffer.alloc(0), pages = 1, circle = false }) {
  const tags = { 256: width, 257: height, 258: 8, 259: compression, 262: 1, 273: 8, 279: strip.length };
  const entries = Object.entries(tags).flatMap(([tag, value]) => [numbers(2, tag, 4), numbers(4, 1, value)]);
  const directory = Buffer.concat([numbers(2, entries.length / 2), ...entries]);
  const at = (page) => 8 + strip.length + page * (directory.length + 4);
  const chain = Array.from({ length: pages }, (_, page) => [
    directory,
    numbers(4, page + 1 < pages ? at(page + 1) : circle ? at(0) : 0),
  ]);
  return Buffer.concat([Buffer.from("II*\0"), numbers(4, at(0)), strip, ...chain.flat()]);
}
