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
