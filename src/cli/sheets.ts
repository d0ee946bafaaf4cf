// Sheets as PDF files in a folder, and kits beside them.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Share } from "../backup/split.js";
import { readBackFailed } from "../base/fault.js";
import { readPdf } from "../intake/pdf-pages.js";
import { ENGLISH } from "../language/say.js";
import type { Printable } from "../paper/blocks.js";
import { type Details, today } from "../paper/details.js";
import { holderSheet } from "../paper/front.js";
import { makeKit } from "../paper/kit.js";
import { writePdf } from "../paper/pdf-write.js";
import { ownerRecord } from "../paper/record.js";
import { shareFileName, type Sheet, sheetsFor } from "../paper/sheet.js";
import { asset } from "./assets.js";
import type { SheetFlags } from "./details.js";
import type { Output } from "./output.js";
import { withProgress } from "./say.js";
import { checkTarget } from "./target.js";
import { tools } from "./tools.js";

/** A sheet at about 130 dpi, which is less than any scanner gives. */
const READ_BACK_PIXELS = 1400;

/** The PDF, once its code has read back from it as text and as a picture. */
async function checkedPdf(printable: Printable): Promise<Uint8Array> {
  const { code, sides } = printable;
  const pdf = await writePdf(printable, {
    regular: asset("fonts/regular.ttf"),
    bold: asset("fonts/bold.ttf"),
    mono: asset("fonts/mono.woff"),
  });
  if (code === undefined) return pdf;
  const withQr = sides.findIndex(({ blocks }) =>
    blocks.some((block) => block.type === "qr" && block.code === code),
  );
  const pages = await readPdf(pdf, tools, (page) => (page === withQr ? READ_BACK_PIXELS : 0));
  const typed = pages.some(({ text }) => text.replace(/\s/g, "").includes(code));
  if (!typed || !pages[withQr].scanned.includes(code)) throw readBackFailed();
  return pdf;
}

/** Each holds the whole program, so it is made only when its turn comes. */
function* kitOf(sheet: Sheet): Generator<Uint8Array> {
  yield Buffer.from(makeKit(asset("secretshare.html").toString(), sheet, ENGLISH));
}

/** Makes every PDF before the folder is touched. */
export async function sheetOutputs(
  folder: string,
  shares: readonly Share[],
  details: Details,
  { force, kits, file, passphraseFile }: SheetFlags & { file?: string; passphraseFile?: string },
  withRecord: boolean,
): Promise<Output[]> {
  const date = today();
  const sheets = sheetsFor(shares, details, date);
  const target = (name: string): string => {
    checkTarget(join(folder, name), force, [file, passphraseFile]);
    return join(folder, name);
  };
  const printables = [
    ...sheets.map((sheet) => holderSheet(sheet, ENGLISH)),
    ...(withRecord ? [ownerRecord(shares, details, date, ENGLISH)] : []),
  ];
  const paths = printables.map(({ fileName }) => target(`${fileName}.pdf`));
  const kitOutputs = (kits ? sheets : []).map((sheet) => ({
    path: target(`${shareFileName(sheet.code)}.html`),
    pieces: kitOf(sheet),
  }));

  const outputs: Output[] = [];
  await withProgress("Making sheets", async (onProgress) => {
    for (const [i, printable] of printables.entries())
      onProgress(outputs.push({ path: paths[i], pieces: [await checkedPdf(printable)] }) / printables.length);
  });
  return [...outputs, ...kitOutputs];
}

/** Sheets and kits in the folder that are not among these, and so may be taken for them. */
export function staleSheets(folder: string, written: readonly Output[]): string[] {
  const ours = written.map(({ path }) => basename(path));
  try {
    return readdirSync(folder).filter(
      (name) => /^share-[\d-]+\.(pdf|html)$/.test(name) && !ours.includes(name),
    );
  } catch {
    // The backup is made, and a folder that cannot be listed must not pass for a failure.
    return [];
  }
}
