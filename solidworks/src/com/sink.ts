// The IDispatch that a server calls to raise events, and the connection point that it is hooked to.
import { MacroError } from "../errors.js";
import { HRESULT, callPeer, describeHresult } from "./hresult.js";
import { canAsk, unregistered } from "./identity.js";
import type { Interface } from "./model.js";
import {
  IID_IDispatch,
  IID_IUnknown,
  POINTER_SIZE,
  type Pointer,
  addressOf,
  api,
  callback,
  failed,
  guid,
  lazy,
  method,
  moveMemory,
  queryInterface,
  readMemory,
  releasing,
} from "./native.js";
import { Reference, askFor } from "./reference.js";

const IID_IConnectionPointContainer = guid("B196B284-BAB4-101A-B69C-00AA00341D07");
const FindConnectionPoint = method(4, "pp");
const Advise = method(5, "pp");
const Unadvise = method(6, "u");
const CoDisconnectObject = api("ole32", "CoDisconnectObject", "u:pu");

export interface Listener {
  /** `params` points to a DISPPARAMS, and `result` to a VARIANT if the server wants one. It must not throw. */
  raised(dispid: number, params: Pointer, result: Pointer | null): void;
  /** The server has let go, as when its document is closed. */
  dropped(): void;
}

interface Sink {
  /** The object itself: a pointer to the vtable. */
  readonly memory: Buffer;
  readonly iid: Buffer;
  references: number;
  listener?: Listener;
}

/** Each stays here, and so in memory, until its last reference is released. */
const sinks = new Map<Pointer, Sink>();

function pointers(...addresses: Pointer[]): Buffer {
  const memory = Buffer.alloc(addresses.length * POINTER_SIZE);
  addresses.forEach((address, index) => memory.writeBigUInt64LE(address, index * POINTER_SIZE));
  return memory;
}

function count(self: Pointer, change: number): number {
  const sink = sinks.get(self);
  if (!sink) return 0;
  sink.references += change;
  if (sink.references === 0) {
    sinks.delete(self);
    sink.listener?.dropped();
  }
  return sink.references;
}

const vtable = lazy(() =>
  pointers(
    callback("u:ppp", (self: Pointer, wanted: Pointer, out: Pointer) => {
      const iid = readMemory(wanted, IID_IUnknown.length);
      const has = [IID_IUnknown, IID_IDispatch, sinks.get(self)?.iid].some((own) => own?.equals(iid));
      moveMemory(out, pointers(has ? self : 0n), POINTER_SIZE);
      if (!has) return HRESULT.E_NOINTERFACE;
      count(self, 1);
      return 0;
    }),
    callback("u:p", (self: Pointer) => count(self, 1)),
    callback("u:p", (self: Pointer) => count(self, -1)),
    // A server knows its own events, so it needs no type information and no names.
    callback("u:pp", () => HRESULT.E_NOTIMPL),
    callback("u:puup", () => HRESULT.E_NOTIMPL),
    callback("u:pppuup", () => HRESULT.E_NOTIMPL),
    callback(
      "u:pipuupppp",
      (self: Pointer, dispid: number, _iid, _locale, _flags, params: Pointer, result: Pointer | null) => {
        sinks.get(self)?.listener?.raised(dispid, params, result);
        return 0;
      },
    ),
  ),
);

/** Hooks `listener` to the object's events of `source`, and returns what unhooks it. Undefined if it has none. */
export function advise(object: Reference, source: Interface, listener: Listener): (() => void) | undefined {
  const { connection } = object;
  const self = object.pointer();
  const container = askFor(connection, source.name, (out) =>
    queryInterface(self, IID_IConnectionPointContainer, out),
  );
  if (container === undefined) return undefined;
  const pointer = releasing(container, () =>
    askFor(connection, source.name, (out) => FindConnectionPoint(container, source.iid, out)),
  );
  if (pointer === undefined) return undefined;
  const point = new Reference(pointer, connection, undefined, false);

  const sink: Sink = { memory: pointers(addressOf(vtable())), iid: source.iid, references: 1, listener };
  const address = addressOf(sink.memory);
  sinks.set(address, sink);
  const close = (): void => {
    sink.listener = undefined;
    if (sinks.has(address)) CoDisconnectObject(address, 0);
    point.release();
  };
  const cookie = Buffer.alloc(4);
  try {
    const hresult = callPeer(connection, source.name, () => Advise(pointer, address, cookie));
    if (failed(hresult)) throw refusal(object, source, hresult);
  } catch (error) {
    close();
    throw error;
  } finally {
    count(address, -1);
  }
  return () => {
    sink.listener = undefined;
    // A busy or dead server may miss this. The sink is cut off all the same, so its calls fail at once.
    Unadvise(pointer, cookie.readUInt32LE());
    close();
  };
}

function refusal(object: Reference, source: Interface, hresult: number): MacroError {
  if (!canAsk(object, source)) return unregistered(source, "Events cannot be received");
  return new MacroError(
    "CALL_FAILED",
    `${object.connection.name} refused a handler for ${source.name}: ${describeHresult(hresult)}.`,
    "Run both it and the macro as administrator, or neither.",
    hresult,
  );
}
