// COM objects made of JavaScript ones, as strict as SolidWorks is reported to be.
import koffi from "koffi";
import { interfaces } from "./idl.js";
import * as ole from "./ole.js";

const { VT, peek, poke, pointerAt } = ole;
const E_NOINTERFACE = 0x80004002;
const RPC_E_SERVERFAULT = 0x80010105;
const DISP_E_MEMBERNOTFOUND = 0x80020003;
const DISP_E_PARAMNOTFOUND = 0x80020004;
const DISP_E_TYPEMISMATCH = 0x80020005;
const DISP_E_UNKNOWNNAME = 0x80020006;
const DISP_E_EXCEPTION = 0x80020009;
const DISP_E_BADPARAMCOUNT = 0x8002000e;
const TYPE_E_ELEMENTNOTFOUND = 0x8002802b;

/** The latest invocations, as "flags name". */
export const log = [];
/** Every member that was invoked, as "Interface.Member". */
export const invoked = new Set();
/** Calls that came from another process, of any interface. The message filter counts them. */
export const traffic = { roundTrips: 0 };

export const SERVERCALL_REJECTED = 1;
const SERVERCALL_RETRYLATER = 2;
const RPC_E_SERVERCALL_RETRYLATER = 0x8001010a;
let busy = { calls: 0 };

/** Turns the next `calls` away with one of a message filter's two replies. */
export const beBusy = (calls, reply) => (busy = { calls, reply });
export const isBusy = (reply) => busy.reply === reply && busy.calls-- > 0;

export function hexAt(iid) {
  return Buffer.from(koffi.decode(iid, "uint8", 16)).toString("hex");
}

/** A vtable of [prototype, function] pairs. */
export function vtable(slots) {
  const table = koffi.alloc("void *", slots.length);
  slots.forEach(([prototype, run], i) =>
    poke(table + BigInt(i * 8), "void *", koffi.register(run, koffi.pointer(prototype))),
  );
  return table;
}

export const prototype = (...params) => koffi.proto("uint32", ["void *", ...params]);

const IUNKNOWN = ole.guid("00000000-0000-0000-C000-000000000046").toString("hex");
const IDISPATCH = ole.guid("00020400-0000-0000-C000-000000000046").toString("hex");
const NAMES = new Map(
  Object.entries(interfaces).map(([name, { iid }]) => [ole.guid(iid).toString("hex"), name]),
);

/** The vtables of interfaces other than IDispatch, which an object has if `object.raw` lists them. */
const rawTables = new Map();

export function addRawInterface(name, iid, slots) {
  NAMES.set(ole.guid(iid).toString("hex"), name);
  rawTables.set(name, vtable([...UNKNOWN_SLOTS, ...slots]));
}

/** Each interface pointer in use: its object, and the members that its Invoke knows. */
const faces = new Map();
const live = new Map();

export const objectAt = (pointer) => faces.get(pointer)?.object;
export const countReferences = () => [...live.values()].reduce((sum, { count }) => sum + count, 0);

/**
 * The pointer to `object`, with no reference counted yet. `object.is` lists the interfaces that share its main
 * IDispatch. Those in `object.also` are other objects' that QueryInterface hands out, with DISPIDs of their own.
 */
export function pointerTo(object, name) {
  if (!object) return 0n;
  if (!live.has(object)) live.set(object, { count: 0, pointers: new Map() });
  const { pointers } = live.get(object);
  if (!pointers.has(name)) {
    const pointer = koffi.alloc("void *", 1);
    poke(pointer, "void *", rawTables.get(name) ?? DISPATCH_TABLE);
    const members = (name ? [name] : object.is).flatMap((one) => interfaces[one]?.members ?? []);
    faces.set(pointer, { object, members, target: name ? object.also?.[name] : object });
    pointers.set(name, pointer);
  }
  return pointers.get(name);
}

const addRef = (self) => ++live.get(objectAt(self)).count;

function release(self) {
  const object = objectAt(self);
  const state = live.get(object);
  if (--state.count > 0) return state.count;
  live.delete(object);
  for (const pointer of state.pointers.values()) {
    faces.delete(pointer);
    koffi.free(pointer);
  }
  return 0;
}

function queryInterface(self, iid, out) {
  const object = objectAt(self);
  const hex = hexAt(iid);
  const name = NAMES.get(hex);
  const isMain = hex === IUNKNOWN || (hex === IDISPATCH && !object.lacksDispatch) || object.is.includes(name);
  const isOther = object.also?.[name] || object.raw?.includes(name);
  const pointer = isMain ? pointerTo(object) : isOther ? pointerTo(object, name) : 0n;
  poke(out, "uint64", pointer);
  if (!pointer) return E_NOINTERFACE;
  addRef(pointer);
  return 0;
}

