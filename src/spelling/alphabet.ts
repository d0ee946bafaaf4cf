import { ERASED } from "../math/reed-solomon.js";

/** A symbol's value is its place here. */
export const ALPHABET = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnpqrstuvwxyz+=@#%&";
export const PREFIX = "SS1:";

// What a character is when it is no symbol. All are negative.
export const UNREADABLE = ERASED;
export const COLON = -2;
/** Punctuation that people put between groups. */
export const SEPARATOR = -3;
export const STRAY = -4;
export const SPACE = -5;

const TABLE = new Int8Array(128).fill(STRAY);
function assign(chars: string, value: (place: number) => number): void {
  for (let i = 0; i < chars.length; i++) TABLE[chars.charCodeAt(i)] = value(i);
}
assign(ALPHABET, (place) => place);
assign("Oo", () => 0);
assign("Il|", () => 1);
assign("?", () => UNREADABLE);
assign(":", () => COLON);
assign("-_.,;/\\>*`\"'", () => SEPARATOR);
assign(" \t\n", () => SPACE);

export function symbolAt(text: string, offset: number): number {
  const char = text.charCodeAt(offset);
  return char < TABLE.length ? TABLE[char] : STRAY;
}

export function isUpper(symbol: number): boolean {
  return symbol >= 10 && symbol < 34;
}

export function isLower(symbol: number): boolean {
  return symbol >= 34 && symbol < 58;
}

export const PREFIX_SYMBOLS: readonly number[] = Array.from(PREFIX, (char) => symbolAt(char, 0));

/** What a character may be if its case is wrong. `l` is read as 1, so `L` and 1 are such a pair, as `i` and 1 are. */
export function otherCase(char: string): number {
  const small = char.toLowerCase();
  return symbolAt(char === small ? char.toUpperCase() : small, 0);
}

/** The text with all that a change of case can confuse made alike. It keeps its length. */
export function folded(text: string): string {
  return text
    .replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase())
    .replace(/[il|]/g, "1")
    .replaceAll("o", "0");
}
