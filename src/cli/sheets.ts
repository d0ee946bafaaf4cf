// Sheets as PDF files in a folder.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readBackFailed, type Share } from "../backup/split.js";
import { type Details, today } from "../paper/details.js";
import { readPdf } from "../paper/pdf-read.js";
import { writePdf } from "../paper/pdf-write.js";
import { holderSheets, ownerRecord, shareFileName } from "../paper/sheet.js";
import { asset } from "./assets.js";
import type { Output } from "./output.js";
import { scanner } from "./pictures.js";
import { withProgress } from "./say.js";
import { checkTarget } from "./target.js";

/** Makes every PDF, and reads each one back as text and as a picture, before the folder is touched. */
export async function sheetOutputs(
  folder: string,
  shares: readonly Share[],
  details: Details,
  { force, file, passphraseFile }: { force?: boolean; file?: string; passphraseFile?: string },
  withRecord: boolean,
): Promise<Output[]> {
  const date = today();
  const printables = [
    ...holderSheets(shares, details, date),
    ...(withRecord ? [ownerRecord(shares, details, date)] : []),
  ];
  for (const { fileName } of printables) checkTarget(join(folder, fileName), force, [file, passphraseFile]);
  const fonts = {
    regular: asset("fonts/regular.ttf"),
    bold: asset("fonts/bold.ttf"),
    mono: asset("fonts/mono.woff"),
  };

  const outputs: Output[] = [];
  await withProgress("Making sheets", async (onProgress) => {
    for (const printable of printables) {
      const { code, fileName, sides } = printable;
      const pdf = await writePdf(printable, fonts);
      if (code !== undefined) {
        const withQr = sides.findIndex((side) => side.blocks.some((block) => block.type === "qr"));
        const pages = await readPdf(pdf, scanner(), (page) => (page === withQr ? 1400 : 0));
        const typed = pages.some(({ text }) => text.replace(/\s/g, "").includes(code));
        if (!typed || !pages[withQr].scanned.includes(code)) throw readBackFailed();
      }
      onProgress(outputs.push({ path: join(folder, fileName), pieces: [pdf] }) / printables.length);
    }
  });
  return outputs;
}

/** Sheets in the folder that are not among these, and so may be taken for them. */
export function staleSheets(folder: string, shares: readonly Share[]): string[] {
  const ours = shares.map(({ code }) => `${shareFileName(code)}.pdf`);
  try {
    return readdirSync(folder).filter((name) => /^share-[\d-]+\.pdf$/.test(name) && !ours.includes(name));
  } catch {
    // The backup is made, and a folder that cannot be listed must not pass for a failure.
    return [];
  }
}
