// Pictures that the browser decodes, as pixels.
import { checkPixels } from "../../intake/pictures/size.js";
import type { Pixels } from "../../intake/scan.js";

/** An iPhone leaves a canvas blank beyond 4096 × 4096. */
const CANVAS_PIXELS = 16_000_000;

/** Before Safari 16.4 and Firefox 105 a worker has no canvas. */
export const workerCanDraw = (): boolean => typeof OffscreenCanvas !== "undefined";

/** On white, as what is transparent would be black. */
export function drawn(source: CanvasImageSource, fullWidth: number, fullHeight: number): Pixels {
  const scale = Math.min(1, Math.sqrt(CANVAS_PIXELS / (fullWidth * fullHeight)));
  const [width, height] = [Math.ceil(fullWidth * scale), Math.ceil(fullHeight * scale)];
  const context = workerCanDraw()
    ? new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })
    : Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  if (!context) throw new Error("No canvas.");
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width, height);
  context.drawImage(source, 0, 0, width, height);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

/** A picture on its way to the worker, which draws it itself where it can. */
export type Decoded = ImageBitmap | Pixels;

export function pixelsIn(picture: Decoded): Pixels {
  if ("data" in picture) return picture;
  try {
    return drawn(picture, picture.width, picture.height);
  } finally {
    picture.close();
  }
}

/** Only on the main thread: from file://, WebKit lets no worker read a Blob. Undefined for a kind that it lacks. */
export async function decoded(bytes: Uint8Array): Promise<Decoded | undefined> {
  const bitmap = await createImageBitmap(new Blob([bytes as BlobPart])).catch(() => undefined);
  if (!bitmap) return undefined;
  checkPixels(bitmap.width * bitmap.height);
  return workerCanDraw() ? bitmap : pixelsIn(bitmap);
}
