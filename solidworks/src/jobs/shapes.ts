// The members that the jobs use, as they have been since 2015. `swmacro doctor` checks each against an installation.
import { show } from "../com/convert.js";
import { MacroError } from "../errors.js";
import { applicationOf, castFor, requireObject } from "../objects.js";
import type { ComObject, Variant } from "../types.js";

type Saved = [isSaved: boolean, errors: number, warnings: number];

export interface Application extends ComObject {
  OpenDoc6(
    path: string,
    type: number,
    options: number,
    configuration: string,
  ): [ComObject | null, errors: number];
  ActivateDoc3(name: string, asUserPrefers: boolean, rebuild: number): [ComObject | null, errors: number];
  CloseDoc(name: string): void;
  GetExportFileData(type: number): PdfData;
}

export interface PdfData extends ComObject {
  ViewPdfAfterSaving: boolean;
  SetSheets(which: number, names: readonly string[]): boolean;
}

export interface Model extends ComObject {
  readonly Extension: {
    SaveAs(path: string, version: number, options: number, data: PdfData | null): Saved;
    CustomPropertyManager(configuration: string): PropertyManager;
    GetMassProperties2(accuracy: number, useSelected: boolean): [Variant, status: number];
  };
  GetTitle(): string;
  GetPathName(): string;
  GetType(): number;
  GetSaveFlag(): boolean;
  GetConfigurationNames(): Variant;
  Save3(options: number): Saved;
  ClearSelection2(all: boolean): void;
  EditRebuild3(): boolean;
  Parameter(name: string): Dimension | null;
  GetEquationMgr(): EquationManager;
  FirstFeature(): ComObject | null;
  /** IDrawingDoc */
  GetSheetNames(): Variant;
  /** IAssemblyDoc */
  GetComponents(topLevelOnly: boolean): Variant;
  /** IPartDoc */
  ExportToDWG2(
    path: string,
    model: string,
    action: number,
    asOneFile: boolean,
    alignment: Float64Array,
    flipX: boolean,
    flipY: boolean,
    contents: number,
    views: undefined,
  ): boolean;
}

export interface PropertyManager {
  GetNames(): Variant;
  Get5(name: string, useCached: boolean): [status: number, text: string, value: string];
  Set2(name: string, text: string): number;
  Add3(name: string, type: number, text: string, overwrite: number): number;
  Delete2(name: string): number;
}

export interface Dimension {
  GetSystemValue3(which: number, names: undefined): Variant;
  SetSystemValue3(value: number, which: number, names: undefined): number;
}

export interface EquationManager {
  readonly Equation: { (index: number): string; set(index: number, text: string): void };
  Value(index: number): number;
  GetCount(): number;
  Add2(index: number, text: string, solve: boolean): number;
}

export interface Feature extends ComObject {
  GetNextFeature(): ComObject | null;
  GetFirstSubFeature(): ComObject | null;
  GetNextSubFeature(): ComObject | null;
}

export interface Component extends ComObject {
  GetSuppression(): number;
  GetChildren(): Variant;
}

/** The object as that interface. One that is declared to have it is spared the round trip. */
export function viewed(caller: string, object: unknown, name: string): ComObject {
  return requireObject(caller, object).expected?.name === name
    ? (object as ComObject)
    : castFor(caller, object, name);
}

export function modelOf(caller: string, document: unknown): Model {
  applicationOf(caller, document);
  return viewed(caller, document, "IModelDoc2") as Model;
}

export function appOf(caller: string, object: unknown): Application {
  return applicationOf(caller, object) as Application;
}

export function requireText(caller: string, what: string, value: unknown): void {
  if (typeof value === "string" && value.trim() !== "") return;
  throw new MacroError(
    "BAD_ARGUMENT",
    `${caller} wants ${what}, but got ${show(value)}.`,
    "Give it as a string.",
  );
}
