// The escapes that programs put on text, each with its undoing. None of them knows whether it applies.
import { fromBase64 } from "../../base/base64.js";
import { strictUtf8 } from "../../base/text.js";
import { tidy } from "../../base/tidy.js";
import { decodeEscaped, looksBinary } from "./decode.js";

/** A run such as "%C3%A0" or "=A0" as the text that its bytes spell. */
function fromHexRun(run: string): string {
  if (run.length === 3 && run[1] < "8") return String.fromCharCode(parseInt(run.slice(1), 16));
  const bytes = new Uint8Array(run.length / 3);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(run.slice(3 * i + 1, 3 * i + 3), 16);
  return decodeEscaped(bytes);
}

export const urlEncoding = (text: string): string => text.replace(/(?:%[0-9a-f]{2}){1,240}/gi, fromHexRun);

/** As a web form sends it. */
export const formEncoding = (text: string): string => urlEncoding(text.replaceAll("+", " "));

export const quotedPrintable = (text: string): string =>
  text.replace(/=[ \t]{0,8}\r?\n/g, "").replace(/(?:=[0-9A-F]{2}){1,240}/g, fromHexRun);

/** Mail wraps base 64 at 60 to 76 characters, and no share is shorter than one such line. */
const BASE64 =
  /[A-Za-z0-9+/]{60,}(?:\s{1,3}[A-Za-z0-9+/]{60,}){0,20000}(?:[\r\n]{1,3}[A-Za-z0-9+/]+={0,2}(?![A-Za-z0-9+/= .,:]))?={0,2}/g;

function textInBase64(run: string): string | undefined {
  const chars = run.replace(/\s/g, "");
  const whole = chars.endsWith("=") ? chars.length % 4 === 0 : chars.length % 4 !== 1;
  if (!whole || !/^[^=]{60,}={0,2}$/.test(chars) || looksBinary(fromBase64(chars.slice(0, 60))))
    return undefined;
  return strictUtf8(fromBase64(chars));
}

const ENTITY = /&#?\w{1,32};/;
/** An "&" that is no entity begins the next part of an address. */
const ESCAPE_FIRST = new RegExp(`^(?:[%\\\\]|${ENTITY.source})`);

/** Only what turns out to be text, and is not cut short by an escape that must come off first. */
export function base64(text: string): string {
  return text.replace(BASE64, (run, at: number) => {
    if (!run.endsWith("=") && ESCAPE_FIRST.test(text.slice(at + run.length))) return run;
    // The run may have taken in the end of an address before it, or a word on the line after it.
    for (const from of new Set([0, run.indexOf("/") + 1])) {
      for (const to of new Set([run.length, run.lastIndexOf("\n")])) {
        const inner = to > from ? textInBase64(run.slice(from, to)) : undefined;
        if (inner !== undefined) return `${run.slice(0, from)}${inner}\n${run.slice(to)}`;
      }
    }
    return run;
  });
}

const CONTROLS: Partial<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f", e: "\x1b" };

/** Those of JSON, of most programming languages, and of Markdown. */
function backslashes(text: string): string {
  return text.replace(/\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|033|e(?=\[)|[nrtf]|[^\w\s])/g, (escape) => {
    if (escape.length === 2) return CONTROLS[escape[1]] ?? escape[1];
    return escape === "\\033" ? "\x1b" : String.fromCharCode(parseInt(escape.slice(2), 16));
  });
}

/** A terminal's colour whose escape character was spelt out or lost. `tidy` takes those that still have it. */
// eslint-disable-next-line no-control-regex -- a colour begins with one
const SPELT_COLOUR = /(?:\x1b|\^\[|#033|ESC|[\u2190\u241b\ufffd])\[[\d;]{0,24}[mK]|\[\d[\d;]{0,23}m/g;

const TAG = /<(\/?)([a-z][\w:-]{0,40})(?:[\s/][^<>]{0,4000})?>/gi;
const INLINE = /^(?:a|b|i|u|em|strong|span|font|code|tt|mark|wbr|text:span|w:[rt]\w*)$/i;

/** An inline tag may stand within a word or between two, so the caller says what becomes of it. */
function tags(text: string, inline: string): string {
  // In a table, only the end of a row ends a line.
  let inRow = false;
  return text.replace(/(<\/t[dh]>)\s+/gi, "$1").replace(TAG, (_, closing: string, name: string) => {
    if (INLINE.test(name)) return inline;
    if (/^t[dh]$/i.test(name)) return closing ? "\t" : "";
    if (/^tr$/i.test(name)) {
      inRow = !closing;
      return closing ? "\n" : "";
    }
    return !inRow && /^(?:br|p|div|li|h\d)$/i.test(name) && (closing || /^br$/i.test(name)) ? "\n" : " ";
  });
}

async function entities(text: string): Promise<string> {
  return ENTITY.test(text) ? (await import("entities/decode")).decodeHTMLStrict(text) : text;
}

/** One layer of HTML or XML. */
export const markup = (text: string, inline = " "): Promise<string> => entities(tags(text, inline));

/** One layer of each escape that has a character from outside a code's alphabet, and so can be no part of a code. */
export async function unmistakable(text: string, inline = ""): Promise<string> {
  return tidy(await markup(backslashes(text).replace(SPELT_COLOUR, ""), inline));
}
