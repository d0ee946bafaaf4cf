/** Control characters, line separators, and the marks that turn the direction of writing. */
// eslint-disable-next-line no-control-regex -- finding them is the point
const CONTROL = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Writes control characters as `\u{1b}`, so that someone's text cannot act on a terminal. */
export function visible(text: string): string {
  return text.replace(CONTROL, (char) => `\\u{${char.charCodeAt(0).toString(16)}}`);
}

/** The text that these bytes spell in UTF-8, exactly, or undefined where they spell none. */
export function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Whether the text holds half of a surrogate pair, which UTF-8 would silently replace. */
export function hasLoneSurrogate(text: string): boolean {
  return /[\ud800-\udfff]/u.test(text);
}

/** Someone's name for a place in a sentence. One that runs right to left must not take its neighbours along. */
export function isolated(text: string): string {
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/.test(text) ? `\u2068${text}\u2069` : text;
}

/** The zero of the Arabic, Persian, Devanagari and full-width digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0xff10];

/** Those digits as 0 to 9. */
export function plainDigits(text: string): string {
  return text.replace(/[\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\uff10-\uff19]/g, (digit) => {
    const point = digit.charCodeAt(0);
    return String(point - (ZEROS.find((zero) => point - zero < 10) ?? 0));
  });
}

/** A whole number as people type it. Anything else is NaN. */
export function typedNumber(text: string): number {
  const digits = plainDigits(text.trim());
  return /^\d{1,9}$/.test(digits) ? Number(digits) : NaN;
}
