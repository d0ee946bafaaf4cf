// Reads one ITypeInfo. Offsets are those of the 64-bit structures in oaidl.h.
import { MacroError } from "../errors.js";
import { describeHresult } from "./hresult.js";
import { INVOKE, type Interface, type Member, type Param, type Type, VT } from "./model.js";
import {
  IID_IDispatch,
  POINTER_SIZE,
  type Pointer,
  failed,
  method,
  nameList,
  readMemory,
  receive,
  releasing,
  takeBstr,
} from "./native.js";
import { VARIANT_SIZE, readVariant } from "./variant.js";

const GetTypeAttr = method(3, "p");
const GetFuncDesc = method(5, "up");
const GetVarDesc = method(6, "up");
const GetNames = method(7, "ipup");
const GetRefTypeOfImplType = method(8, "up");
const GetImplTypeFlags = method(9, "up");
const GetIDsOfNames = method(10, "pup");
const GetDocumentation = method(12, "ipppp");
const GetRefTypeInfo = method(14, "up");
const ReleaseTypeAttr = method(19, "p");
const ReleaseFuncDesc = method(20, "p");
const ReleaseVarDesc = method(21, "p");

export const TKIND = { ENUM: 0, INTERFACE: 3, DISPATCH: 4, COCLASS: 5, ALIAS: 6 } as const;
const TYPEATTR = { size: 96, kind: 44, funcs: 48, vars: 50, implTypes: 52, flags: 58, alias: 64 };
const FUNCDESC = {
  size: 88,
  params: 16,
  invokeKind: 28,
  paramCount: 36,
  optional: 38,
  result: 48,
  flags: 80,
};
const VARDESC = { size: 64, value: 16, type: 24, flags: 56 };
const ELEMDESC = { size: 32, defaultValue: 16, flags: 24 };
const TYPEDESC = { size: 16, vt: 8 };
const PARAMFLAG = { IN: 1, OUT: 2, LCID: 4, OPTIONAL: 16, HAS_DEFAULT: 32 };
const FUNCFLAG_RESTRICTED = 1;
const VARFLAG_READONLY = 1;
const IMPLTYPEFLAG = { DEFAULT: 1, SOURCE: 2 };
const TYPEFLAG_DUAL = 0x40;
const MEMBERID_NIL = -1;
/** In place of an index, this leads from a dual interface to its vtable side. */
const VTABLE_SIDE = 0xffffffff;

/** Finds the interface that an ITypeInfo describes, in whichever library. */
export type FindInterface = (info: Pointer) => Interface | undefined;

/** Like `receive`, for calls that fail only on a damaged library. */
export function fetch(call: (out: Buffer) => number): Pointer {
  const [hresult, pointer] = receive(call);
  if (pointer !== 0n) return pointer;
  throw new MacroError(
    "NOT_INSTALLED",
    `A type library cannot be read: ${describeHresult(hresult)}.`,
    "Repair the installation of the program that it belongs to.",
    hresult,
  );
}

function attributesOf(info: Pointer): Buffer {
  const address = fetch((out) => GetTypeAttr(info, out));
  const copy = readMemory(address, TYPEATTR.size);
  ReleaseTypeAttr(info, address);
  return copy;
}

export function iidOf(info: Pointer): Buffer {
  return attributesOf(info).subarray(0, 16);
}

export function documentationOf(info: Pointer, id = MEMBERID_NIL): { name: string; doc: string } {
  const name = Buffer.alloc(POINTER_SIZE);
  const doc = Buffer.alloc(POINTER_SIZE);
  GetDocumentation(info, id, name, doc, null, null);
  return { name: takeBstr(name), doc: takeBstr(doc).trim() };
}

export function nameOf(info: Pointer, id = MEMBERID_NIL): string {
  const name = Buffer.alloc(POINTER_SIZE);
  GetDocumentation(info, id, name, null, null, null);
  return takeBstr(name);
}

/** A search asks hundreds of types for one name. */
let latest = { name: "", list: Buffer.alloc(0) as Buffer };
const foundId = Buffer.alloc(4);

/** Ignores case, as COM does. */
export function idOf(info: Pointer, name: string): number | undefined {
  if (latest.name !== name || latest.list.length === 0) latest = { name, list: nameList(name) };
  return failed(GetIDsOfNames(info, latest.list, 1, foundId)) ? undefined : foundId.readInt32LE();
}

/** Runs `use` on the type that this one inherits or implements at `index`. */
function withImplemented<T>(info: Pointer, index: number, use: (info: Pointer) => T): T | undefined {
  const handle = Buffer.alloc(4);
  if (failed(GetRefTypeOfImplType(info, index, handle))) return undefined;
  const [, target] = receive((out) => GetRefTypeInfo(info, handle.readUInt32LE(), out));
  return target === 0n ? undefined : releasing(target, use);
}

function isDual(info: Pointer): boolean {
  return (attributesOf(info).readUInt16LE(TYPEATTR.flags) & TYPEFLAG_DUAL) !== 0;
}

