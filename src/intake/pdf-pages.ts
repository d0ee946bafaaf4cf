// The text and the QR codes in a PDF.
import type { PDFiumPage } from "@hyzyla/pdfium";
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import type { Tools } from "./kind.js";
import { withPdf } from "./pdfium.js";
import { checkPixels } from "./pictures/size.js";

export interface PdfPage {
  text: string;
  scanned: string[];
}

async function checkImages(page: PDFiumPage): Promise<void> {
  let pixels = 0;
  for (const object of page.objects()) {
    // An image that has no data costs nothing to draw.
    const image = object.type === "image" && (await object.getImageDataRaw().catch(() => undefined));
    if (image) checkPixels((pixels += image.width * image.height), LIMITS.pdfPagePixels);
  }
}

/** `longSide` gives the pixels at which to look at a page, whatever size it claims; 0 takes only its text. */
export async function readPdf(
  bytes: Uint8Array,
  tools: Tools,
  longSide: (page: number, pages: number) => number,
): Promise<PdfPage[]> {
  const scan = await tools.scanner();
  return withPdf(bytes, tools, async (pdf) => {
    const count = pdf.getPageCount();
    if (count > LIMITS.pdfPages) {
      throw new Fault(
        "TOO_LARGE",
        { fact: "file.tooManyPages", count, most: LIMITS.pdfPages },
        "file.tooManyPages.hint",
      );
    }
    const pages: PdfPage[] = [];
    for (let number = 0; number < count; number++) {
      const page = pdf.getPage(number);
      // First, since rendering closes the page.
      const text = page.getText();
      const { originalWidth, originalHeight } = page.getOriginalSize();
      const scale = longSide(number, count) / Math.max(originalWidth, originalHeight);
      if (!(scale * Math.min(originalWidth, originalHeight) >= 21)) {
        pages.push({ text, scanned: [] });
        continue;
      }
      await checkImages(page);
      const { width, height, data } = await page.render({ scale, render: "bitmap" });
      pages.push({
        text,
        scanned: await scan({
          width,
          height,
          data: new Uint8ClampedArray(data.buffer, data.byteOffset, data.length),
        }),
      });
    }
    return pages;
  });
}
