// From bytes to text, in whatever encoding they were saved.
import { markedEncoding } from "../../base/decode.js";
import { strictUtf8 } from "../../base/text.js";

/** The start of a file tells as well as all of it, and this many zeros on one side are no accident. */
const [SAMPLE_BYTES, TELLING_ZEROS] = [1 << 20, 16];

/** UTF-16 without a mark: a share is ASCII, so there are runs in which every other byte is zero. */
function unmarkedEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const zeros = [0, 0];
  for (let at = bytes.indexOf(0); at >= 0 && at < SAMPLE_BYTES; at = bytes.indexOf(0, at + 1))
    zeros[at % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) < Math.min(TELLING_ZEROS, bytes.length / 8)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Bytes 0x80 to 0x9F. Node 20 takes them for Latin-1's control characters, so its decoder is not enough. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function windows1252(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

const UTF_8 = new TextDecoder();

/** A few bytes that an escape spells. There may be millions of these, so nothing is thrown or set up for one. */
export function decodeEscaped(bytes: Uint8Array): string {
  const text = bytes.length > 1 ? UTF_8.decode(bytes) : "\ufffd";
  if (!text.includes("\ufffd")) return text;
  let chars = "";
  for (const byte of bytes) chars += byte >> 5 === 4 ? WINDOWS_1252[byte - 0x80] : String.fromCharCode(byte);
  return chars;
}

/**
 * A file that may hold shares, as text. Shares are ASCII and carry their own checks, so a guess at the encoding
 * is safe here, as it never is for a secret.
 */
export function decodeShareText(bytes: Uint8Array): string {
  const wide = markedEncoding(bytes) ?? unmarkedEncoding(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : (strictUtf8(bytes) ?? windows1252(bytes));
  // Zeros are what is left of UTF-32, or of UTF-16 that was appended to other text.
  return text.replaceAll("\0", "");
}

/** Tab, line ends, form feed and escape. */
const TEXT_CONTROLS = [9, 10, 12, 13, 27];

/** Text has few control characters, and most other files begin with some. Zeros do not count: UTF-16 has many. */
export function looksBinary(bytes: Uint8Array): boolean {
  if (markedEncoding(bytes)) return false;
  const start = bytes.subarray(0, 1024);
  const control = start.filter((byte) => byte > 0 && byte < 0x20 && !TEXT_CONTROLS.includes(byte)).length;
  return control > start.length / 50 && !unmarkedEncoding(start);
}
