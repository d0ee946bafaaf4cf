// What this browser cannot do, told at the start and not halfway through a recovery.
import { fill, message, part } from "./dom.js";
import { hasWorker, run } from "./worker.js";

const TOO_OLD =
  "This browser is too old for this page, and any step may fail. Use Safari 15.4, Chrome 100, Firefox 100 or a later one.";
const NO_SCANNER =
  "Photos and the camera will not work in this browser, because it does not let this page run WebAssembly. You can still type shares, choose text files, and make and print shares, but their QR codes are not tested first.";
const NO_CAMERA = "The camera will not work: the browser offers none to this page. A photo will do instead.";
const NO_WORKER = "This browser lets the page do no work in the background, so it will stand still at times.";

/** Among the last things that the oldest browsers learnt. */
function isRecent(): boolean {
  return "at" in Array.prototype && "hasOwn" in Object && "HTMLDialogElement" in window;
}

export async function tellLacks(): Promise<void> {
  if (!isRecent()) {
    // Without the helpers of dom.ts, which such a browser may fail at.
    Object.assign(part("lacks"), { className: "message bad", textContent: TOO_OLD });
    return;
  }
  const scans = await run("canScan", []);
  const lines = [
    !scans && NO_SCANNER,
    scans && !("mediaDevices" in navigator) && NO_CAMERA,
    !hasWorker() && NO_WORKER,
  ];
  if (lines.some(Boolean)) fill(part("lacks"), message("warn", ...lines));
}
