// What a type library says, as plain data.

export const VT = {
  EMPTY: 0,
  NULL: 1,
  I2: 2,
  I4: 3,
  R4: 4,
  R8: 5,
  CY: 6,
  DATE: 7,
  BSTR: 8,
  DISPATCH: 9,
  ERROR: 10,
  BOOL: 11,
  VARIANT: 12,
  UNKNOWN: 13,
  DECIMAL: 14,
  I1: 16,
  UI1: 17,
  UI2: 18,
  UI4: 19,
  I8: 20,
  UI8: 21,
  INT: 22,
  UINT: 23,
  VOID: 24,
  HRESULT: 25,
  PTR: 26,
  SAFEARRAY: 27,
  USERDEFINED: 29,
  ARRAY: 0x2000,
  BYREF: 0x4000,
} as const;

export interface Type {
  /** `VT.PTR` stands for all that Automation cannot carry: raw pointers, C arrays, structures. */
  readonly vt: number;
  /** For an object: its interface, if known. */
  readonly interface?: Interface;
  /** For a SAFEARRAY, or a VARIANT known to hold an array: what the array holds. */
  readonly element?: Type;
  /** For a VARIANT that only the help describes: what its array holds. Its Empty stays undefined. */
  readonly holds?: Type;
  /** For an integer declared as an enum: that enum's name. */
  readonly enumName?: string;
}

export interface Param {
  readonly name: string;
  readonly type: Type;
  readonly direction: "in" | "out" | "inout";
  readonly byRef: boolean;
  readonly optional: boolean;
  readonly defaultValue?: unknown;
}

/** Each is both an INVOKEKIND and the matching DISPATCH_ flag. */
export const INVOKE = { METHOD: 1, GET: 2, PUT: 4, PUTREF: 8 } as const;

/** One way to invoke a member. A setter's last parameter is the new value. */
export interface Signature {
  /** "Interface.Member", for messages. */
  readonly label: string;
  readonly dispid: number;
  readonly kind: number;
  readonly params: readonly Param[];
  readonly result: Type;
}

export interface Member {
  readonly name: string;
  readonly owner: Interface;
  readonly dispid: number;
  readonly doc: string;
  method?: Signature;
  get?: Signature;
  put?: Signature;
  putRef?: Signature;
  /** Set when only C++ can call this member: what to use in its place. */
  cppOnly?: string;
}

export interface Interface {
  readonly name: string;
  readonly doc: string;
  readonly iid: Buffer;
  readonly library: Library;
  members(): ReadonlyMap<string, Member>;
  /** The member of that exact name. Cheap when there is none. */
  member(name: string): Member | undefined;
  /** The three below do not read signatures, so they are cheap enough to ask of every interface. */
  names(): readonly string[];
  declares(name: string): boolean;
  /** Ignores case, as COM does. */
  dispidOf(name: string): number | undefined;
  /** False for the few old ones that are marked dual but derive from IUnknown. */
  hasDispatch(): boolean;
}

export interface Enum {
  readonly name: string;
  readonly library: Library;
  values(): ReadonlyMap<string, number>;
  /** Whether it has a constant of that name in any case, without reading them all. */
  mayHave(name: string): boolean;
}

export interface Library {
  readonly name: string;
  readonly major: number;
  interfaces(): ReadonlyMap<string, Interface>;
  enums(): ReadonlyMap<string, Enum>;
  /** The names of the interfaces that are only a vtable. */
  cppInterfaces(): ReadonlySet<string>;
  /** The dispinterfaces of events, by the name of the interface whose objects raise them. */
  eventSources(): ReadonlyMap<string, readonly Interface[]>;
}

export function isObject(type: Type): boolean {
  return type.vt === VT.DISPATCH || type.vt === VT.UNKNOWN;
}

export function signaturesOf(member: Member): Signature[] {
  return [member.method, member.get, member.put, member.putRef].filter((one) => one !== undefined);
}

/** The parameters that a caller writes: all but the purely outgoing ones. */
export function inputsOf(signature: Signature): Param[] {
  return signature.params.filter((param) => param.direction !== "out");
}

/** How many inputs a caller must give. Optional and in-out ones may be left off the end. */
export function requiredCount(inputs: readonly Param[]): number {
  return inputs.findLastIndex((param) => !param.optional && param.direction === "in") + 1;
}

/** True for an `[in]` pointer, through which SolidWorks sometimes writes all the same. */
export function isInPointer(param: Param): boolean {
  return param.byRef && param.direction === "in";
}

/** The same call with its `[in]` pointers read back as `[in, out]` ones are. Undefined if it has none. */
export function withOutputs(signature: Signature | undefined): Signature | undefined {
  if (!signature?.params.some(isInPointer)) return undefined;
  const params = signature.params.map((param): Param =>
    isInPointer(param) ? { ...param, direction: "inout" } : param,
  );
  return { ...signature, params };
}

/** True for a property such as `Equation(i)`, which is read with a call. */
export function isIndexed(member: Member): boolean {
  const setter = member.put ?? member.putRef;
  return (member.get?.params.length ?? 0) > 0 || (setter?.params.length ?? 0) > 1;
}
