import { SecretShareError } from "../base/errors.js";
import { byId, part } from "./dom.js";
import { scanFrame } from "./pictures.js";
import { run } from "./worker.js";

let stream: MediaStream | undefined;

export function stopCamera(): void {
  for (const track of stream?.getTracks() ?? []) track.stop();
  stream = undefined;
  byId("video", HTMLVideoElement).srcObject = null;
  part("camera").hidden = true;
}

function noCamera(error: unknown): SecretShareError {
  const causes: Partial<Record<string, string>> = {
    NotAllowedError: "The browser was not given permission to use the camera.",
    NotReadableError: "The camera is in use by another program.",
    TypeError: "The browser offers no camera to a page at this kind of address.",
  };
  const cause = causes[error instanceof Error ? error.name : ""] ?? "No camera was found.";
  return new SecretShareError("BAD_INPUT", cause, "Choose a photo of the sheet instead, or type its code.");
}

async function watch(
  own: MediaStream,
  video: HTMLVideoElement,
  onText: (text: string) => Promise<void>,
): Promise<void> {
  const seen = new Set<string>();
  while (stream === own && own.active) {
    for (const text of await scanFrame(video)) {
      if (stream === own && !seen.has(text)) await onText(text);
      seen.add(text);
    }
    await new Promise((resolve) => setTimeout(resolve, 120));
  }
  if (stream === own) throw noCamera(undefined);
}

/** Resolves once the camera runs. It then reports each QR code once, until it is stopped. */
export async function startCamera(
  onText: (text: string) => Promise<void>,
  onFault: (error: unknown) => void,
): Promise<void> {
  stopCamera();
  await run("needScanner", []);
  try {
    stream = await navigator.mediaDevices.getUserMedia({
      video: { facingMode: "environment", width: { ideal: 1920 } },
    });
  } catch (error) {
    throw noCamera(error);
  }
  const [own, video] = [stream, byId("video", HTMLVideoElement)];
  video.srcObject = own;
  part("camera").hidden = false;
  video
    .play()
    .then(() => watch(own, video, onText))
    .catch((error: unknown) => {
      if (stream !== own) return;
      stopCamera();
      onFault(error);
    });
}
