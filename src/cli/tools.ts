// What intake/ needs to read pictures and PDFs here.
import { once } from "../base/once.js";
import type { Tools } from "../intake/kind.js";
import { asset } from "./assets.js";

export const tools: Tools = {
  scanner: once(async () => (await import("../intake/scan.js")).createScanner(asset("zxing_reader.wasm"))),
  pdfium: once(async () => (await import("@hyzyla/pdfium")).PDFiumLibrary.init()),
};
