// The API works in metres and radians, whatever the document's units.
import { show } from "../com/convert.js";
import { MacroError } from "../errors.js";

/** Without this check, a missing value would become NaN, and an empty string 0. */
function finite(caller: string, value: number): number {
  if (Number.isFinite(value)) return value;
  throw new MacroError(
    "BAD_ARGUMENT",
    `${caller} wants a number, but got ${show(value)}.`,
    "Write it as in 12.5.",
  );
}

const METRES_PER_INCH = 0.0254;

/** Millimetres as metres. */
export const mm = (length: number): number => finite("mm", length) / 1000;
/** Inches as metres. */
export const inches = (length: number): number => finite("inches", length) * METRES_PER_INCH;
/** Degrees as radians. */
export const degrees = (angle: number): number => (finite("degrees", angle) / 180) * Math.PI;

export const toMm = (metres: number): number => finite("toMm", metres) * 1000;
export const toInches = (metres: number): number => finite("toInches", metres) / METRES_PER_INCH;
export const toDegrees = (radians: number): number => (finite("toDegrees", radians) / Math.PI) * 180;
