// What the value behind ssss shares stands for. The shares tell neither whether it was text or hex, nor whether
// it went through the diffusion layer.
import type { Fact } from "../../base/fact.js";
import { strictUtf8 } from "../../base/text.js";
import { isPrintable, type Reading } from "../no-checksum/share.js";
import type { ReaderOptions } from "../reader.js";
import { MIN_DIFFUSED_BYTES, undiffuse } from "./diffusion.js";

/** Fewer than one random value in 2^20 has this much order. */
const PLAIN_BITS = 20;
/** A random byte is printable ASCII less often than once in 2^1.25 times. */
const BITS_PER_PRINTABLE_BYTE = 1.25;
/** Western text has few accented letters. Of the random bytes that Latin-1 can print, half are outside ASCII. */
const MOST_ACCENTED = 1 / 3;

interface View {
  bytes: Uint8Array;
  /** Without the zeros that fill a short secret up to the security level. */
  unpadded: Uint8Array;
  text: string | undefined;
  /** It is not UTF-8, but reads as Latin-1, which ssss-js and older terminals write. */
  latin1: boolean;
  /** How unlikely it is that random bytes look like these, in bits. */
  order: number;
}

function view(bytes: Uint8Array): View {
  const start = bytes.findIndex((byte) => byte !== 0);
  const unpadded = bytes.slice(start < 0 ? bytes.length : start);
  const decoded = strictUtf8(unpadded);
  const text = isPrintable(decoded) ? decoded : undefined;
  const padding = 8 * (bytes.length - unpadded.length);
  const accented = unpadded.filter((byte) => byte >= 0xa0).length;
  const ascii = unpadded.filter((byte) => byte >= 0x20 && byte < 0x7f).length;
  const latin1 =
    !text &&
    accented > 0 &&
    ascii + accented === unpadded.length &&
    accented <= MOST_ACCENTED * unpadded.length;
  return {
    bytes,
    unpadded,
    text,
    latin1,
    order: padding + (text ? BITS_PER_PRINTABLE_BYTE * unpadded.length : 0),
  };
}

/** The value with or without diffusion, and the doubt that remains about that choice. */
function choose(
  value: Uint8Array,
  { diffusion, hex }: ReaderOptions,
): { chosen: View; doubt?: Fact; whole?: boolean } {
  const direct = view(value);
  if (value.length < MIN_DIFFUSED_BYTES || diffusion === false) return { chosen: direct };
  const usual = view(undiffuse(value));
  // The layer spreads each bit over the whole, so a part of the value would come out as noise.
  if (usual.order >= PLAIN_BITS || (usual.text && !direct.text && direct.order < PLAIN_BITS))
    return { chosen: usual, whole: usual.order >= PLAIN_BITS };
  if (direct.order >= PLAIN_BITS) return { chosen: direct };
  if (diffusion === true) return { chosen: usual };
  const onlyDirect = (direct.text ?? direct.latin1) && !(usual.text ?? usual.latin1);
  return onlyDirect && !hex
    ? { chosen: direct, doubt: "ssss.readUndiffused" }
    : { chosen: usual, doubt: "ssss.assumedDiffused" };
}

/** `legible`: it reads as text in some encoding. */
export function readSecret(value: Uint8Array, options: ReaderOptions): Reading & { legible: boolean } {
  const { chosen, doubt, whole = false } = choose(value, options);
  const { bytes, unpadded, text, latin1 } = chosen;
  const reading = { doubts: doubt ? [doubt] : [], whole, legible: text !== undefined || latin1 };
  if (text !== undefined && !options.hex) return { ...reading, secret: unpadded, text, notes: [] };
  const notes: Fact[] = options.hex ? [] : [latin1 ? "ssss.latin1" : "ssss.notText"];
  if (bytes[0] < 16) notes.push("ssss.leadingZero");
  return { ...reading, secret: bytes, text: undefined, notes };
}
