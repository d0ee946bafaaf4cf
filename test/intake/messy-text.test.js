import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodeShareText } from "../../src/intake/text/decode.js";
import { check, recover } from "../../src/index.js";
import { seeded } from "../support/random.js";
import { make, mistype, replaceAt, spaced, statuses } from "../support/shares.js";

const wrap = (text, width, start = "") =>
  text
    .match(new RegExp(`.{1,${width}}`, "g"))
    .map((line) => start + line)
    .join("\n");
const wide = (text) => text.replace(/[!-~]/g, (char) => String.fromCharCode(char.charCodeAt(0) + 0xfee0));

const WAYS = {
  "a quoted, re-wrapped e-mail": (code) =>
    `Thanks!\n\nOn 3 May, Jo <jo@example.org> wrote:\n> > My share:\n${wrap(code, 37, "> > ")}\n> > Love, Jo\n`,
  "quote marks that were wrapped into the line": (code) =>
    `> ${code.slice(0, 50)} > ${code.slice(50, 90)}\n> > ${code.slice(90)}`,
  "bars as quote marks": (code) => wrap(code, 50, "| "),
  "a chat": (code) =>
    `[10:32] Jo: found it!! 🎉 ${code}. does that work?\n[10:33] Sam: SSL: no idea, see CLASS 1: B2`,
  "prose with no space around it": (code) => `share:${code}thanks`,
  "prose in another script": (code) =>
    `Вот моя часть ${code} и больше у меня ничего нет, береги её как следует и никому не показывай`,
  "quotation marks and Markdown": (code) => `“**\`${code}\`**”`,
  "JSON and CSV": (code) => `name,code\n${JSON.stringify({ jo: code })},"x"`,
  "spaced groups over lines": (code) => spaced(code),
  "groups of three": (code) => code.match(/.{1,3}/g).join(" "),
  "groups with dashes": (code) => code.match(/.{1,4}/g).join("–"),
  "one character a line": (code) => [...code].join("\n"),
  CRLF: (code) => spaced(code).replaceAll("\n", "\r\n"),
  "no-break and zero-width spaces": (code) =>
    `\ufeff${spaced(code).replaceAll(" ", "\u00a0\u200b").replace(":", "\u202f:")}\u2060`,
  "soft hyphens": (code) => code.match(/.{1,9}/g).join("\u00ad"),
  "full-width letters": (code) => wide(spaced(code)).replaceAll(" ", "\u3000"),
  "twice over": (code) => `${code}${code}`,
  "a saved e-mail": (code) =>
    `Content-Transfer-Encoding: quoted-printable\r\n\r\n${code
      .match(/.{1,25}/g)
      .map((line) => line.replaceAll("=", "=3D"))
      .join("=\r\n")}\r\n`,
  "a saved web page": (code) =>
    `<html><p>${spaced(code).replaceAll("&", "&amp;").replaceAll(" ", "&nbsp;").replaceAll("\n", "<br>")}</p></html>`,
  "plain text beside a closing tag": (code) => `</p> ${code}`,
};

const bare = ({ shares, ...result }) => ({
  ...result,
  shares: shares.map((share) => ({ ...share, line: 0 })),
});

describe("shares as people hand them over", () => {
  it.each(Object.keys(WAYS))("%s gives the result of a clean paste", async (way) => {
    const random = seeded(5);
    for (let trial = 0; trial < 30; trial++) {
      const { codes } = await make(random, "x".repeat(trial % 3 ? 9 : 200));
      const given = [WAYS[way](codes[2]), WAYS[way](codes[0])];
      expect(bare(await recover(given)), given[0]).toEqual(bare(await recover([codes[2], codes[0]])));
      expect(statuses(await recover(given.join("\n"))), given[0]).toEqual(["used", "used"]);
    }
  });

  const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
  it.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16 LE with a mark", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 BE with a mark", (text) => utf16be(`\ufeff${text}`)],
    ["UTF-16 LE", (text) => Buffer.from(text, "utf16le")],
    ["UTF-16 BE", utf16be],
    ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ])("a file in %s is read", async (_, encode) => {
    const { codes } = await make(seeded(6), "x");
    const text = `Voilà:\r\n${spaced(codes[0]).replaceAll(" ", "\u00a0")}\r\n${codes[1]}`;
    expect(decodeShareText(encode(text)).replace("\ufeff", "")).toBe(text);
  });
});

describe("the finder", async () => {
  const random = seeded(7);
  const { codes } = await make(random, "x");
  const prose = readFileSync("node_modules/typescript/ThirdPartyNoticeText.txt", "utf8");

  it("takes nothing in other text for a share", async () => {
    const base64 = wrap(Buffer.from(random.bytes(30_000)).toString("base64"), 76);
    const link = `https://example.org/?a=${Buffer.from(random.bytes(90)).toString("base64url")}&b=%20`;
    for (const text of [
      prose,
      base64,
      link,
      'Codes begin with "SS1:", and SS1: is the prefix of them all.',
      "ADDRESS 1: 221B BAKER ST, NW1 6XE",
    ]) {
      expect(statuses(await check([text, codes[0]]))).toEqual(["unchecked"]);
    }
  });

  it("finds damaged shares at the end of a megabyte of prose and attachments", async () => {
    const heap = `${prose.repeat(20)}\n${wrap(Buffer.from(random.bytes(200_000)).toString("base64"), 76)}`;
    const result = await recover(
      `${heap}\n\nHere: ${replaceAt(codes[0], 70, "")} and also ${mistype(random, codes[1], [1, 9])} ok`,
    );
    expect([statuses(result), result.warnings]).toEqual([["used", "used"], []]);
  });

  it("finds codes with no sound prefix after a greeting, or after an unreadable one", async () => {
    const [first, second] = codes.map((code) => `xyzw${code.slice(4)}`);
    expect(
      statuses(await recover(`Hi\nSam\n${spaced(first)}\n\n${spaced(replaceAt(second, 60, ""))}`)),
    ).toEqual(["used", "used"]);
    const ruined = mistype(random, codes[2], random.places(30, 4, 120));
    expect(statuses(await recover([ruined, first, second].join("\n")))).toEqual([
      "unreadable",
      "used",
      "used",
    ]);
    expect(statuses(await recover(`${ruined}\n\n${replaceAt(first, 60, "")}\n${codes[1]}`))).toEqual([
      "unreadable",
      "used",
      "used",
    ]);
  });

  it("says when it cut its search short, and still finds whole codes", async () => {
    const junk = Array.from({ length: 2000 }, () =>
      mistype(random, codes[2], random.places(40, 4, 120)),
    ).join("\n");
    const result = await recover(`${junk}\n${codes[0]} and so on and so forth, ${codes[1]}`);
    expect([result.text, result.warnings]).toEqual(["x", [expect.stringContaining("cut short")]]);
  });
});
