// A QR code in a PDF.
import { drawObject, type PDFPage } from "@cantoo/pdf-lib";
import { darkRuns, qrModules } from "./qr.js";

/** As one form, written as text. pdf-lib's own paths keep objects for every corner: 3 MB for a large code. */
export function drawQr(page: PDFPage, code: string, left: number, top: number, side: number): void {
  const modules = qrModules(code);
  const [count, { context }] = [modules.length, page.doc];
  const rectangles = darkRuns(modules, (x, y, length) => `${x} ${y} ${length} 1 re\n`);
  const form = context.flateStream(`0 g\n${rectangles}f`, {
    Type: "XObject",
    Subtype: "Form",
    BBox: [0, 0, count, count],
    Matrix: [side / count, 0, 0, -side / count, left, top],
    Resources: {},
  });
  page.pushOperators(drawObject(page.node.newXObject("QR", context.register(form))));
}
