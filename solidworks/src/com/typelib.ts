// Type libraries, read piece by piece as a macro needs them. Each is opened once and kept until exit.
import { correctKnownMembers } from "./known.js";
import type { Enum, Interface, Library } from "./model.js";
import {
  POINTER_SIZE,
  type Pointer,
  addRef,
  api,
  lazy,
  method,
  readMemory,
  receive,
  releasing,
  takeBstr,
} from "./native.js";
import { learnFromTwins } from "./twins.js";
import {
  TKIND,
  documentationOf,
  fetch,
  hasDispatch,
  idOf,
  iidOf,
  nameOf,
  readCoclass,
  readEnum,
  readMembers,
  readNames,
} from "./typeinfo.js";

const LoadRegTypeLib = api("oleaut32", "LoadRegTypeLib", "u:puuup");
const LoadTypeLibEx = api("oleaut32", "LoadTypeLibEx", "u:sip");
const GetTypeInfoCount = method(3, "");
const GetTypeInfo = method(4, "up");
const GetTypeInfoType = method(5, "up");
const GetLibAttr = method(7, "p");
const GetDocumentation = method(9, "ipppp");
const ReleaseTLibAttr = method(12, "p");
const GetContainingTypeLib = method(18, "pp");

const TLIBATTR = { size: 32, major: 24, minor: 26 };
const REGKIND_NONE = 2;

const opened = new Map<string, Library>();

export function loadRegisteredLibrary(id: Buffer, major: number): Library | undefined {
  const [, library] = receive((out) => LoadRegTypeLib(id, major, 0, 0, out));
  return library === 0n ? undefined : releasing(library, open);
}

export function loadLibraryFile(path: string): Library | undefined {
  const [, library] = receive((out) => LoadTypeLibEx(path, REGKIND_NONE, out));
  return library === 0n ? undefined : releasing(library, open);
}

/** The interface that an ITypeInfo describes, unless it cannot be called through IDispatch. */
export function interfaceOf(info: Pointer): Interface | undefined {
  const [, library] = receive((out) => GetContainingTypeLib(info, out, Buffer.alloc(4)));
  return library === 0n ? undefined : releasing(library, open).interfaces().get(nameOf(info));
}

function open(pointer: Pointer): Library {
  const address = fetch((out) => GetLibAttr(pointer, out));
  const attributes = readMemory(address, TLIBATTR.size);
  ReleaseTLibAttr(pointer, address);
  const major = attributes.readUInt16LE(TLIBATTR.major);
  const key = `${attributes.toString("hex", 0, 16)} ${major}.${attributes.readUInt16LE(TLIBATTR.minor)}`;
  const known = opened.get(key);
  if (known) return known;

  addRef(pointer);
  const name = Buffer.alloc(POINTER_SIZE);
  GetDocumentation(pointer, -1, name, null, null, null);
  const library: Library = {
    name: takeBstr(name),
    major,
    interfaces: lazy(() =>
      byName(typesOf(pointer, TKIND.DISPATCH).map((info) => openInterface(info, library))),
    ),
    enums: lazy(() => byName(typesOf(pointer, TKIND.ENUM).map((info) => openEnum(info, library)))),
    cppInterfaces: lazy(() => new Set(typesOf(pointer, TKIND.INTERFACE).map((info) => nameOf(info)))),
    eventSources: lazy(() => readEventSources(pointer)),
  };
  opened.set(key, library);
  return library;
}

function typesOf(library: Pointer, wanted: number): Pointer[] {
  const types: Pointer[] = [];
  const kind = Buffer.alloc(4);
  const count = GetTypeInfoCount(library);
  for (let index = 0; index < count; index++) {
    GetTypeInfoType(library, index, kind);
    if (kind.readInt32LE() === wanted) types.push(fetch((out) => GetTypeInfo(library, index, out)));
  }
  return types;
}

function byName<T extends { name: string }>(types: T[]): Map<string, T> {
  return new Map(types.map((type) => [type.name, type]));
}

function readEventSources(library: Pointer): Map<string, Interface[]> {
  const found = new Map<string, Interface[]>();
  for (const info of typesOf(library, TKIND.COCLASS)) {
    const { own, sources } = readCoclass(info, interfaceOf);
    for (const { name } of sources.length > 0 ? own : []) {
      found.set(name, [...new Set([...(found.get(name) ?? []), ...sources])]);
    }
  }
  return found;
}

function openEnum(info: Pointer, library: Library): Enum {
  return {
    name: nameOf(info),
    library,
    values: lazy(() => readEnum(info)),
    mayHave: (name) => idOf(info, name) !== undefined,
  };
}

function openInterface(info: Pointer, library: Library): Interface {
  const iid = lazy(() => iidOf(info));
  // Only the names that it has are kept, since a search asks every interface.
  const known = new Map<string, number>();
  const self: Interface = {
    name: nameOf(info),
    get doc() {
      return documentationOf(info).doc;
    },
    get iid() {
      return iid();
    },
    library,
    members: lazy(() => {
      const members = readMembers(info, self, interfaceOf);
      learnFromTwins(members);
      correctKnownMembers(members, library);
      return members;
    }),
    member: (name) => (self.declares(name) ? self.members().get(name) : undefined),
    names: lazy(() => readNames(info)),
    declares(name) {
      const id = known.has(name) ? undefined : idOf(info, name);
      if (id !== undefined && nameOf(info, id) === name) known.set(name, id);
      return known.has(name);
    },
    dispidOf: (name) => known.get(name) ?? idOf(info, name),
    hasDispatch: lazy(() => hasDispatch(info)),
  };
  return self;
}
