import { types } from "node:util";
import type { Interfaces } from "./api.js";
import { show } from "./com/convert.js";
import { referenceOf } from "./com/reference.js";
import { MacroError } from "./errors.js";
import { castFor } from "./objects.js";
import type { ComObject, Variant } from "./types.js";

/** What `list` can be told that the items are. */
export interface Items extends Interfaces {
  number: number;
  string: string;
  boolean: boolean;
  object: ComObject;
}

/**
 * Any VARIANT as an array: empty where SolidWorks says Empty or Nothing, and of one item for a single value.
 * With `kind`, each item is checked, and an object is cast.
 *
 * @example for (const edge of list(face.GetEdges(), "IEdge")) edge.GetCurve();
 * @throws MacroError with the code BAD_ARGUMENT if an item is of another kind.
 */
export function list<Kind extends keyof Items>(value: Variant, kind: Kind): Items[Kind][];
export function list<Item>(value: readonly Item[] | null | undefined): Item[];
export function list(value: Variant): Variant[];
export function list(value: unknown, kind?: string): unknown[] {
  if (typeof value === "function") {
    throw new MacroError(
      "BAD_ARGUMENT",
      `list got the method ${value.name}, not its result.`,
      "Add the parentheses.",
    );
  }
  const items = toArray(value);
  if (kind === undefined) return items;
  const isPlain = ["number", "string", "boolean"].includes(kind);
  // SolidWorks leaves a null where an array of objects has a gap.
  const wrong = items.findIndex((item) =>
    isPlain ? typeof item !== kind : item !== null && !referenceOf(item),
  );
  if (wrong >= 0) {
    throw new MacroError(
      "BAD_ARGUMENT",
      `list: item ${wrong} is ${show(items[wrong])}, not of the kind ${show(kind)}.`,
      'Look in the API help for what the member returns. A kind is "number", "string", "boolean", "object" or an interface.',
    );
  }
  if (isPlain || kind === "object") return items;
  return items.map((item, index) => (item === null ? null : castFor(`list, item ${index}`, item, kind)));
}

/** An array stays the same array, so that integers still go back to SolidWorks as integers. */
function toArray(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (types.isTypedArray(value)) return Array.from<unknown>(value);
  return value === undefined || value === null ? [] : [value];
}
