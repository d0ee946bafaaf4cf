// Files and camera frames, on their way to the worker.
import type { Contents } from "../../intake/kind.js";
import { withFiles } from "../errands.js";
import { run } from "../worker.js";
import { drawn, workerCanDraw } from "./canvas.js";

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
  return (await withFiles(file, (input) => run("readFile", [input]))).result;
}
