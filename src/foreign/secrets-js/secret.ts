// What the hex behind secrets.js shares stands for. The tool splits only hex; its `str2hex` turns text into
// UTF-16 code units, the last first, and nothing records whether that was done.
import { hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { strictUtf8 } from "../../base/text.js";
import { isPrintable, type Reading } from "../no-checksum/share.js";
import type { ReaderOptions } from "../reader.js";

/** Fewer than one random value in 2^20 has this much order. */
const PLAIN_BITS = 20;
const BLOCKS = [
  { from: 0x3000, to: 0x9fff, skip: [0x3100, 0x4dff], bits: 1.6 }, // kana and common Han
  { from: 0xac00, to: 0xd7a3, skip: [0, 0], bits: 2.5 }, // Hangul
];

function blockOf(unit: number): { name: number; bits: number } {
  const block = BLOCKS.find(
    ({ from, to, skip }) => unit >= from && unit <= to && (unit < skip[0] || unit > skip[1]),
  );
  return block ? { name: block.from, bits: block.bits } : { name: unit >> 8, bits: 8 };
}

/** Text keeps to a script or two, and random numbers do not. */
function orderOf(units: readonly number[]): { bits: number; strays: number } {
  const blocks = units.map(blockOf);
  let [bits, strays] = [0, 0];
  units.forEach((unit, i) => {
    const { name } = blocks[i];
    if (unit < 0x80) bits += 9;
    else if (unit < 0x250 || name === 0x20 || (unit >= 0xd800 && unit < 0xe000)) bits += 5;
    else if (i > 0 && blocks[i - 1].name === name) bits += blocks[i].bits;
    else if (blocks.at(i + 1)?.name !== name) strays++;
  });
  return { bits, strays };
}

/**
 * The hex of UTF-8 bytes also reads as Chinese. But much Japanese reads as UTF-8 by chance, and so do the scripts of
 * India, with a tab or a line end in every other place.
 */
function isUtf8Bytes(bytes: Uint8Array, units: readonly number[]): boolean {
  const kana = units.filter((unit) => unit >> 8 === 0x30 && (unit & 255) > 0x40).length;
  const indic = units.filter((unit) => unit < 0x1000).length;
  return (
    bytes.length >= 8 && kana < units.length / 3 && indic < units.length && isPrintable(strictUtf8(bytes))
  );
}

export function readSecret(digits: string, { hex, threshold }: ReaderOptions): Reading | undefined {
  if (digits.length % 2 === 1) {
    // Too few shares often come to this. Only someone who knows what to expect is given it.
    if (!hex && threshold === undefined) return undefined;
    return { secret: hexToBytes(`0${digits}`), text: undefined, doubts: [], notes: ["secretsJs.oddDigits"] };
  }
  const bytes = hexToBytes(digits);
  const asBytes = { secret: bytes, text: undefined, doubts: [], notes: [] };
  if (hex) return asBytes;

  const units: number[] = [];
  for (let at = bytes.length - 2; at >= 0; at -= 2) units.push((bytes[at] << 8) | bytes[at + 1]);
  const text = units.map((unit) => String.fromCharCode(unit)).join("");
  const order = orderOf(units);
  const couldBeText = bytes.length % 2 === 0 && isPrintable(text);
  const latin = units.filter((unit) => unit < 0x80).length;
  if (couldBeText && !isUtf8Bytes(bytes, units) && order.strays <= units.length / 4 + 2 * latin) {
    return {
      secret: utf8ToBytes(text),
      text,
      doubts: order.bits < PLAIN_BITS ? ["secretsJs.textOrHex"] : [],
      notes: [],
    };
  }
  return couldBeText
    ? { ...asBytes, doubts: ["secretsJs.notText"] }
    : { ...asBytes, notes: ["secretsJs.notText"] };
}
