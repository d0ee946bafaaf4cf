// Just enough OLE for the stand-in and for the bare calls that the tests compare with.
// A VARIANT is { vt, value } here. An array's value is a list, and an object's is its pointer.
import koffi from "koffi";

export const ole32 = koffi.load("ole32.dll");
export const oleaut32 = koffi.load("oleaut32.dll");
const SysAllocStringLen = oleaut32.func("uintptr_t SysAllocStringLen(void *, uint32)");
const SysStringLen = oleaut32.func("uint32 SysStringLen(void *)");
const SafeArrayCreate = oleaut32.func("void *SafeArrayCreate(uint16, uint32, void *)");
const SafeArrayGetElemsize = oleaut32.func("uint32 SafeArrayGetElemsize(void *)");
const SafeArrayGetUBound = oleaut32.func("int SafeArrayGetUBound(void *, uint32, _Out_ int32 *)");
const SafeArrayPutElement = oleaut32.func("int SafeArrayPutElement(void *, void *, void *)");
const RtlMoveMemory = koffi.load("kernel32.dll").func("void RtlMoveMemory(void *, void *, size_t)");
const IIDFromString = ole32.func("int IIDFromString(str16, void *)");
export const SysFreeString = oleaut32.func("void SysFreeString(void *)");
export const VariantClear = oleaut32.func("int VariantClear(void *)");
export const VariantCopy = oleaut32.func("int VariantCopy(void *, void *)");

export const VT = {
  EMPTY: 0,
  I4: 3,
  R8: 5,
  BSTR: 8,
  DISPATCH: 9,
  BOOL: 11,
  VARIANT: 12,
  UNKNOWN: 13,
  ARRAY: 0x2000,
  BYREF: 0x4000,
};
const C_TYPES = {
  2: "int16",
  3: "int32",
  4: "float",
  5: "double",
  7: "double",
  10: "uint32",
  17: "uint8",
  20: "int64",
};

export const peek = (address, type) => koffi.decode(address, type);
export const poke = (address, type, value) => koffi.encode(address, type, value);
export const pointerAt = (address) => BigInt(peek(address, "uint64"));

export function guid(text) {
  const bytes = Buffer.alloc(16);
  IIDFromString(`{${text}}`, bytes);
  return bytes;
}

export function callSlot(object, slot, prototype, ...args) {
  return koffi.call(pointerAt(pointerAt(object) + BigInt(slot * 8)), prototype, object, ...args);
}

export const COUNT = koffi.proto("uint32", ["void *"]);
export const QUERY = koffi.proto("uint32", ["void *", "void *", "void *"]);
export const INVOKE = koffi.proto(
  "uint32",
  "void *,int32,void *,uint32,uint16,void *,void *,void *,void *".split(","),
);

export const newBstr = (text) => BigInt(SysAllocStringLen(Buffer.from(text, "utf16le"), text.length));

export function readValue(address, vt) {
  if (vt === VT.VARIANT) return readVariant(address);
  if (vt === VT.BOOL) return peek(address, "int16") === -1;
  if (vt in C_TYPES) return peek(address, C_TYPES[vt]);
  if (vt <= 1) return undefined;
  const pointer = pointerAt(address);
  if (vt === VT.BSTR) {
    // koffi.decode keeps a few bytes for each long array, which the memory gauge would charge to the package.
    const text = Buffer.alloc(pointer ? SysStringLen(pointer) * 2 : 0);
    if (text.length > 0) RtlMoveMemory(text, pointer, text.length);
    return text.toString("utf16le");
  }
  if (vt & VT.BYREF || !(vt & VT.ARRAY)) return pointer;
  const last = [0];
  SafeArrayGetUBound(pointer, 1, last);
  const size = SafeArrayGetElemsize(pointer);
  const data = pointerAt(pointer + 16n);
  return Array.from({ length: last[0] + 1 }, (_, i) => readValue(data + BigInt(i * size), vt & ~VT.ARRAY));
}

export function readVariant(address) {
  const vt = peek(address, "uint16");
  return { vt, value: readValue(address + 8n, vt) };
}

export function writeValue(address, vt, value) {
  if (vt === VT.VARIANT) return writeVariant(address, value);
  if (vt === VT.BOOL) return poke(address, "int16", value ? -1 : 0);
  if (vt in C_TYPES) return poke(address, C_TYPES[vt], value);
  if (vt === VT.BSTR) return poke(address, "uint64", newBstr(value));
  if (vt & VT.ARRAY) return poke(address, "uint64", newArray(vt & ~VT.ARRAY, value));
  if ((vt === VT.DISPATCH || vt === VT.UNKNOWN) && value) callSlot(value, 1, COUNT);
  poke(address, "uint64", value ?? 0n);
}

export function writeVariant(address, { vt, value }) {
  poke(address, "uint16", vt);
  writeValue(address + 8n, vt, value);
}

/** Wine drops FADF_DISPATCH from an array that crosses processes, and then never releases its objects. */
export function markAsObjects(array) {
  poke(array + 2n, "uint16", peek(array + 2n, "uint16") | 0x400);
}

/** A list of lists of doubles becomes a two-dimensional array that counts from 1, laid out by OLE itself. */
function newArray(vt, items) {
  if (Array.isArray(items[0])) {
    const grid = SafeArrayCreate(vt, 2, Int32Array.of(items.length, 1, items[0].length, 1));
    items.forEach((row, i) =>
      row.forEach((cell, j) => SafeArrayPutElement(grid, Int32Array.of(i + 1, j + 1), Float64Array.of(cell))),
    );
    return grid;
  }
  const array = SafeArrayCreate(vt, 1, Int32Array.of(items.length, 0));
  const size = SafeArrayGetElemsize(array);
  items.forEach((item, i) => writeValue(pointerAt(array + 16n) + BigInt(i * size), vt, item));
  return array;
}
