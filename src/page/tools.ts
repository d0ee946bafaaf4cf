// What intake/ needs to read pictures and PDFs in the page. It runs in the worker, which cannot read the document.
import { Fault } from "../base/fault.js";
import { once } from "../base/once.js";
import type { Tools } from "../intake/kind.js";
import { createScanner, pixelsOf } from "../intake/scan.js";
import { unpack } from "./assets.js";
import { pixelsIn } from "./browser/canvas.js";
import type { Errands } from "./errands.js";

/** Tried for real: Safari 15 has WebAssembly, but not the word by which the page's policy allows it. */
async function mayRunWebAssembly(): Promise<boolean> {
  const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
  try {
    await WebAssembly.instantiate(EMPTY_MODULE);
    return true;
  } catch {
    return false;
  }
}

const noWebAssembly = (): Fault => new Fault("BAD_INPUT", "file.noWebAssembly", "file.noWebAssembly.hint");

export interface PageTools extends Tools {
  /** Whether pictures and PDFs can be read here. It unpacks nothing. Where they cannot, each tool throws the cause. */
  available(): Promise<boolean>;
}

/** Make the tools once, and keep them. */
export function pageTools({ packedText, decoded }: Errands): PageTools {
  const available = once(mayRunWebAssembly);
  const wasm = async (name: string): Promise<Uint8Array<ArrayBuffer>> => {
    if (!(await available())) throw noWebAssembly();
    return unpack(await packedText(name));
  };
  return {
    available,
    scanner: once(async () => {
      const scan = createScanner(await wasm("qr-reader"));
      await scan(pixelsOf([[false]]), true);
      return scan;
    }),
    pdfium: once(async () => {
      const bytes = await wasm("pdf-reader");
      return WebAssembly.compile(bytes).catch(() => Promise.reject(noWebAssembly()));
    }),
    async decodePicture(bytes) {
      const picture = await decoded(bytes.slice());
      return picture && pixelsIn(picture);
    },
  };
}
