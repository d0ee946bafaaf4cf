import { readFileSync } from "node:fs";
import { deflateRawSync, deflateSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { LIMITS, MIB } from "../../src/base/limits.js";
import { check, recover } from "../../src/index.js";
import { takeIn } from "../../src/intake/index.js";
import { plainTexts } from "../../src/intake/text/index.js";
import { png, tiff, zipClaiming } from "../support/bombs.js";
import { attachment, mailWith, quotedPrintable } from "../support/channels.js";
import { seeded } from "../support/random.js";
import { make, refusal, spaced } from "../support/shares.js";
import { tools } from "../support/tools.js";

const random = seeded(11);
const { codes, words } = await make(random, "x", { shares: 4 });
const document = (name) => readFileSync(`test/intake/documents/${name}`);
const zip = (files, options) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])),
    options,
  );
const read = (data) => takeIn(Buffer.from(data), tools);
const whyNot = async (data) => (await refusal(read(data))).why;

/** Of the shares that are read with nothing to mend. Any other shows as its status. */
async function indexesIn(data) {
  const { shares } = await check((await read(data)).text);
  return shares
    .map(({ index, status, repaired }) => (index && repaired.length === 0 ? index : status))
    .sort();
}

describe("what LibreOffice saved", () => {
  it.each(["docx", "odt", "rtf"])("as %s gives a code, a table, a list and a picture", async (kind) => {
    expect(await indexesIn(document(`letter.${kind}`))).toEqual([1, 2, 3, 4, 5]);
  });

  it("as doc gives the shares in its running text", async () => {
    expect((await recover((await read(document("letter.doc"))).text)).text).toBe("kept in a document");
  });

  it.each(["xlsx", "ods"])("as %s gives the words in its columns", async (kind) => {
    const { secret } = await recover((await read(document(`wallet.${kind}`))).text);
    expect(Buffer.from(secret).toString("hex")).toBe("00112233445566778899aabbccddeeff");
  });

  it("as RTF can be pasted", async () => {
    expect((await recover(document("letter.rtf").toString())).text).toBe("kept in a document");
  });
});

describe("a document", () => {
  const office = (files) => zip({ "[Content_Types].xml": "<Types/>", ...files });
  const xml = (text) => text.replaceAll("&", "&amp;");
  const [start, end] = [codes[0].slice(0, 50), codes[0].slice(50)];

  it("of Word is read without what was struck out, and without the workings of fields", async () => {
    const run = (text) => `<w:r><w:rPr><w:b/></w:rPr><w:t xml:space="preserve">${xml(text)}</w:t></w:r>`;
    const hidden =
      '<w:del><w:r><w:delText>Qx7@</w:delText></w:r></w:del><w:r><w:instrText> HYPERLINK "x" </w:instrText></w:r>';
    expect(
      await indexesIn(office({ "word/footer2.xml": `<w:p>${run(start)}${hidden}${run(end)}</w:p>` })),
    ).toEqual([1]);
  });

  it("of Excel gives back a group that was taken for a formula", async () => {
    const { codes } = await make(seeded(3), "x", { shares: 30 });
    const code = codes.find((one) => /^(?:.{4})+=/.test(one));
    const cells = code
      .match(/.{4}/g)
      .map((group) =>
        group.startsWith("=")
          ? `<c t="e"><f>${xml(group.slice(1))}</f><v>#NAME?</v></c>`
          : `<c t="inlineStr"><is><t>${xml(group)}</t></is></c>`,
      );
    expect(await indexesIn(office({ "xl/worksheets/sheet1.xml": `<row>${cells.join("")}</row>` }))).toEqual([
      codes.indexOf(code) + 1,
    ]);
  });

  it("in RTF loses its fallbacks, its binary data and what is struck out", async () => {
    const first = start.charCodeAt(49);
    const body = `${start.slice(0, 49)}\\uc2\\u${first}\\'3f\\'3f{\\deleted Qx7@}{\\*\\bkmkstart _Hlk1}{\\pict\\bin3 }}}}\\\n${end}`;
    expect(await indexesIn(`{\\rtf1\\ansi ${body}}\n${codes[1]}`)).toEqual([1, 2]);
  });
});

describe("mail", () => {
  it("gives its subject, both bodies and its attachments, and the sealed file among them", async () => {
    const sealed = readFileSync("test/frozen/format-1/samples/numbers.txt.age");
    const html = `Content-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n${quotedPrintable(spaced(codes[1]).replaceAll("&", "&amp;").replaceAll("\n", "<br>"))}`;
    const mail = mailWith(
      `\r\n${codes[0]}`,
      html,
      attachment("a.zip", zip({ "w.txt": words[2].join(" ") })),
      attachment("vault.age", sealed),
    );
    const subject = `Subject: =?utf-8?B?${Buffer.from(codes[3]).toString("base64")}?=`;
    expect(await indexesIn(mail.replace("Subject: Share", subject))).toEqual([1, 2, 3, 4]);
    expect((await read(mail)).sealed).toEqual([{ name: "vault.age", bytes: new Uint8Array(sealed) }]);
  });

  it("is read from a mailbox, between other text, and when it is cut off", async () => {
    const mails = [0, 1].map((i) => mailWith(attachment("s.txt", codes[i])));
    expect(
      await indexesIn(mails.map((mail) => `From ana Thu Jan  1 00:00:00 2026\n${mail}\n`).join("")),
    ).toEqual([1, 2]);
    expect(await indexesIn(`note:${codes[2]}\n${mails[0]}${codes[3]}`)).toEqual([1, 3, 4]);
    expect(await indexesIn(mails[0].replace(/\r\n--\S+--\r\n$/, ""))).toEqual([1]);
  });
});

