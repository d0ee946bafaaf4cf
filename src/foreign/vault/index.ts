// HashiCorp Vault, and npm shamir-secret-sharing. A share is one value of GF(256) for each byte of the secret,
// and then its x; written in base 64 or in hex.
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import type { Fact } from "../../base/fact.js";
import { strictUtf8 } from "../../base/text.js";
import { base64Bytes } from "../bytes.js";
import { rijndael } from "../field.js";
import { refuse } from "../findings.js";
import { cutShares, type Piece, type Shape, without } from "../no-checksum/cut.js";
import { judge } from "../no-checksum/judge.js";
import {
  type BrokenShare,
  hexFault,
  isPrintable,
  type ReadableShare,
  type Scheme,
  seen,
} from "../no-checksum/share.js";
import { base64Word, hexWord, unpunctuated, WORD } from "../no-checksum/tokens.js";
import type { Search } from "../reader.js";
import { readOutput } from "./output.js";

/** Vault's own key has 32 bytes, and its shares one more. */
const USUAL_BYTES = 33;
/** Anything of fewer characters is a share only where nothing longer is. */
const SIZEABLE = 12;
/** Random bytes are all below 128 once in 2^32 times at this length. Text in base 64 or hex always is. */
const TEXT_BYTES = 32;
/** How a message begins that `-pgp-keys` has encrypted, and a length that none of those is under. */
const PGP = { first: 0xc1, bytes: 128 };

/** `labelled`: the text says that the shares are Vault's own, so at any other length they were cut. */
const scheme = (labelled: boolean): Scheme => ({
  monic: false,
  field: rijndael,
  read(value, [{ usual }], { hex }) {
    const secret = Uint8Array.from(value);
    const text = strictUtf8(secret);
    const doubts: Fact[] = labelled && !usual ? ["noChecksum.scraps"] : [];
    return { secret, text: !hex && isPrintable(text) ? text : undefined, doubts, notes: [] };
  },
});

/** A length is impossible if one character is left over after the last whole `step`. */
function shape(name: Shape["name"], read: Shape["read"], step: number, usual: number): Shape {
  return {
    name,
    words: WORD,
    read: (word) => read(unpunctuated(word)),
    fit: (_first, length) =>
      length === usual ? "usual" : length % step !== 1 && length > 2 ? "possible" : "impossible",
  };
}

const HEX = shape("hex", hexWord, 2, 2 * USUAL_BYTES);
const BASE64 = shape("base64", base64Word, 4, (4 * USUAL_BYTES) / 3);

function bytesOf({ text, alphabet }: Piece): Uint8Array | Fact {
  if (alphabet === "hex")
    return hexFault(text) ?? (text.length % 2 === 1 ? "damage.wrongOrMiscounted" : hexToBytes(text));
  if (text.endsWith("=") && text.length % 4 > 0) return "damage.wrongOrMiscounted";
  return base64Bytes(text) ?? "damage.wrongOrMiscounted";
}

function toShare(piece: Piece, labelled: boolean): ReadableShare | BrokenShare {
  const bytes = bytesOf(piece);
  if (!(bytes instanceof Uint8Array)) return { ...seen(piece, piece.text), fault: bytes };
  const share = seen(piece, bytesToHex(bytes));
  const { length } = bytes;
  const x = bytes[length - 1];
  if (length < 2 || x === 0) return { ...share, fault: "vault.badEnd" };
  if (length >= TEXT_BYTES && bytes.every((byte) => byte < 128))
    return { ...share, fault: "damage.notRandom" };
  if (labelled && length >= PGP.bytes && bytes[0] === PGP.first)
    return { ...share, fault: "vault.encrypted" };
  return {
    ...share,
    family: String(length),
    usual: length === USUAL_BYTES,
    x,
    y: Uint32Array.from(bytes.subarray(0, -1)),
  };
}

const isSizeable = (piece: Piece): boolean => piece.text.length >= SIZEABLE;

/** Hex is also valid base 64, and a little base 64 can look like hex with a slip. */
function isHex({ text }: Piece): boolean {
  const slips = text.replace(/[0-9a-f]+/gi, "").length;
  return slips <= Math.floor(text.length / (2 * SIZEABLE));
}

/** A share from ssss, or hex after a dash, is also valid base 64 for addresses. */
const isDashedHex = ({ text }: Piece): boolean => /-[0-9a-f]{16}/i.test(text);

function piecesIn(texts: readonly string[]): Piece[] {
  const hex = cutShares(texts, HEX).filter(isHex);
  const base64 = cutShares(without(texts, hex.filter(isSizeable)), BASE64).filter(
    (piece) => !isDashedHex(piece),
  );
  const sizeable = [...hex, ...base64].filter(isSizeable);
  return sizeable.length > 0 ? sizeable : base64.every(isHex) ? hex : base64;
}

/** Beside a share of Vault's own length, only what is near that length is one too: not a token, a nonce or a hash. */
function nearUsual({ text, alphabet }: Piece): boolean {
  const bytes = text.length * (alphabet === "hex" ? 1 / 2 : 3 / 4);
  return Math.abs(bytes - USUAL_BYTES) <= USUAL_BYTES / 6;
}

/** Lines that hold nothing but what may be a share: two of one length, or one of Vault's own. */
function looksBare(texts: readonly string[]): boolean {
  const lengths = new Set<number>();
  for (const text of texts) {
    for (const [, line] of text.matchAll(/^[ \t]{0,16}([A-Za-z0-9+/]{8,4096}={0,2})[ \t]{0,16}$/gm)) {
      const inHex = line.length % 2 === 0 && hexFault(line) === undefined;
      if (!(inHex || line.length % 4 === 0) || !base64Word(line)?.firm || !/[a-z]/i.test(line)) continue;
      if (lengths.has(line.length) || line.length === (inHex ? 2 : 4 / 3) * USUAL_BYTES) return true;
      lengths.add(line.length);
    }
  }
  return false;
}

export const search: Search = (given, options) => {
  const { texts, labelled, threshold: stated } = readOutput(given);
  const pieces = labelled || options.named ? piecesIn(texts) : [];
  const found = pieces.map((piece) => toShare(piece, labelled));
  const vaults = labelled && found.some((share) => "usual" in share && share.usual);
  const shares = vaults ? found.filter(({ piece }) => nearUsual(piece)) : found;
  const encrypted = found.some((share) => "fault" in share && share.fault === "vault.encrypted");
  // Too low a threshold gives a wrong key, and too high a one only asks for more shares.
  const threshold = stated === undefined ? options.threshold : Math.max(stated, options.threshold ?? 0);
  const unsplit = labelled && stated === 1 && !vaults;
  return {
    likeness: vaults || encrypted || unsplit ? "sure" : labelled || looksBare(texts) ? "maybe" : "none",
    rest: () => without(texts, pieces),
    judge: () =>
      unsplit
        ? refuse({ code: "NO_SHARES", why: "vault.unsplit", next: "vault.unsplit.hint" })
        : judge(scheme(labelled), texts, shares, {
            ...options,
            threshold: threshold === 1 ? undefined : threshold,
          }),
  };
};
