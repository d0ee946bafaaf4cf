// Fuzz targets for all that intake/ parses itself. The decoders in WebAssembly are left out: their makers fuzz them.
import assert from "node:assert/strict";
import { Budget } from "../../src/intake/budget.js";
import { officeMembers } from "../../src/intake/containers/office.js";
import { takeIn } from "../../src/intake/index.js";
import { tiffPages } from "../../src/intake/pictures/tiff-pages.js";
import { plainTexts } from "../../src/intake/text/index.js";
import { VECTOR } from "./fuzz-fixtures.js";

const tools = { scanner: async () => async () => [], decodePicture: async () => undefined };
const PARTS = ["word/document.xml", "xl/worksheets/1.xml", "xl/sharedStrings.xml"];

async function anyFile(input) {
  // These need pdfium.
  if (/^(II|MM)|%PDF-/.test(input.toString("latin1"))) return;
  assert.equal(typeof (await takeIn(input, tools)).text, "string");
}

export const INTAKE_TARGETS = {
  pictures: anyFile,
  zip: anyFile,
  mail: anyFile,
  rtf: anyFile,
  tiff(input) {
    for (const { pieces, width, height } of tiffPages(input))
      assert.ok(pieces.reduce((sum, piece) => sum + piece.width * piece.height, 0) >= width * height);
  },
  // Behind the archive, which a fuzzer would never get past.
  office(input) {
    const entries = ["[Content_Types].xml", ...PARTS].map((name) => ({
      name,
      size: input.length,
      read: () => input,
    }));
    assert.equal(officeMembers(entries, new Budget()).length, 2);
  },
  // No text that follows a code may harm it.
  async escapes(input) {
    const [code] = VECTOR.dealt.codes;
    const { texts } = await plainTexts([`${code}\n\n${input}`]);
    assert.ok(texts[0].includes(code));
  },
};
