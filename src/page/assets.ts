// The blocks of data at the end of the file. Each is deflated, and unpacked only when it is used.
import { inflateSync } from "fflate";
import { fromBase64 } from "../base/base64.js";

/** The start needs neither this block nor those after it, which are most of the file. */
export const FIRST_LATE_BLOCK = "packed-seed-words";

/** Once the browser has read the file to its end. */
export function wholeFile(): Promise<unknown> {
  return document.readyState === "loading"
    ? new Promise((resolve) => {
        document.addEventListener("DOMContentLoaded", resolve);
      })
    : Promise.resolve();
}

/** Once it has read all that the start needs. A file that is cut off before that point starts at its end. */
export function enoughToStart(): Promise<unknown> {
  const reached = new Promise<void>((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.getElementById(FIRST_LATE_BLOCK)) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(document.body, { childList: true });
  });
  return Promise.race([reached, wholeFile()]);
}

/** A block as it stands in the file. Only the main thread can read it, so a worker asks for it by an errand. */
export function packedText(name: string): string {
  const block = document.getElementById(`packed-${name}`);
  if (!block) throw new TypeError(`The page has no block "${name}".`);
  return block.textContent;
}

/** Not by DecompressionStream, which Safari lacks before 16.4. */
export function unpack(text: string): Uint8Array<ArrayBuffer> {
  return inflateSync(fromBase64(text));
}

/** From bytes, so the policy need allow no source for fonts. Without it the system's monospace serves. */
export function loadTypeface(): void {
  document.fonts.add(new FontFace("Share Mono", unpack(packedText("typeface"))));
}
