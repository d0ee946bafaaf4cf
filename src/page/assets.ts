// The typeface, from its block of data at the end of the file.
import { part } from "./dom.js";

/** From bytes, so the policy need allow no source for fonts. Without it the system's monospace serves. */
export function loadTypeface(): void {
  const bytes = Uint8Array.from(atob(part("typeface").textContent), (char) => char.charCodeAt(0));
  document.fonts.add(new FontFace("Share Mono", bytes));
}
