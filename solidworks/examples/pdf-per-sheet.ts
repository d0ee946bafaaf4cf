// Writes a PDF for each sheet of the active drawing, beside it: swmacro run pdf-per-sheet.ts
import { cast, connect, exportDocument, list } from "solidworks-macros";

const model = connect().ActiveDoc;
const sheets = list(cast(model, "IDrawingDoc").GetSheetNames());
const stem = model.GetPathName().replace(/\.slddrw$/i, "");
if (stem === "") throw new Error("Save the drawing first.");

sheets.forEach((sheet, index) => {
  // A sheet's name may hold what a file's cannot. The number keeps two such names apart.
  const name = `${index + 1} ${sheet.replace(/[<>:"/\\|?*@]/g, "_")}`;
  console.log(`Wrote ${exportDocument(model, `${stem} - ${name}.pdf`, { sheets: [sheet] })}`);
});
