// Printables as PDF files.
import * as fontkit from "@cantoo/fontkit";
import { PDFDocument, type PDFFont } from "@cantoo/pdf-lib";
import type { Printable } from "./blocks.js";
import { canPrint, type Face, fit, PAGE } from "./pdf-layout.js";

export async function writePdf(
  { title, language, sides }: Printable,
  fontFiles: Record<Face, Uint8Array>,
): Promise<Uint8Array> {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  pdf.registerFontkit(fontkit);
  pdf.setTitle(title);
  pdf.setLanguage(language.tag);
  // Without ligatures, so that copied text is the text that was set.
  const embed = (face: Face): Promise<PDFFont> =>
    pdf.embedFont(fontFiles[face], { subset: true, features: { liga: false, calt: false } });
  const fonts = { regular: await embed("regular"), bold: await embed("bold"), mono: await embed("mono") };
  for (const side of sides) {
    const page = pdf.addPage([PAGE.width, PAGE.height]);
    for (const stroke of fit(side, fonts).strokes) stroke(page);
  }
  return pdf.save();
}

/** Whether this font can set all of a text. */
export async function canSet(text: string, fontFile: Uint8Array): Promise<boolean> {
  if (/^[ -~]*$/.test(text)) return true;
  const pdf = await PDFDocument.create();
  pdf.registerFontkit(fontkit);
  const font = await pdf.embedFont(fontFile);
  return Array.from(text).every((char) => canPrint(char, font));
}
