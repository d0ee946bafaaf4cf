// From what stands in the box to what is shown. docs/format.md has the format.
/* eslint-disable @typescript-eslint/no-misused-spread, @typescript-eslint/no-deprecated,
   @typescript-eslint/no-non-null-assertion -- the longer ways do not fit the QR code */
import { aesCtr } from "./aes.js";
import { begins, type Bytes, toBytes, toNumber } from "./bytes.js";
import { interpolate } from "./polynomial.js";
import { hmac, sha256 } from "./sha256.js";

const ALPHABET = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnpqrstuvwxyz+=@#%&";
/** A header's first byte for format 1 and a text, with no passphrase and no groups. */
const PLAIN_TEXT = 16;
/** The ASCII of "secretshare-1". */
const CONTEXT = 0x73_65_63_72_65_74_73_68_61_72_65_2d_31n;

/** The share in a code, if a checksum holds at one of the lengths that shares have. What follows is passed over. */
const shareIn = (code: string): Bytes | undefined => {
  // The end matches too, so there is always a match. It adds three zeros.
  const bytes = code.match(/....|$/g)!.flatMap((four) =>
    toBytes(
      [...four].reduce((sum, char) => sum * 64 + ALPHABET.indexOf(char), 0),
      3,
    ),
  );
  for (let share = bytes.splice(0, 68); bytes.length; share.push(...bytes.splice(0, 32)))
    if (begins(bytes, sha256(share).slice(0, 4))) return share;
};

/** The messages hold no quotation marks, as the program stands in an attribute. */
export const read = (text: string): string => {
  const points = new Map<bigint, bigint>();
  /** What is left of a share without its point: the header, the tag and the ciphertext. */
  let common: Bytes | undefined;
  let damage: string | undefined;
  let number = 0;
  for (const code of text
    // White space, hyphens, full stops, slashes, and all that is not ASCII.
    .replace(/[^!-,0-~]/g, "")
    .replace(/o/gi, "0")
    .replace(/[Il|]/g, "1")
    .split(/SS1:/i)
    .slice(1)) {
    const name = `Code ${++number} `;
    const share = shareIn(code);
    if (share) {
      points.set(toNumber(share.splice(3, 1)), toNumber(share.splice(3, 16)));
      if (share[0] !== PLAIN_TEXT || share[1] < 2) return name + "needs the full program.";
      if (!begins((common ??= share), share)) return name + "is from another backup.";
    } else damage = name + "is unfinished or mistyped.";
  }
  if (!common || points.size < common[1])
    return (
      damage ??
      (common
        ? `${points.size} of ${common[1]}. ${number > points.size ? "Same sheet twice. " : ""}Add the next code.`
        : "Codes begin with SS1:")
    );

  // True shares beyond the threshold only add leading zeros.
  const coefficients = interpolate(points)
    .slice(-common[1])
    .map((a) => toBytes(a, 16));
  const tag = common.splice(3, 16);
  const plain = aesCtr(coefficients[0], tag, common.splice(3));
  try {
    // Padding that no writer makes, and bytes that are not UTF-8, both throw.
    if (begins(hmac(coefficients.reverse().flat(), [...toBytes(CONTEXT, 13), ...common, ...plain]), tag))
      return (
        "The secret is:\n\n" +
        decodeURIComponent(escape(/(.+)\x80\0{0,31}$/s.exec(String.fromCharCode(...plain))![1]))
      );
  } catch {
    // Told below.
  }
  return "A code is false. Try other sheets.";
};
