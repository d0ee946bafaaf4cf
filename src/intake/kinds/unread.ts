// Kinds of file that are named, with a way out, and not read.
import { markedEncoding } from "../../base/decode.js";
import type { Facts } from "../../base/fact.js";
import { Fault } from "../../base/fault.js";
import { type Kind, startOf } from "../kind.js";

const UNREAD: [start: RegExp, why: Facts, next: Facts][] = [
  [/^\0[^]{3}ftyp/, "file.video", "file.asPicture.hint"],
  // 7-Zip, RAR, gzip, bzip2, xz and Zstandard.
  [
    // eslint-disable-next-line no-control-regex -- file signatures
    /^(?:7z\xbc\xaf|Rar!\x1a|\x1f[\x8b‹]|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd)/,
    "file.unreadArchive",
    "file.unpack.hint",
  ],
];

export const unread: Kind = {
  test: (start, bytes) => !markedEncoding(bytes) && UNREAD.some(([signature]) => signature.test(start)),
  read(bytes) {
    const [[, why, next]] = UNREAD.filter(([signature]) => signature.test(startOf(bytes)));
    return Promise.reject(new Fault("BAD_INPUT", why, next));
  },
};
