// Finding, starting and attaching to COM servers.
import { MacroError } from "../errors.js";
import { HRESULT, type Peer, callPeer, describeHresult } from "./hresult.js";
import {
  IID_IDispatch,
  POINTER_SIZE,
  type Pointer,
  api,
  failed,
  initializeCom,
  method,
  queryInterface,
  readWideString,
  receive,
  release,
  releasing,
} from "./native.js";
import { askFor } from "./reference.js";
import { readRegistry } from "./registry.js";

const CLSIDFromProgID = api("ole32", "CLSIDFromProgID", "u:sp");
const CoCreateInstance = api("ole32", "CoCreateInstance", "u:ppupp");
const CoTaskMemFree = api("ole32", "CoTaskMemFree", "v:p");
const CreateBindCtx = api("ole32", "CreateBindCtx", "u:up");
const GetRunningObjectTable = api("ole32", "GetRunningObjectTable", "u:up");
const GetActiveObject = api("oleaut32", "GetActiveObject", "u:ppp");
const GetObject = method(6, "pp");
const EnumRunning = method(9, "p");
const Next = method(3, "upp");
const GetDisplayName = method(20, "ppp");

const CLSCTX_SERVER = 0x15;

export function classOf(progId: string): Buffer | undefined {
  initializeCom();
  const clsid = Buffer.alloc(16);
  return failed(CLSIDFromProgID(progId, clsid)) ? undefined : clsid;
}

/** The program that COM starts for a class. */
export function executableOf(clsid: Buffer): string | undefined {
  return /^\s*"?(.*?\.exe)/i.exec(readRegistry("CLSID", clsid, "LocalServer32") ?? "")?.[1];
}

export const START_BY_HAND = "Start it by hand to see why, and repair its installation if that fails too.";

/** A new IDispatch of that class, from a server that is started if need be. */
export function createInstance(peer: Peer, clsid: Buffer, hint = START_BY_HAND): Pointer {
  const out = Buffer.alloc(POINTER_SIZE);
  const hresult = callPeer(peer, "CoCreateInstance", () =>
    CoCreateInstance(clsid, null, CLSCTX_SERVER, IID_IDispatch, out),
  );
  if (!failed(hresult)) return out.readBigUInt64LE();
  throw new MacroError(
    hresult === HRESULT.REGDB_E_CLASSNOTREG ? "NOT_INSTALLED" : "CALL_FAILED",
    `${peer.name} did not start: ${describeHresult(hresult)}.`,
    hint,
    hresult,
  );
}

function askForDispatch(peer: Peer, ask: (out: Buffer) => number): Pointer | undefined {
  const unknown = askFor(peer, "connect", ask);
  if (unknown === undefined) return undefined;
  return releasing(unknown, () =>
    askFor(peer, "connect", (out) => queryInterface(unknown, IID_IDispatch, out)),
  );
}

/** The IDispatch of the running object of that class, if there is one. */
export function activeObject(peer: Peer, clsid: Buffer): Pointer | undefined {
  return askForDispatch(peer, (out) => GetActiveObject(clsid, null, out));
}

/**
 * Calls `visit` with the name of each entry in the Running Object Table. `open` gives the entry's IDispatch,
 * and is the only step that reaches the program behind it.
 */
export function eachRunningObject(
  peer: Peer,
  visit: (name: string, open: () => Pointer | undefined) => void,
): void {
  const held: Pointer[] = [];
  const hold = (call: (out: Buffer) => number): Pointer => {
    const [, pointer] = receive(call);
    if (pointer !== 0n) held.push(pointer);
    return pointer;
  };
  try {
    const table = hold((out) => GetRunningObjectTable(0, out));
    const context = hold((out) => CreateBindCtx(0, out));
    const monikers = table && context && hold((out) => EnumRunning(table, out));
    while (monikers !== 0n) {
      const moniker = hold((out) => Next(monikers, 1, out, null));
      if (moniker === 0n) return;
      const [, text] = receive((out) => GetDisplayName(moniker, context, null, out));
      if (text === 0n) continue;
      const name = readWideString(text);
      CoTaskMemFree(text);
      visit(name, () => askForDispatch(peer, (out) => GetObject(table, moniker, out)));
    }
  } finally {
    for (const pointer of held) release(pointer);
  }
}
