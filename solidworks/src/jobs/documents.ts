import { extname, resolve } from "node:path";
import type { IModelDoc2, ISldWorks } from "../api.js";
import { MacroError, suggest } from "../errors.js";
import { list } from "../list.js";
import { checkOptions } from "../options.js";
import type { ComObject } from "../types.js";
import { bitNames, constant, refused, warn } from "./outcomes.js";
import { type Model, appOf, modelOf, requireText } from "./shapes.js";

/** The constant of swDocumentTypes_e for each of SolidWorks' own extensions. */
export const NATIVE_TYPES: Partial<Record<string, string>> = {
  ".sldprt": "swDocPART",
  ".sldasm": "swDocASSEMBLY",
  ".slddrw": "swDocDRAWING",
};

export interface OpenOptions {
  readonly readOnly?: boolean;
  /** The default is the one that was last saved. A document that is open already stays in the one that it shows. */
  readonly configuration?: string;
}

/**
 * Opens a part, an assembly or a drawing with no dialog, or returns it if it is open already.
 *
 * @throws MacroError with the code CALL_FAILED, whose `reasons` are bits of swFileLoadError_e.
 */
export function openDocument(sw: ISldWorks, path: string, options: OpenOptions = {}): IModelDoc2 {
  const app = appOf("openDocument", sw);
  requireText("openDocument", "a path", path);
  checkOptions("openDocument", options, ["readOnly", "configuration"]);
  const { readOnly = false, configuration = "" } = options;
  // SolidWorks would resolve a relative path against a folder of its own.
  const file = resolve(path);
  const type = NATIVE_TYPES[extname(file).toLowerCase()];
  if (type === undefined) {
    throw new MacroError(
      "BAD_ARGUMENT",
      `openDocument: ${file} is not a .SLDPRT, .SLDASM or .SLDDRW file.`,
      "Import other formats with ISldWorks.LoadFile4.",
    );
  }
  const flags =
    constant(app, "swOpenDocOptions_e.swOpenDocOptions_Silent") |
    (readOnly ? constant(app, "swOpenDocOptions_e.swOpenDocOptions_ReadOnly") : 0);
  const [document, errors] = app.OpenDoc6(
    file,
    constant(app, `swDocumentTypes_e.${type}`),
    flags,
    configuration,
  );
  const reasons = bitNames(app, "swFileLoadError_e", errors);
  if (document === null) throw refused(`${file} was not opened`, reasons);
  // An assembly opens even when a component is missing.
  warn(`${file} was opened with errors`, reasons);
  // SolidWorks would fall back on another configuration, and say nothing.
  requireConfiguration(modelOf("openDocument", document), configuration);
  return document;
}

/**
 * Saves a document under the name that it has.
 *
 * @throws MacroError with the code CALL_FAILED, whose `reasons` are bits of swFileSaveError_e.
 */
export function saveDocument(document: ComObject): void {
  const model = modelOf("saveDocument", document);
  const file = model.GetPathName();
  if (file === "") throw neverSaved(model, "saveDocument");
  checkSaved(model, file, model.Save3(constant(model, "swSaveAsOptions_e.swSaveAsOptions_Silent")));
}

/**
 * Closes a document.
 *
 * @throws MacroError with the code BAD_ARGUMENT if it has unsaved changes, unless `discard` is set.
 */
export function closeDocument(document: ComObject, options: { readonly discard?: boolean } = {}): void {
  const model = modelOf("closeDocument", document);
  checkOptions("closeDocument", options, ["discard"]);
  if (!options.discard && model.GetSaveFlag()) {
    throw new MacroError(
      "BAD_ARGUMENT",
      `closeDocument: ${model.GetTitle()} has unsaved changes, or comes from an earlier release.`,
      "Call saveDocument first, or pass { discard: true }.",
    );
  }
  appOf("closeDocument", model).CloseDoc(nameOf(model));
}

/**
 * Makes a document the active one, and rebuilds what has changed.
 *
 * @throws MacroError with the code CALL_FAILED if a feature fails.
 */
export function rebuild(document: ComObject): void {
  const model = modelOf("rebuild", document);
  activate(model);
  if (model.EditRebuild3()) return;
  throw refused(`${model.GetTitle()} did not rebuild`, [], "Look for the marked features in its tree.");
}

/** A title may lack its extension, and then a part and its drawing share it. */
function nameOf(model: Model): string {
  return model.GetPathName() || model.GetTitle();
}

/** Exporting and rebuilding work only on the active document. */
export function activate(model: Model): void {
  const asItIs = constant(model, "swRebuildOnActivation_e.swDontRebuildActiveDoc");
  const [active, errors] = appOf("activate", model).ActivateDoc3(nameOf(model), false, asItIs);
  if (active !== null) return;
  throw refused(`${model.GetTitle()} was not activated`, bitNames(model, "swActivateDocError_e", errors));
}

export function isOfType(model: Model, type: string): boolean {
  return model.GetType() === constant(model, `swDocumentTypes_e.${type}`);
}

export function checkSaved(
  model: Model,
  file: string,
  [isSaved, errors, warnings]: [boolean, number, number],
): void {
  if (!isSaved || errors !== 0)
    throw refused(`${file} was not saved`, bitNames(model, "swFileSaveError_e", errors));
  warn(`${file} was saved with warnings`, bitNames(model, "swFileSaveWarning_e", warnings));
}

export function neverSaved(model: Model, caller: string): MacroError {
  const cause = `${caller}: ${model.GetTitle()} has never been saved.`;
  return new MacroError("BAD_ARGUMENT", cause, "Give it a file first, by hand or with Extension.SaveAs.");
}

/** An empty name stands for none. */
export function requireConfiguration(model: Model, name: string): void {
  if (name !== "") requireAmong(model, "configuration", name, list(model.GetConfigurationNames(), "string"));
}

export function requireAmong(model: Model, what: string, name: string, names: string[]): void {
  if (names.some((one) => one.toLowerCase() === name.toLowerCase())) return;
  const hint = suggest(name, names, `It has: ${names.join(", ") || "none"}.`);
  throw new MacroError("UNKNOWN_NAME", `${model.GetTitle()} has no ${what} ${name}.`, hint);
}
