// Reading QR codes.
import { prepareZXingModule, readBarcodes, type ReaderOptions } from "zxing-wasm/reader";
import { brokenPicture } from "./pictures/size.js";

/** Four bytes a pixel, as a canvas gives them. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

/** The text of each QR code in a PNG, JPEG, GIF, BMP or PNM file, or in pixels. `quick` is for a camera's frames. */
export type Scan = (picture: Uint8Array | Pixels, quick?: boolean) => Promise<string[]>;

/** Each finds codes that the others miss, and a picture may hold several, so all are run. */
const PASSES: ReaderOptions[] = [{}, { downscaleFactor: 2, downscaleThreshold: 300, tryDenoise: true }];

/** The library would fetch its WebAssembly from the network, were it not handed over here. */
export function createScanner(wasm: Uint8Array): Scan {
  prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer, locateFile: () => "" } });
  return async (picture, quick = false) => {
    const texts = new Set<string>();
    for (const pass of quick ? PASSES.slice(0, 1) : PASSES) {
      const results = await readBarcodes(picture as Uint8Array | ImageData, {
        formats: ["QRCode"],
        textMode: "Plain",
        ...pass,
      });
      if (results.some(({ error }) => error.includes("load image"))) throw brokenPicture();
      for (const { isValid, text } of results) if (isValid) texts.add(text);
    }
    return [...texts];
  };
}

/** Modules as pixels, for reading a QR code back where there is no PDF to render. */
export function pixelsOf(modules: readonly boolean[][]): Pixels {
  const scale = 3;
  const side = modules.length * scale;
  const data = new Uint8ClampedArray(side * side * 4).fill(255);
  for (let at = 0; at < side * side; at++) {
    if (modules[Math.floor(at / side / scale)][Math.floor((at % side) / scale)])
      data.fill(0, at * 4, at * 4 + 3);
  }
  return { width: side, height: side, data };
}
