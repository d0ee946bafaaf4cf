import type { Fact } from "../../base/fact.js";
import { Fault } from "../../base/fault.js";
import { run } from "../worker.js";
import { part } from "./draw.js";
import { scanFrame } from "./pictures.js";

/** Between frames, so that a phone stays cool. */
const REST_MS = 120;

const CAUSES: Partial<Record<string, Fact>> = {
  NotAllowedError: "camera.notAllowed",
  NotReadableError: "camera.inUse",
  TypeError: "camera.notOffered",
};

function noCamera(error?: unknown): Fault {
  return new Fault(
    "BAD_INPUT",
    CAUSES[error instanceof Error ? error.name : ""] ?? "camera.none",
    "camera.hint",
  );
}

export class Camera {
  /** Ends the use that is wanted now. One that was stopped while the browser asked for permission never starts. */
  private use = new AbortController();

  stop(): void {
    this.use.abort();
  }

  async start(onText: (text: string) => Promise<void>, onFault: (error: unknown) => void): Promise<void> {
    this.stop();
    const { signal } = (this.use = new AbortController());
    await run("needScanner", []);
    let stream: MediaStream;
    try {
      stream = await navigator.mediaDevices.getUserMedia({
        video: { facingMode: "environment", width: { ideal: 1920 } },
      });
    } catch (error) {
      throw noCamera(error);
    }
    const release = (): void => {
      for (const track of stream.getTracks()) track.stop();
    };
    if (signal.aborted) release();
    else {
      signal.addEventListener("abort", release);
      watch(stream, () => !signal.aborted, onText).catch((error: unknown) => {
        if (!signal.aborted) onFault(error);
      });
    }
  }
}

async function watch(
  stream: MediaStream,
  wanted: () => boolean,
  onText: (text: string) => Promise<void>,
): Promise<void> {
  const seen = new Set<string>();
  while (wanted()) {
    if (!stream.active) throw noCamera();
    // A new step has a new element.
    const video = part("video") as HTMLVideoElement;
    if (video.srcObject !== stream) {
      video.srcObject = stream;
      await video.play();
    }
    for (const text of await scanFrame(video)) {
      if (wanted() && !seen.has(text)) await onText(text);
      seen.add(text);
    }
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
  }
}
