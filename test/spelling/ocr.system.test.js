import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { recover } from "../../src/index.js";
import { givesCode, readSheet } from "../support/ocr.js";

it.each([0, 1, 2])("tesseract's reading of clean sheet %i gives its code, and no other", async (number) => {
  const { text, codes } = await readSheet(number);
  expect(await givesCode({ text, codes })).toBe(true);
  expect(await givesCode({ text, codes: codes.slice(1) })).toBe(false);
});

const SAMPLE = "../shared/inputs/ocr-two-insertions.txt";
it.skipIf(!existsSync(SAMPLE))(
  "the outside sample gives its secret (skipped without ../shared)",
  async () => {
    expect((await recover(readFileSync(SAMPLE, "utf8"))).text).toBe("correct horse 42");
  },
);