export function hasDispatch(info: Pointer): boolean {
  const inherits = (type: Pointer): boolean =>
    iidOf(type).equals(IID_IDispatch) ||
    (attributesOf(type).readUInt16LE(TYPEATTR.implTypes) > 0 && (withImplemented(type, 0, inherits) ?? true));
  return !isDual(info) || (withImplemented(info, VTABLE_SIDE, inherits) ?? true);
}

/** A coclass's interfaces, and the dispinterfaces of its events. A dual source would be called by its vtable. */
export function readCoclass(info: Pointer, find: FindInterface): { own: Interface[]; sources: Interface[] } {
  const coclass = { own: [] as Interface[], sources: [] as Interface[] };
  const flags = Buffer.alloc(4);
  const count = attributesOf(info).readUInt16LE(TYPEATTR.implTypes);
  for (let index = 0; index < count; index++) {
    GetImplTypeFlags(info, index, flags);
    const isSource = (flags.readInt32LE() & IMPLTYPEFLAG.SOURCE) !== 0;
    const type = withImplemented(info, index, (one) => (isSource && isDual(one) ? undefined : find(one)));
    if (type) coclass[isSource ? "sources" : "own"].push(type);
  }
  return coclass;
}

/** Leaves out IUnknown's and IDispatch's own methods, and keeps _NewEnum. */
function eachFunction(info: Pointer, visit: (desc: Buffer, id: number) => void): void {
  const count = attributesOf(info).readUInt16LE(TYPEATTR.funcs);
  for (let index = 0; index < count; index++) {
    const address = fetch((out) => GetFuncDesc(info, index, out));
    const desc = readMemory(address, FUNCDESC.size);
    const id = desc.readInt32LE();
    if (id < 0 || !(desc.readUInt16LE(FUNCDESC.flags) & FUNCFLAG_RESTRICTED)) visit(desc, id);
    ReleaseFuncDesc(info, address);
  }
}

export function readNames(info: Pointer): string[] {
  const ids = new Set<number>();
  for (const each of [eachFunction, eachVariable]) each(info, (_, id) => ids.add(id));
  return [...ids].map((id) => nameOf(info, id));
}

function eachVariable(info: Pointer, visit: (desc: Buffer, id: number) => void): void {
  const count = attributesOf(info).readUInt16LE(TYPEATTR.vars);
  for (let index = 0; index < count; index++) {
    const address = fetch((out) => GetVarDesc(info, index, out));
    const desc = readMemory(address, VARDESC.size);
    visit(desc, desc.readInt32LE());
    ReleaseVarDesc(info, address);
  }
}

function constantAt(address: Pointer): unknown {
  return readVariant(readMemory(address, VARIANT_SIZE), 0, { vt: VT.VARIANT }, () => null);
}

export function readEnum(info: Pointer): Map<string, number> {
  const values = new Map<string, number>();
  eachVariable(info, (desc, id) => {
    values.set(nameOf(info, id), Number(constantAt(desc.readBigUInt64LE(VARDESC.value))));
  });
  return values;
}

/** A type, and how many pointers lead to it. */
type Indirect = [type: Type, pointers: number];
const UNSUPPORTED: Type = { vt: VT.PTR };

function readType(info: Pointer, desc: Buffer, find: FindInterface): Indirect {
  const vt = desc.readUInt16LE(TYPEDESC.vt);
  if (vt === VT.PTR || vt === VT.SAFEARRAY) {
    const [inner, pointers] = readType(info, readMemory(desc.readBigUInt64LE(), TYPEDESC.size), find);
    if (vt === VT.SAFEARRAY) return [inner.vt === VT.PTR ? UNSUPPORTED : { vt, element: inner }, 0];
    return [inner.vt === VT.VOID ? UNSUPPORTED : inner, pointers + 1];
  }
  if (vt === VT.USERDEFINED) return readReference(info, desc.readUInt32LE(), find);
  if (vt === VT.HRESULT) return [{ vt: VT.VOID }, 0];
  if (vt === VT.INT || vt === VT.UINT) return [{ vt: vt === VT.INT ? VT.I4 : VT.UI4 }, 0];
  return [vt > VT.VOID ? UNSUPPORTED : { vt }, 0];
}

/** An interface counts -1 pointers, since an object is itself the first. */
function readReference(from: Pointer, handle: number, find: FindInterface): Indirect {
  const [, target] = receive((out) => GetRefTypeInfo(from, handle, out));
  if (target === 0n) return [UNSUPPORTED, 0];
  return releasing(target, (info): Indirect => {
    const attributes = attributesOf(info);
    switch (attributes.readInt32LE(TYPEATTR.kind)) {
      case TKIND.ENUM:
        return [{ vt: VT.I4, enumName: nameOf(info) }, 0];
      case TKIND.ALIAS:
        return readAlias(info, find);
      case TKIND.COCLASS:
        return readDefaultInterface(info, attributes.readUInt16LE(TYPEATTR.implTypes), find);
      case TKIND.INTERFACE:
      case TKIND.DISPATCH: {
        const found = find(info);
        return [{ vt: found?.hasDispatch() ? VT.DISPATCH : VT.UNKNOWN, interface: found }, -1];
      }
      default:
        return [UNSUPPORTED, 0];
    }
  });
}

