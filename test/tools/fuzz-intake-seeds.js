// Where the fuzzing of intake/ starts.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { encode } from "fast-png";
import { zipSync } from "fflate";
import { png, tiff } from "../support/bombs.js";
import { VECTOR } from "./fuzz-fixtures.js";

const { codes, words } = VECTOR.dealt;
const latin1 = (text) => Buffer.from(text, "latin1");
const base64 = Buffer.from(codes[1]).toString("base64");
const columns = words[0].split(" ").map((word, i) => `${i + 1},${word},${words[1].split(" ")[i]}`);

export const INTAKE_SEEDS = {
  pictures: [
    readFileSync("test/frozen/format-1/samples/sheet-2.jpg").subarray(0, 400),
    png(3, 3, deflateSync(Buffer.alloc(12))),
    encode({ width: 2, height: 2, data: new Uint8Array(16) }, { zlib: { level: 0 } }),
    latin1("GIF89a\x02\0\x02\0\x80\0\0\0\0\0\xff\xff\xff!\xf9\x04\x01\0\0\0\0,"),
    latin1(
      `BM${"\0".repeat(8)}z\0\0\0l\0\0\0\x01\0\0\0\x01\0\0\0\x01\0 ${"\0".repeat(40)}\xff${"\0".repeat(56)}`,
    ),
    latin1("RIFF\0\0\0\0WEBPVP8L\0\0\0\0/\0\0\0\0"),
    "P4\n# scan\n8 2\nab",
  ],
  zip: [0, 6].map((level) =>
    zipSync({ "a.txt": latin1(codes[0]), b: { "c.zip": zipSync({ d: latin1("x") }) } }, { level }),
  ),
  mail: [
    `From: a\nContent-Type: multipart/mixed; boundary="b"\n\n--b\nContent-Transfer-Encoding: base64\n\n${base64}\n--b\nContent-Type: message/rfc822\n\nSubject: =?utf-8?Q?a?=\n\nx\n--b--\n`,
    `Hi\nContent-Type: text/html; charset=latin1\nContent-Transfer-Encoding: base64\n\n${base64}\n`,
  ],
  rtf: [
    String.raw`{\rtf1{\fonttbl{\f0 A;}}{\*\x y}\uc2\u233\'e9?\intbl a\cell\row{\pict\bin1 }ffd8ffe0}\deleted b\par}`,
  ],
  tiff: [tiff({ width: 2, height: 2, strip: Buffer.alloc(4), pages: 2 })],
  office: [
    '<w:tbl><w:tr><w:tc><w:p><w:t>a&amp;</w:t><w:del>b</w:del></w:p></w:tc></w:tr></w:tbl><table-cell number-columns-repeated="2"/>',
    '<si><t>a_x000D_</t><rPh/></si><row><c r="C1" t="s"><v>0</v></c><c t="e"><f>x</f></c></row>',
  ],
  escapes: [
    JSON.stringify(`<td>${encodeURIComponent(codes[1])}</td>&#38;\x1b[0m=3D=\n`),
    `${base64}\n${words[0].replaceAll(" ", "%20")}`,
    columns.join("\n"),
  ],
};
