import { plainDigits } from "./text.js";

// eslint-disable-next-line no-misleading-character-class -- each is dropped on its own
const INVISIBLE = /[\u00ad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]/g;
/** On a right-to-left page, poppler gives the signs that end a line of a code before that line, last first. */
const SIGNS_FIRST = /\u202b([+=@#%& ]{1,80})\u202a([ -~]{1,200})\u202c/g;
/** A terminal's colours, and its other control sequences. */
// eslint-disable-next-line no-control-regex -- they begin with one
const TERMINAL = /(?:\x1b\[|\x9b)[0-?]{0,32}[@-~]|\x1b\(B/g;
const SPACE = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/g;
const DASH = /[\u2010-\u2015\u2212]/g;
const WIDE_OR_LIGATURE = /[\uff01-\uff5e\ufb00-\ufb04]/g;
const LINE_END = /\r\n?|[\v\f\u0085\u2028\u2029]/g;
/** A bar counts only before a space: otherwise it may stand for the digit 1. */
const QUOTE_MARKS = /^[ \t]{0,16}(?:(?:>|\|(?=[ \t|>]|$))[ \t]{0,16}){1,32}/gm;

/**
 * Undoes what mail programs, chats, terminals and word processors do to text that holds shares: colours, odd
 * spaces, dashes and line ends, invisible marks, full-width letters, other scripts' digits, ligatures, and quote marks at the start of a line. Lines keep
 * their numbers. Never use it on a secret.
 */
export function tidy(text: string): string {
  if (/^[!-=?-{]*$/.test(text)) return text;
  return plainDigits(text)
    .replaceAll("\u061f", "?")
    .replace(TERMINAL, "")
    .replace(SIGNS_FIRST, (_, signs: string, line: string) => line + Array.from(signs).reverse().join(""))
    .replace(INVISIBLE, "")
    .replace(SPACE, " ")
    .replace(DASH, "-")
    .replace(WIDE_OR_LIGATURE, (char) => char.normalize("NFKC"))
    .replace(LINE_END, "\n")
    .replace(QUOTE_MARKS, "");
}
