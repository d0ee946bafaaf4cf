// Where each mail in a text begins and ends, and its bodies and attachments.
import PostalMime, { type PostalMimeError } from "postal-mime";
import { KIB, LIMITS } from "../../base/limits.js";
import { ascii } from "../../files/bytes.js";
import { type Budget, OverBudget, tooDeep, tooManyFiles } from "../budget.js";
import type { Member } from "../kind.js";
import { decodeShareText } from "../text/decode.js";

/** Mail servers allow headers of about 100 KiB. */
const MOST_HEADERS = 256 * KIB;
/** Alternatives within related parts within a signed mail make three or four, and a mailing list adds one. */
const PART_NESTING = 4 * LIMITS.nesting;

const HEADER = /^(?:[a-z][\w-]{0,80}:|[ \t]+\S|From )/i;
/** A code or a link has the form of a header too, so a mail begins only with one of these. */
const FIRST_HEADER =
  /^(?:From |(?:from|to|date|subject|received|return-path|delivered-to|message-id|mime-version|(?:content|dkim|arc|x)-[\w-]+):)/i;

function startOfHeaders(text: string, from: number, within: number): number {
  let start = within;
  for (let end = within; end > from && within - end < MOST_HEADERS;) {
    const line = text.slice(Math.max(from, end < 2 ? 0 : text.lastIndexOf("\n", end - 2) + 1), end);
    if (!HEADER.test(line)) break;
    end -= line.length;
    if (FIRST_HEADER.test(line)) start = end;
  }
  return start;
}

function endOfLine(text: string, at: number): number {
  return text.indexOf("\n", at) + 1 || text.length;
}

/** Base 64 ends with its first short line. */
function endOfBase64(text: string, body: number): number | undefined {
  const FULL_LINE = 40;
  let end = body;
  while (end < text.length) {
    const next = endOfLine(text, end);
    const line = text.slice(end, next).trim();
    if (!/^[A-Za-z0-9+/]+={0,2}$/.test(line) || (end === body && line.length < FULL_LINE)) break;
    end = next;
    if (line.length < FULL_LINE || line.endsWith("=")) break;
  }
  return end > body ? end : undefined;
}

/** Undefined where no body follows that fits the headers: the text only quotes them. */
function endOfMail(text: string, start: number): number | undefined {
  const blank = /\n\r?\n[\r\n]*/.exec(text.slice(start, start + MOST_HEADERS));
  if (!blank) return undefined;
  const headers = text.slice(start, start + blank.index);
  const body = start + blank.index + blank[0].length;
  const boundary = /\bboundary=(?:"([^"\n]+)"|([^\s;]+))/i.exec(headers)?.slice(1).join("");
  if (boundary === undefined)
    return /^content-transfer-encoding:\s*base64/im.test(headers) ? endOfBase64(text, body) : undefined;
  if (!text.slice(body - 1, body + MOST_HEADERS).includes(`\n--${boundary}`)) return undefined;
  const close = text.indexOf(`\n--${boundary}--`, body - 1);
  return close < 0 ? text.length : endOfLine(text, close + 1);
}

async function parse(bytes: Uint8Array, budget: Budget): Promise<Member[]> {
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) budget.addMailLines(1);
  budget.addBytes(bytes.length);
  const { subject, text, html, attachments } = await PostalMime.parse(bytes, {
    forceRfc822Attachments: true,
    maxNestingDepth: PART_NESTING,
    maxPartCount: LIMITS.innerFiles,
  }).catch((error: unknown) => {
    const { code } = error as PostalMimeError;
    if (code === "EMAXNESTINGDEPTH") throw tooDeep();
    if (code === "EMAXPARTCOUNT") throw tooManyFiles();
    throw code === "EMAXHEADERSIZE" ? new OverBudget("file.mailTooLong") : error;
  });
  budget.addFiles(attachments.length);
  return [
    { name: "", text: subject ?? "" },
    { name: "", bytes: new TextEncoder().encode(text) },
    // The tags declare it, should it be only a scrap of HTML.
    { name: "", text: html ? `<div>${html}</div>` : "" },
    ...attachments.map(({ filename, content }) => ({
      name: filename ?? "",
      bytes: new Uint8Array(content as ArrayBuffer),
    })),
  ];
}

/** `sign` matches a header that makes a mail worth parsing. */
export async function mailParts(bytes: Uint8Array, sign: RegExp, budget: Budget): Promise<Member[]> {
  const text = ascii(bytes);
  // What only quotes such a header must not come here again.
  const between = (from: number, to?: number): Member =>
    sign.test(text.slice(from, to))
      ? { name: "", text: decodeShareText(bytes.subarray(from, to)) }
      : { name: "", bytes: bytes.subarray(from, to) };
  const members: Member[] = [];
  const signs = new RegExp(sign, "gim");
  let done = 0;
  for (let match; (match = signs.exec(text));) {
    budget.addFiles(1);
    const start = startOfHeaders(text, done, match.index);
    const end = endOfMail(text, start);
    if (end === undefined || end <= match.index) continue;
    members.push(between(done, start), ...(await parse(bytes.subarray(start, end), budget)));
    signs.lastIndex = done = end;
  }
  return [...members, between(done)];
}