describe("an archive", () => {
  it("gives what it can, and names the rest", async () => {
    const archive = zip({
      "a/share.txt": codes[0],
      "a/IMG_1.heic": "\0\0\0\x18ftypheic",
      "a/broken.zip": "PK\x03\x04",
      "a/font.ttf": random.bytes(5000),
      "__MACOSX/a/._share.txt": codes[1],
    });
    const { text, passedOver } = await read(archive);
    expect(text).toBe(codes[0]);
    expect(passedOver.map((facts) => facts.slice(0, 2))).toEqual([
      [
        { fact: "file.cannotRead", name: "a/IMG_1.heic" },
        { fact: "file.unreadPicture", kind: "HEIC" },
      ],
      [{ fact: "file.cannotRead", name: "a/broken.zip" }, "file.brokenZip"],
    ]);
  });

  it("keeps what one file says of its escapes from the next", async () => {
    const keys = [
      "Qm8v2Yb1c0dX7hTzLk4nWq5rUe6sPo3iAj2gHf1D0Ek=",
      "Zm8v2Yb1c0dX7hTzLk4nWq5rUe6sPo3iAj2gHf1D0Fk=",
    ];
    const { text } = await read(
      zip({ "a.eml": "Content-Transfer-Encoding: quoted-printable\n\nHi", "b.txt": keys.join("\n") }),
    );
    expect((await plainTexts([text])).texts[0]).toContain(keys.join("\n"));
  });

  it("is read to the stated depth, and no further", async () => {
    const nested = (depth) =>
      depth === 0 ? codes[0] : zip({ "a.zip": nested(depth - 1) }, { level: depth % 2 });
    expect(await indexesIn(nested(LIMITS.nesting))).toEqual([1]);
    expect(await whyNot(nested(LIMITS.nesting + 1))).toBe("file.tooDeep");
  });

  it("is read to the stated number of files, and no further", async () => {
    const many = (count) => zipClaiming(deflateRawSync(codes[0]), codes[0].length, count);
    expect(await indexesIn(many(LIMITS.innerFiles))).toEqual([1]);
    expect(await whyNot(many(LIMITS.innerFiles + 1))).toMatchObject({ fact: "file.tooManyFiles" });
  });
});

describe("a file that is made to be large is refused with its cause", () => {
  const zeros = Buffer.alloc(MIB);
  const office = (name, xml) => zip({ "[Content_Types].xml": "", [name]: xml });
  const repeated = '<table-cell number-columns-repeated="99">';

  it.each([
    [
      "entries that declare too much",
      () => zipClaiming(deflateRawSync(zeros), MIB, 129),
      "file.unpacksTooLarge",
    ],
    ["an entry that declares too little", () => zipClaiming(deflateRawSync(zeros), 100), "file.brokenZip"],
    ["an archive without its end", () => zip({ a: codes[0] }).subarray(0, 100), "file.brokenZip"],
    [
      "cells that repeat",
      () => office("content.xml", `${repeated.repeat(9)}x${"</table-cell>".repeat(9)}`),
      "input.textTooLong",
    ],
    ["a mail of empty lines", () => mailWith("\n".repeat(LIMITS.mailLines)), "file.mailTooLong"],
    ["a mail of many parts", () => mailWith(...Array(1001).fill("\r\nx")), "file.tooManyFiles"],
    ["groups within groups", () => `{\\rtf1${"{".repeat(2000)}`, "file.tooDeep"],
    [
      "a TIFF that leads in a circle",
      () => tiff({ width: 8, height: 8, circle: true }),
      "file.brokenPicture",
    ],
    ["a TIFF of many pages", () => tiff({ width: 8, height: 8, pages: 101 }), "file.tooManyPages"],
    ["a huge TIFF", () => tiff({ width: 9000, height: 9000 }), "file.tooManyPixels"],
    ["a PNG with more data than pixels", () => png(100, 100, deflateSync(zeros)), "file.brokenPicture"],
    [
      "a huge WebP",
      () => Buffer.from("RIFF\0\0\0\0WEBPVP8X\0\0\0\0\0\0\0\0\xff\xff\0\xff\xff\0\0", "latin1"),
      "file.tooManyPixels",
    ],
    ["a huge GIF", () => Buffer.from("GIF89a\xff\xff\xff\xff", "latin1"), "file.tooManyPixels"],
    ["a huge PNM", () => "P5\n# scan\n9000 9000 255\n", "file.tooManyPixels"],
  ])("%s", async (_, file, fact) => {
    const why = await whyNot(file());
    expect(why.fact ?? why).toBe(fact);
  });
});
