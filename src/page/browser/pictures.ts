// Files and camera frames, on their way to the worker. Only the main thread can have the browser decode a File.
import { Fault } from "../../base/fault.js";
import type { Contents } from "../../intake/kind.js";
import { checkPixels } from "../../intake/picture-size.js";
import type { Pixels } from "../../intake/scan.js";
import { withFiles } from "../errands.js";
import { run } from "../worker.js";

/** An iPhone leaves a canvas blank beyond 4096 × 4096. */
const CANVAS_PIXELS = 16_000_000;

/** Before Safari 16.4 and Firefox 105 a worker has no canvas. */
const workerCanDraw = (): boolean => typeof OffscreenCanvas !== "undefined";

function drawn(source: CanvasImageSource, fullWidth: number, fullHeight: number): Pixels {
  const scale = Math.min(1, Math.sqrt(CANVAS_PIXELS / (fullWidth * fullHeight)));
  const [width, height] = [Math.ceil(fullWidth * scale), Math.ceil(fullHeight * scale)];
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  if (!context) throw new Error("No canvas.");
  // What is transparent would be black.
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width, height);
  context.drawImage(source, 0, 0, width, height);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

export async function scanFrame(video: HTMLVideoElement): Promise<string[]> {
  // There is no frame while the camera starts.
  if (video.videoWidth === 0) return [];
  const bitmap = workerCanDraw() ? await createImageBitmap(video).catch(() => undefined) : undefined;
  try {
    return await run("scan", [bitmap ?? drawn(video, video.videoWidth, video.videoHeight), true]);
  } finally {
    bitmap?.close();
  }
}

export async function readFile(file: Blob): Promise<Contents> {
  try {
    return (await withFiles(file, (input) => run("readFile", [input]))).result;
  } catch (error) {
    if (!(error instanceof Fault) || error.code !== "BAD_INPUT") throw error;
    // The browser may know a kind of picture that we do not.
    const bitmap = await createImageBitmap(file).catch(() => Promise.reject(error));
    try {
      checkPixels(bitmap.width * bitmap.height);
      const picture = workerCanDraw() ? bitmap : drawn(bitmap, bitmap.width, bitmap.height);
      return {
        text: (await run("scan", [picture, false])).join("\n\n"),
        seen: true,
        notes: ["file.noQrCode"],
      };
    } finally {
      bitmap.close();
    }
  }
}
