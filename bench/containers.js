// Archives, mail, documents and escaped text that are past a limit, or made to be slow. bench/limits.js runs them.
import { deflateRawSync, deflateSync } from "node:zlib";
import { zipSync } from "fflate";
import { pdfWithContent, png, tiff, zipClaiming } from "../test/support/bombs.js";

const MIB = 1 << 20;
const filled = (mib, text) => Buffer.alloc(Math.round(mib * MIB), text);
const office = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries({ "[Content_Types].xml": "", ...files }).map(([name, text]) => [
        name,
        Buffer.from(text),
      ]),
    ),
  );
const mail = (body) => `Content-Type: multipart/mixed; boundary=b\n\n--b\n${body}`;

export function hostileFiles() {
  const zeros = deflateRawSync(Buffer.alloc(900_000_000));
  const nested = (depth) => (depth === 0 ? Buffer.from("x") : zipSync({ "a.zip": nested(depth - 1) }));
  const letters = deflateRawSync(filled(60, "words "));
  return {
    "declared.zip": zipClaiming(zeros, 900_000_000),
    "lying.zip": zipClaiming(zeros, 60 * MIB, 2),
    "overlapping.zip": zipClaiming(letters, 60 * MIB, 900),
    "long-texts.zip": zipClaiming(letters, 60 * MIB, 2),
    "many.zip": zipClaiming(deflateRawSync("x"), 1, 60_000),
    "nested.zip": nested(50),
    "tags.docx": office({ "word/document.xml": filled(11.9, "<w:p/>") }),
    "repeats.ods": office({
      "content.xml": `${'<table-cell number-columns-repeated="99">'.repeat(9)}x${"</table-cell>".repeat(9)}`,
    }),
    "one-string.xlsx": office({
      "xl/sharedStrings.xml": `<si><t>${"x".repeat(MIB)}</t></si>`,
      "xl/worksheets/1.xml": '<c t="s"><v>0</v></c>'.repeat(100_000),
    }),
    "lines.eml": mail("\n".repeat(60 * MIB)),
    "parts.eml": mail("\nx\n--b\n".repeat(100_000)),
    "nested.eml": Array.from(
      { length: 500 },
      (_, i) => `Content-Type: multipart/mixed; boundary=b${i}x\n\n--b${i}x\n`,
    ).join(""),
    "quoted-headers.eml": filled(30, "Content-Transfer-Encoding: base64\n"),
    "groups.rtf": `{\\rtf1${"{".repeat(30 * MIB)}`,
    "controls.rtf": `{\\rtf1${"\\'e9".repeat(7 * MIB)}`,
    "percents.txt": filled(10, "%2541 "),
    "entities.txt": filled(10, "&amp;amp;<b>\\n=41 "),
    "escaped-prefixes.txt": `SS1:${"%2541=3D3D&amp;amp;+\\\\n</b>".repeat(200)}\n`.repeat(2000),
    "table.csv": filled(1.9, "acid,acne,adult\n"),
    "circle.tif": tiff({ width: 8, height: 8, circle: true }),
    "pages.tif": tiff({ width: 7000, height: 7000, pages: 5000 }),
    "deep.png": png(7000, 7000, deflateSync(Buffer.alloc(900_000_000))),
    "content.pdf": pdfWithContent(deflateSync(Buffer.alloc(900_000_000, " "))),
  };
}
