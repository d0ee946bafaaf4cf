// VARIANTs and SAFEARRAYs in memory. What a JavaScript value should become is decided in convert.ts.
import { MacroError } from "../errors.js";
import { type Type, VT } from "./model.js";
import { POINTER_SIZE, type Pointer, addRef, allocated, api, moveMemory, readMemory } from "./native.js";
import { SCALARS } from "./scalars.js";

export const VARIANT_SIZE = 24;
export const VARIANT_VALUE = 8;
const SAFEARRAY = { size: 24, features: 2, elementSize: 4, data: 16, boundSize: 8 };

const SafeArrayCreateVector = api("oleaut32", "SafeArrayCreateVector", "p:uiu");
const VariantClear = api("oleaut32", "VariantClear", "u:p");

/** A value ready to be stored: a scalar, an object's pointer, or an array of those or of further `Tagged`. */
export interface Tagged {
  readonly vt: number;
  readonly value?: unknown;
}

/** Makes a script object from a pointer, which stays the caller's. */
export type Adopt = (pointer: Pointer, type: Type) => unknown;

/** The element type of each array that COM returned, so that integers go back as integers. */
export const arrayOrigins = new WeakMap<object, number>();

/** The VARIANT owns what is written: call `clearVariant` when done. */
export function writeVariant(memory: Buffer, offset: number, { vt, value }: Tagged): void {
  if (value !== undefined) writeValue(memory, offset + VARIANT_VALUE, vt, value);
  memory.writeUInt16LE(vt, offset);
}

function writeValue(memory: Buffer, offset: number, vt: number, value: unknown): void {
  if (vt & VT.ARRAY) {
    memory.writeBigUInt64LE(newArray(vt & ~VT.ARRAY, value as ArrayLike<unknown>), offset);
  } else if (vt === VT.VARIANT) {
    writeVariant(memory, offset, value as Tagged);
  } else if (vt === VT.DISPATCH || vt === VT.UNKNOWN) {
    if (value !== 0n) addRef(value as Pointer);
    memory.writeBigUInt64LE(value as Pointer, offset);
  } else {
    SCALARS[vt]?.write(memory, offset, value as never);
  }
}

function newArray(vt: number, items: ArrayLike<unknown>): Pointer {
  const array = allocated(SafeArrayCreateVector(vt, 0, items.length));
  const header = readMemory(array, SAFEARRAY.size);
  const size = header.readUInt32LE(SAFEARRAY.elementSize);
  const data = Buffer.alloc(items.length * size);
  for (let index = 0; index < items.length; index++) writeValue(data, index * size, vt, items[index]);
  if (data.length > 0) moveMemory(header.readBigUInt64LE(SAFEARRAY.data), data, data.length);
  return array;
}

export function clearVariant(memory: Buffer, offset: number): void {
  const vt = memory.readUInt16LE(offset);
  const ownsNothing = vt === VT.EMPTY || vt & VT.BYREF || (vt !== VT.BSTR && vt in SCALARS);
  if (ownsNothing) return;
  const flag = HOLDS_OBJECTS[vt];
  if (flag !== undefined) setFeature(memory.readBigUInt64LE(offset + VARIANT_VALUE), flag);
  VariantClear(memory.subarray(offset));
}

/** FADF_UNKNOWN and FADF_DISPATCH, without which an array's objects are not released. Wine drops them in transit. */
const HOLDS_OBJECTS: Partial<Record<number, number>> = {
  [VT.ARRAY | VT.UNKNOWN]: 0x200,
  [VT.ARRAY | VT.DISPATCH]: 0x400,
};

function setFeature(array: Pointer, flag: number): void {
  if (array === 0n) return;
  const address = array + BigInt(SAFEARRAY.features);
  const features = readMemory(address, 2);
  features.writeUInt16LE(features.readUInt16LE() | flag);
  moveMemory(address, features, 2);
}

/** Copies a VARIANT out. `type` is what was declared, and tells which interface an object has. */
export function readVariant(memory: Buffer, offset: number, type: Type, adopt: Adopt): unknown {
  const vt = memory.readUInt16LE(offset);
  if (vt === VT.DECIMAL) return readDecimal(memory, offset);
  if (!(vt & VT.BYREF)) return readValue(memory, offset + VARIANT_VALUE, vt, type, adopt);
  const target = vt & ~VT.BYREF;
  const size = target === VT.VARIANT ? VARIANT_SIZE : (SCALARS[target]?.size ?? POINTER_SIZE);
  return readValue(readMemory(memory.readBigUInt64LE(offset + VARIANT_VALUE), size), 0, target, type, adopt);
}

function readValue(memory: Buffer, offset: number, vt: number, type: Type, adopt: Adopt): unknown {
  const scalar = SCALARS[vt];
  if (scalar) return scalar.read(memory, offset);
  if (vt === VT.VARIANT) return readVariant(memory, offset, type, adopt);
  // SolidWorks spells an array of no elements as an empty VARIANT.
  if (vt === VT.EMPTY) return type.element ? [] : type.vt === VT.DISPATCH ? null : undefined;
  if (vt === VT.NULL) return null;
  const pointer = memory.readBigUInt64LE(offset);
  if (vt & VT.ARRAY) {
    return pointer === 0n
      ? []
      : readArray(pointer, vt & ~VT.ARRAY, type.element ?? type.holds ?? { vt: VT.VARIANT }, adopt);
  }
  if (vt === VT.DISPATCH || vt === VT.UNKNOWN) return pointer === 0n ? null : adopt(pointer, { ...type, vt });
  throw new MacroError(
    "UNSUPPORTED",
    `COM returned a value of VARTYPE ${vt}, which has no JavaScript form.`,
    "Look in the API help for a member that returns plain values or arrays.",
  );
}

function readDecimal(memory: Buffer, offset: number): number {
  const digits = (BigInt(memory.readUInt32LE(offset + 4)) << 64n) | memory.readBigUInt64LE(offset + 8);
  const sign = memory.readUInt8(offset + 3) ? "-" : "";
  return Number(`${sign}${digits.toString()}e-${memory.readUInt8(offset + 2)}`);
}

function readArray(array: Pointer, vt: number, element: Type, adopt: Adopt): unknown {
  const header = readMemory(array, SAFEARRAY.size);
  const rank = header.readUInt16LE();
  const size = header.readUInt32LE(SAFEARRAY.elementSize);
  const bounds = readMemory(array + BigInt(SAFEARRAY.size), rank * SAFEARRAY.boundSize);
  // The bounds are stored last dimension first, and the first index varies fastest in the data.
  const lengths = Array.from({ length: rank }, (_, i) =>
    bounds.readUInt32LE(i * SAFEARRAY.boundSize),
  ).reverse();
  const total = lengths.reduce((product, length) => product * length, size);
  const data = readMemory(header.readBigUInt64LE(SAFEARRAY.data), total);
  if (vt === VT.UI1 && rank === 1) return new Uint8Array(data);

  const slice = (dimension: number, start: number, stride: number): unknown[] => {
    const length = lengths[dimension] ?? 0;
    const items: unknown[] = [];
    for (let offset = start; items.length < length; offset += stride) {
      items.push(
        dimension === rank - 1
          ? readValue(data, offset, vt, element, adopt)
          : slice(dimension + 1, offset, stride * length),
      );
    }
    return items;
  };
  const items = slice(0, 0, size);
  if (rank === 1 && vt !== VT.VARIANT) arrayOrigins.set(items, vt);
  return items;
}
