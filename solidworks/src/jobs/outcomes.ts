// SolidWorks reports a failure as false, null or a status, with the cause in an enum. These turn it into names.
import type { Enum } from "../com/model.js";
import { enumsOf } from "../enums.js";
import { MacroError } from "../errors.js";
import { constants, requireObject } from "../objects.js";
import type { ComObject } from "../types.js";

/** The value of "swGroup_e.swName" in the release that `source` belongs to. */
export function constant(source: ComObject, path: `${string}.${string}`): number {
  const [group = "", name = ""] = path.split(".");
  return Number((constants(source) as Partial<Record<string, Record<string, number>>>)[group]?.[name]);
}

function enumNamed(source: ComObject, group: string): Enum | undefined {
  return enumsOf(requireObject(group, source).connection.libraries).find(({ name }) => name === group);
}

export function statusName(source: ComObject, group: string, status: number): string {
  const values = [...(enumNamed(source, group)?.values() ?? [])];
  return values.find(([, value]) => value === status)?.[0] ?? `${group} ${status}`;
}

/** The name of each bit that is set, lowest first. */
export function bitNames(source: ComObject, group: string, bits: number): string[] {
  const set = Array.from({ length: 32 }, (_, place) => 1 << place).filter((bit) => bits & bit);
  return set.map((bit) => statusName(source, group, bit));
}

const HINTS: Partial<Record<string, string>> = {
  swFileNotFoundError: "Check the path, and that the files it refers to are in place.",
  swFileWithSameTitleAlreadyOpen: "Close the open document of the same name, which lies in another folder.",
  swFutureVersion: "Open it with the release that saved it, or a later one.",
  swReadOnlySaveError: "Make the file writable, or close the program that has it open.",
  swFileLockError: "Close the program that has the file open.",
  swFileNameContainsAtSign: "Choose a name without @.",
  swFileSaveAsInvalidFileExtension: "Choose an extension that File > Save As offers for this document.",
  swFileSaveFormatNotAvailable: "Choose an extension that File > Save As offers for this document.",
  swSetValue_DrivenDimension: "Change the geometry or the equation that drives it.",
  swMassPropertiesStatus_NoBody: "Use a part or an assembly that has a solid body.",
};

export function refused(what: string, reasons: string[], otherwise?: string): MacroError {
  const hint =
    reasons.map((reason) => HINTS[reason]).find(Boolean) ??
    otherwise ??
    (reasons.length > 0
      ? "Look those names up in the API help."
      : "Try the same by hand in SolidWorks to see why.");
  const cause = `${what}: ${reasons.join(", ") || "SolidWorks gave no reason"}.`;
  return new MacroError("CALL_FAILED", cause, hint, undefined, reasons);
}

/** For what did not stop the job, but should not pass unseen. */
export function warn(what: string, reasons: string[]): void {
  if (reasons.length > 0) process.emitWarning(`${what}: ${reasons.join(", ")}.`, "SolidWorksWarning");
}
