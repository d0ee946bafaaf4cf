// Kinds of file that are named, with a way out, and not read.
import { markedEncoding } from "../../base/decode.js";
import type { Facts } from "../../base/fact.js";
import { Fault } from "../../base/fault.js";
import { ascii } from "../../files/bytes.js";
import type { Kind } from "../kind.js";

const picture = (kind: string): [Facts, Facts] => [
  { fact: "file.unreadPicture", kind },
  "file.asPicture.hint",
];

const UNREAD: [start: RegExp, why: Facts, next: Facts][] = [
  [/^[^]{4}ftypavi[fs]/, ...picture("AVIF")],
  [
    /^[^]{4}ftyp(?:hei[cmsx]|hev[cx]|m[is]f1)/,
    picture("HEIC")[0],
    ["file.asPicture.hint", "file.iphone.hint"],
  ],
  [/^\0[^]{3}ftyp/, "file.video", "file.asPicture.hint"],
  [/^RIFF[^]{4}WEBP/, ...picture("WebP")],
  [/^GIF8[79]a/, ...picture("GIF")],
  [/^(?:II\*\0|MM\0\*)/, ...picture("TIFF")],
  [/^BM[^]{4}\0{4}/, ...picture("BMP")],
  // eslint-disable-next-line no-control-regex -- file signatures
  [/^PK\x03\x04/, "file.zip", "file.asText.hint"],
  [/^\xd0\xcf[^]\xe0/, "file.office", "file.asText.hint"],
];

export const unread: Kind = {
  test: (start, bytes) => !markedEncoding(bytes) && UNREAD.some(([signature]) => signature.test(start)),
  read(bytes) {
    const start = ascii(bytes.subarray(0, 16));
    const [[, why, next]] = UNREAD.filter(([signature]) => signature.test(start));
    return Promise.reject(new Fault("BAD_INPUT", why, next));
  },
};
