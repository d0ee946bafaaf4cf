// Other tools' shares as the files that people hold.
import { PDFDocument } from "@cantoo/pdf-lib";
import jpeg from "jpeg-js";
import encodeQR from "qr";

/** Pixels to a module. */
const SCALE = 6;

export function qrPhoto(text) {
  const rows = encodeQR(text, "raw", { border: 4, scale: SCALE });
  const data = Buffer.from(rows.flat().flatMap((dark) => (dark ? [30, 30, 30, 255] : [235, 235, 225, 255])));
  return jpeg.encode({ data, width: rows.length, height: rows.length }, 70).data;
}

/** A sheet with a text, a QR code, or both. */
export async function sheetPdf({ text = "", qr }) {
  const pdf = await PDFDocument.create();
  const page = pdf.addPage();
  page.drawText(text, { x: 40, y: 800, size: 9, lineHeight: 12 });
  if (qr)
    page.drawImage(await pdf.embedJpg(Uint8Array.from(qrPhoto(qr))), {
      x: 150,
      y: 60,
      width: 250,
      height: 250,
    });
  return pdf.save();
}

/** ReMemory's page for one holder. Its program names the marks of a block, as the real one must. */
export function recoverHtml(block, manifest) {
  const data = {
    holder: "Ada",
    holderShare: `${block}\n`,
    manifestB64: Buffer.from(manifest).toString("base64"),
  };
  return `<!DOCTYPE html><html><body><script>const BEGIN = "-----BEGIN REMEMORY SHARE-----";</script>
<script>window.PERSONALIZATION = ${JSON.stringify(data)};</script></body></html>`;
}
