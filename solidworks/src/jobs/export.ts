import { mkdirSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { MacroError } from "../errors.js";
import { list } from "../list.js";
import { checkOptions } from "../options.js";
import type { ComObject } from "../types.js";
import { NATIVE_TYPES, activate, checkSaved, isOfType, neverSaved, requireAmong } from "./documents.js";
import { constant, refused } from "./outcomes.js";
import { type Model, type PdfData, appOf, modelOf, requireText } from "./shapes.js";

export interface ExportOptions {
  /** For a drawing to PDF: the sheets, by name. The default is all. */
  readonly sheets?: readonly string[];
  /** For a flat pattern: whether to draw its bend lines. The default is false, as a cutter wants it. */
  readonly bendLines?: boolean;
}

/** Bits of ExportToDWG2's SheetMetalOptions, which have no enum. */
const FLAT = { geometry: 1, bendLines: 4 };
/** An origin and three axes. All zeros is the default orientation. */
const ALIGNMENT_LENGTH = 12;

/**
 * Writes the whole document in the format that the extension names, such as .step, .stl, .pdf or .dxf. The .dxf or
 * .dwg of a part is its flat pattern. It makes the document active, clears its selection, makes the folder and
 * replaces the file. Returns the full path.
 *
 * @throws MacroError with the code CALL_FAILED, whose `reasons` are bits of swFileSaveError_e.
 */
export function exportDocument(document: ComObject, path: string, options: ExportOptions = {}): string {
  const model = modelOf("exportDocument", document);
  requireText("exportDocument", "a path", path);
  checkOptions("exportDocument", options, ["sheets", "bendLines"]);
  const file = resolve(path);
  const extension = extname(file).toLowerCase();
  const misuse = (cause: string, hint: string): MacroError =>
    new MacroError("BAD_ARGUMENT", `exportDocument: ${cause}.`, hint);
  if (extension === "" || extension in NATIVE_TYPES) {
    throw misuse(
      `${file} names no format to export to`,
      "End it in .step, .stl, .pdf or .dxf, for instance. To save the document itself, use saveDocument.",
    );
  }
  const isFlat = [".dxf", ".dwg"].includes(extension) && isOfType(model, "swDocPART");
  if (options.sheets && !(extension === ".pdf" && isOfType(model, "swDocDRAWING"))) {
    throw misuse("sheets is only for a drawing to PDF", "Leave it out.");
  }
  if (options.bendLines !== undefined && !isFlat)
    throw misuse("bendLines is only for a part to DXF or DWG", "Leave it out.");

  const data = options.sheets ? chooseSheets(model, options.sheets) : null;
  try {
    // On Windows this fails for the root of a drive, although it exists.
    if (dirname(dirname(file)) !== dirname(file)) mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw misuse(
      `the folder of ${file} cannot be made: ${(error as Error).message}`,
      "Choose another folder.",
    );
  }
  activate(model);
  // With anything selected, SolidWorks would export only that.
  model.ClearSelection2(true);
  if (isFlat) {
    exportFlatPattern(model, file, options.bendLines ?? false);
  } else {
    const version = constant(model, "swSaveAsVersion_e.swSaveAsCurrentVersion");
    const silent = constant(model, "swSaveAsOptions_e.swSaveAsOptions_Silent");
    checkSaved(model, file, model.Extension.SaveAs(file, version, silent, data));
  }
  return file;
}

function chooseSheets(model: Model, sheets: readonly string[]): PdfData {
  const names = list(model.GetSheetNames(), "string");
  for (const sheet of sheets) requireAmong(model, "sheet", sheet, names);
  const pdf = constant(model, "swExportDataFileType_e.swExportPdfData");
  const data = appOf("exportDocument", model).GetExportFileData(pdf);
  data.ViewPdfAfterSaving = false;
  const named = constant(model, "swExportDataSheetsToExport_e.swExportData_ExportSpecifiedSheets");
  if (data.SetSheets(named, sheets)) return data;
  throw refused(`The sheets of ${model.GetTitle()} were not chosen`, []);
}

function exportFlatPattern(model: Model, file: string, bendLines: boolean): void {
  const source = model.GetPathName();
  if (source === "") throw neverSaved(model, "exportDocument");
  const action = constant(model, "swExportToDWG_e.swExportToDWG_ExportSheetMetal");
  const alignment = new Float64Array(ALIGNMENT_LENGTH);
  const contents = FLAT.geometry | (bendLines ? FLAT.bendLines : 0);
  if (model.ExportToDWG2(file, source, action, true, alignment, false, false, contents, undefined)) return;
  throw refused(
    `${file} was not saved`,
    [],
    "Check that the part is one body of sheet metal, and the file writable.",
  );
}