function readAlias(info: Pointer, find: FindInterface): Indirect {
  const address = fetch((out) => GetTypeAttr(info, out));
  const type = readType(info, readMemory(address + BigInt(TYPEATTR.alias), TYPEDESC.size), find);
  ReleaseTypeAttr(info, address);
  return type;
}

function readDefaultInterface(coclass: Pointer, count: number, find: FindInterface): Indirect {
  const word = Buffer.alloc(4);
  const indexes = Array.from({ length: count }, (_, index) => index);
  const marked = indexes.find((index) => {
    GetImplTypeFlags(coclass, index, word);
    return (word.readInt32LE() & (IMPLTYPEFLAG.DEFAULT | IMPLTYPEFLAG.SOURCE)) === IMPLTYPEFLAG.DEFAULT;
  });
  if (failed(GetRefTypeOfImplType(coclass, marked ?? 0, word))) return [{ vt: VT.DISPATCH }, -1];
  return readReference(coclass, word.readUInt32LE(), find);
}

function byValue([type, pointers]: Indirect): Type {
  return pointers > 0 ? UNSUPPORTED : type;
}

function readParams(info: Pointer, func: Buffer, find: FindInterface): Param[] {
  const count = func.readInt16LE(FUNCDESC.paramCount);
  if (count === 0) return [];
  const descs = readMemory(func.readBigUInt64LE(FUNCDESC.params), count * ELEMDESC.size);
  const nameSlots = Buffer.alloc((count + 1) * POINTER_SIZE);
  GetNames(info, func.readInt32LE(), nameSlots, count + 1, Buffer.alloc(4));
  const [, ...names] = Array.from({ length: count + 1 }, (_, i) => takeBstr(nameSlots, i * POINTER_SIZE));
  if (func.readInt32LE(FUNCDESC.invokeKind) >= INVOKE.PUT) names[count - 1] = "value";
  const takesAnyNumber = func.readInt16LE(FUNCDESC.optional) === -1;

  return names.flatMap((name, index): Param[] => {
    const desc = descs.subarray(index * ELEMDESC.size);
    const flags = desc.readUInt16LE(ELEMDESC.flags);
    if (flags & PARAMFLAG.LCID || (takesAnyNumber && index === count - 1)) return [];
    const [type, pointers] = readType(info, desc, find);
    const byRef = pointers > 0;
    // A pointer with no direction, as older ODL has it, is Basic's ByRef.
    const marked = flags & (PARAMFLAG.IN | PARAMFLAG.OUT);
    const direction = !byRef || marked === PARAMFLAG.IN ? "in" : marked === PARAMFLAG.OUT ? "out" : "inout";
    const extra = flags & PARAMFLAG.HAS_DEFAULT ? desc.readBigUInt64LE(ELEMDESC.defaultValue) : 0n;
    return [
      {
        name: name === "" ? `arg${index + 1}` : name,
        type: pointers > 1 ? UNSUPPORTED : type,
        direction,
        byRef,
        optional: (flags & (PARAMFLAG.OPTIONAL | PARAMFLAG.HAS_DEFAULT)) !== 0,
        defaultValue: extra === 0n ? undefined : constantAt(extra + BigInt(POINTER_SIZE)),
      },
    ];
  });
}

const SLOTS = { 1: "method", 2: "get", 4: "put", 8: "putRef" } as const;

export function readMembers(info: Pointer, owner: Interface, find: FindInterface): Map<string, Member> {
  const members = new Map<string, Member>();
  const add = (dispid: number, kind: keyof typeof SLOTS, params: Param[], result: Type): void => {
    const { name, doc } = documentationOf(info, dispid);
    const member = members.get(name) ?? { name, owner, dispid, doc };
    member[SLOTS[kind]] = { label: `${owner.name}.${name}`, dispid, kind, params, result };
    members.set(name, member);
  };

  eachFunction(info, (func, dispid) => {
    const kind = func.readInt32LE(FUNCDESC.invokeKind) as keyof typeof SLOTS;
    const result = byValue(readType(info, func.subarray(FUNCDESC.result), find));
    add(dispid, kind, readParams(info, func, find), result);
  });

  eachVariable(info, (desc, dispid) => {
    const type = byValue(readType(info, desc.subarray(VARDESC.type), find));
    add(dispid, INVOKE.GET, [], type);
    if (desc.readUInt16LE(VARDESC.flags) & VARFLAG_READONLY) return;
    const value: Param = { name: "value", type, direction: "in", byRef: false, optional: false };
    add(dispid, INVOKE.PUT, [value], { vt: VT.VOID });
  });
  return members;
}
