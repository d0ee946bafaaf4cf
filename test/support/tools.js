// What intake/ needs to read pictures and PDFs, for tests that call it from the source.
import { readFileSync } from "node:fs";
import { once } from "../../src/base/once.js";
import { createScanner } from "../../src/intake/scan.js";

const wasm = (path) => readFileSync(`node_modules/${path}.wasm`);

export const tools = {
  scanner: once(async () => createScanner(wasm("zxing-wasm/dist/reader/zxing_reader"))),
  pdfium: once(() => WebAssembly.compile(wasm("@hyzyla/pdfium/dist/pdfium"))),
  decodePicture: async () => undefined,
};
