import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createScanner } from "../../src/intake/scan.js";
import { degrade } from "./degrade.js";
import { seeded } from "./random.js";
import { make } from "./shares.js";
import { firstSheet, pdfOf } from "./sheets.js";

/** Of every five sheets, three are a password's, one a 60-byte secret's and one a 1 KiB secret's. */
const SIZES = [16, 16, 60, 16, 1024];

/** The first `count` pictures of the seeded set, each of a sheet of its own, and whether each was read. */
export async function pictureTrials(folder, count) {
  mkdirSync(folder, { recursive: true });
  const scan = createScanner(readFileSync("dist/zxing_reader.wasm"));
  const pdf = join(folder, "sheet.pdf");
  const results = [];
  for (let number = 0; number < count; number++) {
    const random = seeded(5000 + number);
    const size = SIZES[number % SIZES.length];
    const { codes } = await make(random, random.bytes(size));
    const sheet = firstSheet([{ index: 1, code: codes[0] }], { holders: [{ name: "Ana", contact: "" }] });
    writeFileSync(pdf, await pdfOf(sheet));
    const { jpeg, facts } = degrade(pdf, sheet.sides.length > 2 ? 3 : 1, random, number);
    results.push({ number, size, ...facts, read: (await scan(jpeg)).includes(codes[0]) });
  }
  return results;
}
