import { tidy } from "../../base/tidy.js";
import { findShares } from "../../spelling/find.js";
import type { Kind } from "../kind.js";
import type { PdfPage } from "../pdf-pages.js";

/** A sheet at about 220 dpi. */
const PAGE_PIXELS = 2500;

/** A scanner's guess at the text is no verdict on a sheet whose QR code has been read. */
function textsOf({ text, scanned }: PdfPage): string[] {
  const { sightings } = findShares([tidy(text)]);
  const garbled = sightings.some(({ content, repairs }) => content === "unreadable" || repairs.length > 0);
  return garbled && scanned.length > 0 ? scanned : [text, ...scanned];
}

export const pdf: Kind = {
  test: (start) => /(?:^|[\r\n\xbf])%PDF-\d\.\d/.test(start),
  async read(bytes, tools) {
    const { readPdf } = await import("../pdf-pages.js");
    const pages = await readPdf(bytes, tools, () => PAGE_PIXELS);
    const note = pages.some(({ scanned }) => scanned.length > 0) ? "file.otherQrCode" : "file.noQrCode";
    return { text: pages.flatMap(textsOf).join("\n\n"), seen: true, notes: [note] };
  },
};