function getIDsOfNames(self, _iid, names, _count, _locale, out) {
  const name = peek(names, "str16").toLowerCase();
  const member = faces.get(self).members.find((one) => one.name.toLowerCase() === name);
  poke(out, "int32", member?.id ?? -1);
  return member ? 0 : DISP_E_UNKNOWNNAME;
}

function invoke(self, id, _iid, _locale, flags, dispParams, result, exception, badArgument) {
  // Wine ignores this reply from a message filter, so it is given here.
  if (isBusy(SERVERCALL_RETRYLATER)) return RPC_E_SERVERCALL_RETRYLATER;
  const { members, target } = faces.get(self);
  const named = members.filter((one) => one.id === id);
  if (named.length === 0) return DISP_E_MEMBERNOTFOUND;
  log.push(`${flags} ${named[0].name}`);
  if (log.length > 100) log.shift();
  const member = named.find((one) => one.flag & flags);
  if (!member) return named[0].flag === 1 && flags === 2 ? RPC_E_SERVERFAULT : DISP_E_MEMBERNOTFOUND;

  const { owner, name, params, flag } = member;
  invoked.add(`${owner}.${name}`);
  const count = peek(dispParams + 16n, "uint32");
  if (count !== params.length) return DISP_E_BADPARAMCOUNT;
  const isNamed = peek(dispParams + 20n, "uint32") === 1 && peek(pointerAt(dispParams + 8n), "int32") === -3;
  if (isNamed !== (flag === 4)) return DISP_E_PARAMNOTFOUND;

  const args = [];
  for (const [index, { vt, byRef }] of params.entries()) {
    const address = pointerAt(dispParams) + BigInt((count - 1 - index) * 24);
    const given = { ...ole.readVariant(address), address };
    if (given.vt === (VT.ARRAY | VT.DISPATCH)) ole.markAsObjects(pointerAt(address + 8n));
    const isAnything = vt === VT.VARIANT && !byRef;
    if (isAnything ? given.vt === (VT.ARRAY | VT.VARIANT) : given.vt !== (byRef ? vt | VT.BYREF : vt)) {
      if (badArgument) poke(badArgument, "uint32", count - 1 - index);
      return DISP_E_TYPEMISMATCH;
    }
    args.push(byRef ? cell(given.value, vt) : isAnything ? given : given.value);
  }

  try {
    let value;
    if (flag === 4 && params.length === 1) target[name] = args[0];
    else if (flag === 4) target[`set${name}`](...args);
    else value = typeof target[name] === "function" ? target[name](...args) : target[name];
    if (member.result && result) writeResult(result, member.result.vt, value);
    return 0;
  } catch (error) {
    if (error.hresult === DISP_E_TYPEMISMATCH) poke(badArgument, "uint32", 0);
    if (error.hresult) return error.hresult;
    poke(exception + 8n, "uint64", ole.newBstr("Stand-in"));
    poke(exception + 16n, "uint64", ole.newBstr(error.message));
    poke(exception + 56n, "uint32", 0x80004005);
    return DISP_E_EXCEPTION;
  }
}

function writeResult(address, vt, value) {
  if (vt !== VT.VARIANT)
    ole.writeVariant(address, {
      vt,
      value: vt === VT.DISPATCH || vt === VT.UNKNOWN ? pointerTo(value) : value,
    });
  else if (value.address) ole.VariantCopy(address, value.address);
  else ole.writeVariant(address, value);
}

/** A by-reference argument. */
function cell(address, vt) {
  return {
    get: () => ole.readValue(address, vt),
    set(value) {
      if (vt === VT.BSTR) ole.SysFreeString(pointerAt(address));
      if (vt === VT.VARIANT) ole.VariantClear(address);
      ole.writeValue(address, vt, vt === VT.DISPATCH ? pointerTo(value) : value);
    },
  };
}

/** A JavaScript error in a callback would read as S_OK. */
function guarded(run) {
  return (...args) => {
    try {
      return run(...args);
    } catch {
      return 0x8000ffff;
    }
  };
}

const UNKNOWN_SLOTS = [
  [ole.QUERY, guarded(queryInterface)],
  [ole.COUNT, addRef],
  [ole.COUNT, release],
];

const DISPATCH_TABLE = vtable([
  ...UNKNOWN_SLOTS,
  [prototype("void *"), (_self, out) => (poke(out, "uint32", 0), 0)],
  [
    prototype("uint32", "uint32", "void *"),
    (_self, _i, _locale, out) => (poke(out, "uint64", 0), TYPE_E_ELEMENTNOTFOUND),
  ],
  [prototype("void *", "void *", "uint32", "uint32", "void *"), guarded(getIDsOfNames)],
  [ole.INVOKE, guarded(invoke)],
]);
