// The ways in which programs keep a text, and seeded trials of shares sent through them.
import { splitToSlip39 } from "../../src/backup/slip39.js";
import { recover } from "../../src/index.js";
import { seeded } from "./random.js";
import { make, mistype, spaced } from "./shares.js";

const hex = (char, digits) => char.charCodeAt(0).toString(16).padStart(digits, "0");
const xml = (text) =>
  text.replace(/[&<>"]/g, (char) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" })[char]);
const NAMES = {
  "&": "amp",
  ":": "colon",
  "+": "plus",
  "=": "equals",
  "@": "commat",
  "#": "num",
  "%": "percnt",
  "<": "lt",
  ">": "gt",
  " ": "nbsp",
};

export function quotedPrintable(text) {
  const encode = (line) =>
    line.replace(/[^ -<>-~]/gu, (char) =>
      Buffer.from(char).toString("hex").toUpperCase().replace(/../g, "=$&"),
    );
  const wrapped = (line) => line.match(/.{1,72}(?<!=.?)/g)?.join("=\r\n") ?? "";
  return text
    .split("\n")
    .map((line) => wrapped(encode(line)))
    .join("\r\n");
}

export const base64 = (data) =>
  Buffer.from(data)
    .toString("base64")
    .replace(/.{76}(?=.)/g, "$&\r\n");

/** Each may be put around any other. */
export const ESCAPES = {
  XML: (text) => `<Entry><Key>Notes</Key><Value>${xml(text)}</Value></Entry>`,
  "entities with no tag": (text) => `url,extra\nhttp://sn,"${xml(text)}"`,
  "named entities": (text) => text.replace(/[&:+=@#%<> ]/g, (char) => `&${NAMES[char]};`),
  "numbered entities": (text) => text.replace(/\W/g, (char) => `&#x${hex(char, 1)};`),
  "a chat's HTML": (text) =>
    `<div class="text">${xml(text)
      .replace(/\n/g, "<br>")
      .replace(/ (\w\w)(\w+) /g, ' <span lang="en">$1</span>$2 ')}</div>`,
  "Go's JSON": (text) => JSON.stringify({ notes: text }).replace(/[&<>]/g, (char) => `\\u${hex(char, 4)}`),
  ".NET's JSON": (text) =>
    JSON.stringify([text]).replace(/[&<>+=]/g, (char) => `\\u${hex(char, 4).toUpperCase()}`),
  Markdown: (text) => text.replace(/[\\#+=.&<>]/g, "\\$&"),
  "a link": (text) => `https://example.org/note?text=${encodeURIComponent(text)}&lang=en`,
  "a link with its colons": (text) => `https://example.org/${encodeURI(text)}`,
  "a form": (text) => new URLSearchParams({ title: "my share", text }).toString(),
  "quoted-printable": (text) =>
    quotedPrintable(`Voilà, here it is, and please keep it somewhere safe for me, Jo: ${text}\nLove`),
  "base 64": (text) => base64(`${text}\n`),
  "a terminal": (text) => text.replace(/[\w+=@#%&]{1,9}$/gm, "\x1b[1;32m$&\x1b[0m"),
  "a terminal's log": (text) => text.replace(/^.+$/gm, "^[[32m$&^[[0m"),
};

const HEADERS = "From: Ana <ana@example.org>\r\nSubject: Share\r\nMIME-Version: 1.0\r\n";

export function mailWith(...parts) {
  const boundary = `=_part${parts.join("").length}`;
  return `${HEADERS}Content-Type: multipart/mixed;\r\n boundary="${boundary}"\r\n\r\n${parts.map((part) => `--${boundary}\r\n${part}\r\n`).join("")}--${boundary}--\r\n`;
}

export const attachment = (name, data) =>
  `Content-Type: application/octet-stream\r\nContent-Disposition: attachment; filename="${name}"\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64(data)}`;

/** Each is the outermost. */
export const WRAPPERS = {
  "mail in quoted-printable": (text) =>
    `${HEADERS}Content-Transfer-Encoding: quoted-printable\r\n\r\n${quotedPrintable(text)}\r\n`,
  "mail in base 64, as UTF-16": (text) =>
    `${HEADERS}Content-Type: text/plain; charset=utf-16le\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64(Buffer.from(text, "utf16le"))}\r\n`,
  "an attachment of a forwarded mail": (text) =>
    mailWith(
      "\r\nSee below.",
      `Content-Type: message/rfc822\r\n\r\n${mailWith(attachment("share.txt", text))}`,
    ),
  RTF: (text) =>
    `{\\rtf1\\ansi{\\fonttbl{\\f0 Arial;}}\\f0 ${text
      .replace(/[\\{}]/g, "\\$&")
      .replace(/[^\n -~]/g, (char) => `\\u${char.charCodeAt(0)}?`)
      .replaceAll("\n", "\\par\r\n")}}`,
};

const numbered = (words) => words.map((word, i) => `${i + 1}. ${word}`).join("\n");

/** Two shares as their holders would write them, and the secret in them. */
export const SPELLINGS = {
  async codes(random) {
    const secret = random.bytes(random.pick([16, 16, 16, 200]));
    const write = random.pick([(code) => code, (code) => spaced(code, 10)]);
    return { secret, shares: (await make(random, secret)).codes.slice(1).map(write) };
  },
  async "mistyped codes"(random) {
    const secret = random.bytes(16);
    const { codes } = await make(random, secret);
    return { secret, shares: codes.slice(1).map((code) => mistype(random, code, random.places(2, 4, 120))) };
  },
  async words(random) {
    const secret = random.bytes(16);
    const { codes, words } = await make(random, secret);
    return { secret, shares: [codes[0], random.pick([(all) => all.join(" "), numbered])(words[1])] };
  },
  async "SLIP-39"(random) {
    const secret = random.bytes(random.pick([16, 32]));
    // It takes no source of randomness, so the system's is seeded meanwhile.
    crypto.getRandomValues = (bytes) => (random.fill(bytes), bytes);
    const { shares } = await splitToSlip39(secret, {}).finally(() => delete crypto.getRandomValues);
    const write = random.pick([(all) => all.join(" "), numbered]);
    return { secret, shares: shares.slice(1).map(({ mnemonic }) => write(mnemonic.split(" "))) };
  },
};

/** Whether the secret comes back, with each share in `layers` channels of its own, and both in one text or two. */
export async function channelTrial(seed, spelling, layers) {
  const random = seeded(seed);
  const { secret, shares } = await SPELLINGS[spelling](random);
  const all = { ...ESCAPES, ...WRAPPERS };
  const ways = shares.map(() =>
    Array.from({ length: layers }, (_, i) => random.pick(Object.keys(i === layers - 1 ? all : ESCAPES))),
  );
  const texts = shares.map((share, i) => ways[i].reduce((text, way) => all[way](text), share));
  const together = random.below(2) === 1;
  const result = await recover(together ? texts.join("\n") : texts).catch(() => undefined);
  const outcome = !result ? "refused" : Buffer.from(secret).equals(result.secret) ? "right" : "wrong";
  return { outcome, seed, ways, together, texts };
}
