// Sheets as PDF files in a folder, and kits beside them.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Share } from "../backup/split.js";
import { readBackFailed } from "../base/fault.js";
import { readPdf } from "../intake/pdf-pages.js";
import { loadLanguage } from "../language/load.js";
import { ENGLISH, sayList } from "../language/say.js";
import type { Printable } from "../paper/blocks.js";
import { type Details, today } from "../paper/details.js";
import { asDocument } from "../paper/document.js";
import { holderSheet } from "../paper/front.js";
import { makeKit } from "../paper/kit.js";
import { canSet, writePdf } from "../paper/pdf-write.js";
import { ownerRecord } from "../paper/record.js";
import { inPdfFont } from "../paper/scripts.js";
import { partsOn, sealedPages } from "../paper/sealed-pages.js";
import { shareFileName, type Sheet, sheetsFor } from "../paper/sheet.js";
import { asset } from "./assets.js";
import type { SheetFlags } from "./details.js";
import type { Output } from "./output.js";
import { warn, withProgress } from "./say.js";
import { checkTarget } from "./target.js";
import { tools } from "./tools.js";

/** A sheet at about 130 dpi, which is less than any scanner gives. */
const READ_BACK_PIXELS = 1400;
/** The finer codes of a sealed file's pages, at about 180 dpi. */
const PARTS_PIXELS = 2000;

/** The PDF, once its code has read back from it as text and as a picture. */
async function checkedPdf(printable: Printable): Promise<Uint8Array> {
  const { code, sides } = printable;
  const pdf = await writePdf(printable, {
    regular: asset("fonts/regular.ttf"),
    bold: asset("fonts/bold.ttf"),
    mono: asset("fonts/mono.woff"),
  });
  const parts = sides.map(partsOn);
  if (parts.flat().length > 0) {
    const pages = await readPdf(pdf, tools, () => PARTS_PIXELS);
    if (!parts.every((codes, page) => codes.every((one) => pages[page].scanned.includes(one))))
      throw readBackFailed();
  }
  if (code === undefined) return pdf;
  const withQr = sides.findIndex(({ blocks }) =>
    blocks.some((block) => block.type === "qr" && block.code === code),
  );
  const pages = await readPdf(pdf, tools, (page) => (page === withQr ? READ_BACK_PIXELS : 0));
  const typed = pages.some(({ text }) => text.replace(/\s/g, "").includes(code));
  if (!typed || !pages[withQr].scanned.includes(code)) throw readBackFailed();
  return pdf;
}

const program = (): string => asset("secretshare.html").toString();

/** Each holds the whole program, so it is made only when its turn comes. */
async function* kitOf(sheet: Sheet, sealed: Uint8Array | undefined): AsyncGenerator<Uint8Array> {
  yield Buffer.from(makeKit(program(), sheet, await loadLanguage(sheet.language), sealed));
}

/** Makes every PDF before the folder is touched. `sealed` is the sealed file, where it is to travel with them. */
export async function sheetOutputs(
  folder: string,
  shares: readonly Share[],
  details: Details,
  {
    force,
    kits,
    kitsOnly,
    onPaper,
    file,
    passphraseFile,
  }: SheetFlags & { file?: string; passphraseFile?: string },
  withRecord: boolean,
  sealed?: Uint8Array,
): Promise<Output[]> {
  const date = today();
  const sheets = sheetsFor(shares, { ...details, sealedInKits: kits && sealed !== undefined }, date);
  const target = (name: string): string => {
    checkTarget(join(folder, name), force, [file, passphraseFile]);
    return join(folder, name);
  };
  const asPdf = (tag: string): boolean => !kitsOnly && inPdfFont(tag);
  const common = await loadLanguage(details.language);
  // A folder may be named in any script, and that must not cost it its sheets.
  const named = await canSet(sheets[0].sealedName, asset("fonts/bold.ttf"));
  const inPdf = named ? {} : { sealedName: "" };
  const printables: Printable[] = [];
  for (const sheet of sheets)
    if (asPdf(sheet.language))
      printables.push(holderSheet({ ...sheet, ...inPdf }, await loadLanguage(sheet.language)));
  const documents: Output[] = [];
  if (withRecord) {
    const record = ownerRecord(shares, asPdf(common.tag) ? { ...details, ...inPdf } : details, date, common);
    if (asPdf(common.tag)) printables.push(record);
    else documents.push({ path: target("owner.html"), pieces: [Buffer.from(asDocument(program(), record))] });
  }
  if (onPaper && sealed)
    printables.push(
      sealedPages(sealed, { ...sheets[0], ...inPdf }, inPdfFont(common.tag) ? common : ENGLISH),
    );
  const paths = printables.map(({ fileName }) => target(`${fileName}.pdf`));
  const kitOutputs = (kits ? sheets : []).map((sheet) => ({
    path: target(`${shareFileName(sheet.code)}.html`),
    pieces: kitOf(sheet, sealed),
  }));

  const outputs: Output[] = [];
  await withProgress("Making sheets", async (onProgress) => {
    for (const [i, printable] of printables.entries())
      onProgress(outputs.push({ path: paths[i], pieces: [await checkedPdf(printable)] }) / printables.length);
  });
  if (!named && printables.length > 0)
    warn("The PDF's font cannot print the sealed file's name. Write it on the line that is left for it.");
  const fromKits = kitsOnly ? [] : sheets.filter((sheet) => !asPdf(sheet.language));
  if (fromKits.length > 0) {
    const names = sayList(fromKits.map(({ code }) => `${shareFileName(code)}.html`));
    warn(
      `The PDF's font cannot set every language. Open these kits in a browser, and print from there: ${names}.`,
    );
  }
  return [...outputs, ...documents, ...kitOutputs];
}

/** The names in a folder that are those of our sheets, kits and pages. */
export function sheetsIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) =>
      /^(share-[\d-]+\.(pdf|html)|owner\.(pdf|html)|sealed-file\.pdf)$/.test(name),
    );
  } catch {
    // It is not there yet; or the backup is made, and a folder that cannot be listed must not pass for a failure.
    return [];
  }
}

/** Those in the folder that are not among these, and so may be taken for them. */
export function staleSheets(folder: string, written: readonly Output[]): string[] {
  const ours = written.map(({ path }) => basename(path));
  return sheetsIn(folder).filter((name) => !ours.includes(name));
}
