// The only file that touches koffi. Nothing loads before the first call, so the package imports anywhere.
import { createRequire } from "node:module";
import type Koffi from "koffi";
import { MacroError } from "../errors.js";

export type Pointer = bigint;
type Argument = Pointer | Buffer | number | string | null;

export const POINTER_SIZE = 8;

export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

export function requireWindows(): void {
  if (process.platform !== "win32") {
    throw new MacroError(
      "NOT_WINDOWS",
      `Windows is needed: SolidWorks is driven over COM, and this is ${process.platform}.`,
      "Run the macro on the Windows computer that runs SolidWorks, with Node for Windows (not under WSL).",
    );
  }
  if (process.arch === "ia32") {
    throw new MacroError("UNSUPPORTED", "This is 32-bit Node.", "Install 64-bit Node.");
  }
}

const koffi = lazy(() => {
  requireWindows();
  return createRequire(import.meta.url)("koffi") as typeof Koffi;
});

// Signatures are written as letters, the result first: "u:pi" returns a uint32 and takes a pointer and an int32.
const C_TYPES = { p: "void *", i: "int32", u: "uint32", z: "size_t", s: "str16", v: "void" } as const;
type Result<S> = S extends `p:${string}` ? Pointer | null : S extends `v:${string}` ? undefined : number;
type Native<S> = (...args: Argument[]) => Result<S>;

function parse(signature: string): [result: string, params: string[]] {
  const [result = "void", ...params] = Array.from(
    signature.replace(":", ""),
    (letter) => C_TYPES[letter as keyof typeof C_TYPES],
  );
  return [result, params];
}

/** A function exported by a Windows DLL. */
export function api<S extends string>(dll: string, name: string, signature: S): Native<S> {
  const bound = lazy(() => {
    const library = koffi().load(`${dll}.dll`);
    return library.func(name, ...parse(signature)) as Native<S>;
  });
  return (...args) => bound()(...args);
}

/** The method in a slot of a COM vtable. It takes the object first, and returns an HRESULT or a count. */
export function method(slot: number, params: string): (self: Pointer, ...args: Argument[]) => number {
  const prototype = lazy(() => koffi().proto(...parse(`u:p${params}`)));
  return (self, ...args) => {
    const address = pointerAt(pointerAt(self) + BigInt(slot * POINTER_SIZE));
    return koffi().call(address, prototype(), self, ...args) as number;
  };
}

/** A C function that calls `run`, and lasts as long as the process. koffi cannot make one inside another. */
export function callback(signature: string, run: (...args: never[]) => number): Pointer {
  return koffi().register(run, koffi().pointer(koffi().proto(...parse(signature))));
}

const takesPointer = lazy(() => koffi().proto(...parse("u:p")));

/** Calls a C function of one pointer. */
export function callPointer(address: Pointer, argument: Buffer): void {
  koffi().call(address, takesPointer(), argument);
}

function pointerAt(address: Pointer): Pointer {
  return BigInt(koffi().decode.uint64(address));
}

/** Valid for as long as `buffer` is reachable. */
export function addressOf(buffer: Buffer): Pointer {
  return koffi().address(buffer);
}

export function readWideString(address: Pointer): string {
  return koffi().decode.string16(address);
}

export const moveMemory = api("kernel32", "RtlMoveMemory", "v:ppz");

/** A copy of native memory. A view would need a finalizer, and those never run inside a synchronous loop. */
export function readMemory(address: Pointer, size: number): Buffer {
  const copy = Buffer.alloc(size);
  if (size > 0) moveMemory(copy, address, size);
  return copy;
}

/** Runs a call that hands back one pointer through `out`. The pointer is 0n if the call failed. */
export function receive(call: (out: Buffer) => number): [hresult: number, pointer: Pointer] {
  const out = Buffer.alloc(POINTER_SIZE);
  const hresult = call(out);
  return [hresult, failed(hresult) ? 0n : out.readBigUInt64LE()];
}

export function failed(hresult: number): boolean {
  return hresult >= 0x80000000;
}

/** The 16 bytes of a GUID written as 8-4-4-4-12 hex digits. */
export function guid(text: string): Buffer {
  const bytes = Buffer.from(text.replaceAll("-", ""), "hex");
  bytes.subarray(0, 4).reverse();
  bytes.subarray(4, 8).swap16();
  return bytes;
}

export const IID_NULL = Buffer.alloc(16);
export const IID_IUnknown = guid("00000000-0000-0000-C000-000000000046");
export const IID_IDispatch = guid("00020400-0000-0000-C000-000000000046");
export const LOCALE_USER_DEFAULT = 0x400;

export const queryInterface = method(0, "pp");
export const addRef = method(1, "");
export const release = method(2, "");

/** Runs `use`, then releases `pointer`. */
export function releasing<T>(pointer: Pointer, use: (pointer: Pointer) => T): T {
  try {
    return use(pointer);
  } finally {
    release(pointer);
  }
}

const SysAllocStringLen = api("oleaut32", "SysAllocStringLen", "p:pu");
const SysStringLen = api("oleaut32", "SysStringLen", "u:p");
const SysFreeString = api("oleaut32", "SysFreeString", "v:p");

export function allocated(pointer: Pointer | null): Pointer {
  if (pointer === null) throw new RangeError("COM is out of memory.");
  return pointer;
}

export function newBstr(text: string): Pointer {
  return allocated(SysAllocStringLen(Buffer.from(text, "utf16le"), text.length));
}

export function readBstr(bstr: Pointer): string {
  return bstr === 0n ? "" : readMemory(bstr, SysStringLen(bstr) * 2).toString("utf16le");
}

/** Reads and frees the BSTR whose pointer is at `offset`. */
export function takeBstr(buffer: Buffer, offset = 0): string {
  const bstr = buffer.readBigUInt64LE(offset);
  if (bstr === 0n) return "";
  const text = readBstr(bstr);
  SysFreeString(bstr);
  return text;
}

/** A NUL-terminated string in an array of one, as both kinds of GetIDsOfNames take it. */
export function nameList(name: string): Buffer {
  const list = Buffer.alloc(POINTER_SIZE + (name.length + 1) * 2);
  list.write(name, POINTER_SIZE, "utf16le");
  list.writeBigUInt64LE(addressOf(list) + BigInt(POINTER_SIZE));
  return list;
}

const CoInitializeEx = api("ole32", "CoInitializeEx", "u:pu");
const COINIT_APARTMENTTHREADED = 2;

/** Joins an apartment. If the thread is in one already, of either kind, that one serves. */
export const initializeCom = lazy(() => CoInitializeEx(null, COINIT_APARTMENTTHREADED));
