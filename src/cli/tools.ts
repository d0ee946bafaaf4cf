// What intake/ needs to read pictures and PDFs here.
import type { Tools } from "../intake/kind.js";
import type { Scan } from "../intake/scan.js";
import { asset } from "./assets.js";

let scan: Scan | undefined;

export const tools: Tools = {
  scanner: async () =>
    (scan ??= (await import("../intake/scan.js")).createScanner(asset("zxing_reader.wasm"))),
};
