// What intake/ needs to read pictures and PDFs here.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { once } from "../base/once.js";
import type { Tools } from "../intake/kind.js";
import { asset } from "./assets.js";

const compile = (wasm: Uint8Array): Promise<WebAssembly.Module> => WebAssembly.compile(wasm as BufferSource);

const webp = once(async () => {
  const { default: decode, init } = await import("@jsquash/webp/decode.js");
  await (init as (...given: object[]) => Promise<void>)(await compile(asset("webp_dec.wasm")), {
    locateFile: () => "",
  });
  return decode;
});

export const tools: Tools = {
  scanner: once(async () => (await import("../intake/scan.js")).createScanner(asset("zxing_reader.wasm"))),
  pdfium: once(() => {
    const require = createRequire(join(import.meta.dirname, "main.js"));
    return compile(readFileSync(require.resolve("@hyzyla/pdfium/pdfium.wasm")));
  }),
  async decodePicture(bytes, kind) {
    if (kind !== "WebP") return undefined;
    const { brokenPicture } = await import("../intake/pictures/size.js");
    return (await webp())(new Uint8Array(bytes).buffer).catch(() => Promise.reject(brokenPicture()));
  },
};
