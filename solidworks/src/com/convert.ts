// Turns an argument into the type that is declared for it. Nothing is allocated here, so a refusal leaks nothing.
import { inspect, types } from "node:util";
import { HRESULT } from "./hresult.js";
import { pointerAs } from "./identity.js";
import { type Type, VT, isObject } from "./model.js";
import { referenceOf } from "./reference.js";
import { SCALARS } from "./scalars.js";
import { type Tagged, arrayOrigins } from "./variant.js";

/** An argument that does not fit. The message says what was given. */
export class Mismatch extends Error {
  constructor(
    given: string,
    readonly hresult: number = HRESULT.DISP_E_TYPEMISMATCH,
  ) {
    super(given);
  }
}

export function show(value: unknown, maxStringLength = 40): string {
  return inspect(value, { depth: 1, maxArrayLength: 6, maxStringLength, breakLength: Infinity });
}

export function convert(value: unknown, type: Type): Tagged {
  if (type.vt === VT.VARIANT) return toVariant(value, type.element ?? type.holds);
  if (type.vt !== VT.SAFEARRAY) return { vt: type.vt, value: toElement(value, type) };
  if (!Array.isArray(value) && !types.isTypedArray(value)) throw new Mismatch(show(value));
  return toArray(value, type.element ?? { vt: VT.VARIANT });
}

function toElement(value: unknown, type: Type): unknown {
  if (type.vt === VT.VARIANT) return toVariant(value, undefined);
  if (isObject(type)) return toPointer(value, type);
  const scalar = SCALARS[type.vt];
  if (scalar?.range) {
    if (typeof value !== "bigint" && !Number.isInteger(value)) throw new Mismatch(show(value));
    const whole = value as number | bigint;
    if (whole < scalar.range[0] || whole > scalar.range[1]) {
      throw new Mismatch(`${show(value)}, outside ${scalar.range.join(" to ")}`, HRESULT.DISP_E_OVERFLOW);
    }
    return scalar.script === "bigint" ? BigInt(whole) : Number(whole);
  }
  switch (scalar?.script) {
    case "string":
      if (typeof value === "string") return value;
      break;
    case "boolean":
      if (typeof value === "boolean") return value;
      // The macro recorder writes some Booleans as numbers.
      if (value === 0 || value === 1 || value === -1) return value !== 0;
      break;
    case "number":
      if (typeof value !== "number" || !Number.isFinite(value)) break;
      if (Math.abs(value) <= (LARGEST[type.vt] ?? Infinity)) return value;
      throw new Mismatch(`${show(value)}, which is too large`, HRESULT.DISP_E_OVERFLOW);
    case "Date":
      if (types.isDate(value) && value.getFullYear() >= 100 && value.getFullYear() <= 9999) return value;
      break;
  }
  throw new Mismatch(show(value));
}

const LARGEST: Partial<Record<number, number>> = {
  [VT.R4]: 3.4028234663852886e38,
  [VT.CY]: 922_337_203_685_477,
};

function toPointer(value: unknown, type: Type): bigint {
  if (value === null) return 0n;
  const reference = referenceOf(value);
  const pointer = reference && (type.interface ? pointerAs(reference, type.interface) : reference.pointer());
  if (pointer === undefined || (type.vt === VT.DISPATCH && !reference?.isDispatch)) {
    throw new Mismatch(show(value));
  }
  return pointer;
}

function toVariant(value: unknown, element: Type | undefined): Tagged {
  if (value === undefined) return { vt: VT.EMPTY };
  if (types.isTypedArray(value)) {
    const vt = TYPED_ARRAYS[value[Symbol.toStringTag]];
    if (vt === undefined) throw new Mismatch(show(value));
    return { vt: VT.ARRAY | vt, value };
  }
  if (Array.isArray(value)) {
    return value.length === 0 ? { vt: VT.EMPTY } : toArray(value, { vt: elementTypeOf(value, element) });
  }
  const isLong = typeof value === "number" && Object.is(value, value | 0);
  return convert(value, { vt: isLong ? VT.I4 : naturalTypeOf(value) });
}

const TYPED_ARRAYS: Partial<Record<string, number>> = {
  Float64Array: VT.R8,
  Float32Array: VT.R4,
  Int8Array: VT.I1,
  Int16Array: VT.I2,
  Int32Array: VT.I4,
  BigInt64Array: VT.I8,
  Uint8Array: VT.UI1,
  Uint16Array: VT.UI2,
  Uint32Array: VT.UI4,
  BigUint64Array: VT.UI8,
};

function naturalTypeOf(value: unknown): number {
  if (typeof value === "number") return VT.R8;
  if (typeof value === "string") return VT.BSTR;
  if (typeof value === "boolean") return VT.BOOL;
  if (typeof value === "bigint") return VT.I8;
  if (types.isDate(value)) return VT.DATE;
  return referenceOf(value)?.isDispatch === false ? VT.UNKNOWN : VT.DISPATCH;
}

/** Never VARIANT: SolidWorks reads an array of variants as garbage, and says nothing. */
function elementTypeOf(items: unknown[], declared: Type | undefined): number {
  const first = items[0];
  const known = declared?.vt ?? arrayOrigins.get(items) ?? VT.R8;
  if (typeof first === "number" && SCALARS[known]?.script === "number") return known;
  if (Array.isArray(first)) throw new Mismatch("an array of arrays, which .flat() would flatten");
  return naturalTypeOf(first);
}

function toArray(items: ArrayLike<unknown>, element: Type): Tagged {
  const value: unknown[] = [];
  try {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (element.vt === VT.BOOL && typeof item !== "boolean") throw new Mismatch(show(item));
      value.push(toElement(item, element));
    }
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const wanted = SCALARS[element.vt]?.name ?? element.interface?.name ?? "objects";
    throw new Mismatch(`${error.message} at index ${value.length} of an array of ${wanted}`, error.hresult);
  }
  return { vt: VT.ARRAY | element.vt, value };
}
