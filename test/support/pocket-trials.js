import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createScanner } from "../../src/intake/scan.js";
import { POCKET_READER } from "../../src/pocket/address.generated.js";
import { degrade, TWELVE_MEGAPIXELS } from "./degrade.js";
import { seeded } from "./random.js";
import { make } from "./shares.js";
import { firstSheet, pdfOf } from "./sheets.js";

/** The first `count` seeded photos of a sheet's whole back, and whether each gave the pocket reader exactly. */
export async function pocketTrials(folder, count) {
  const scan = createScanner(readFileSync("dist/zxing_reader.wasm"));
  const { codes } = await make(seeded(7000), "correct horse");
  const pdf = join(folder, "back.pdf");
  writeFileSync(pdf, await pdfOf(firstSheet([{ index: 1, code: codes[0] }])));
  const results = [];
  for (let number = 0; number < count; number++) {
    const { jpeg, facts } = degrade(pdf, 2, seeded(7000 + number), TWELVE_MEGAPIXELS);
    results.push({ number, ...facts, read: (await scan(jpeg)).includes(POCKET_READER) });
  }
  return results;
}
