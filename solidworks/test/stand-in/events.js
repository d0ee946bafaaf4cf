// Connection points. As SolidWorks does, the stand-in calls each sink in turn and waits for its answer.
import koffi from "koffi";
import { addRawInterface, hexAt, objectAt, pointerTo, prototype } from "./dispatch.js";
import { eventSources } from "./idl.js";
import * as ole from "./ole.js";

const { VT, callSlot, poke } = ole;
const CONNECT_E_NOCONNECTION = 0x80040200;
const CONNECT_E_CANNOTCONNECT = 0x80040202;
const unused = [prototype("void *"), () => 0x80004001];
const IID_NULL = Buffer.alloc(16);

/** Every sink that is hooked, by its cookie. */
const sinks = new Map();
let cookies = 0;
export const countSinks = () => sinks.size;

function findConnectionPoint(self, iid, out) {
  const owner = objectAt(self);
  const source = eventSources[owner.raises];
  const has = ole.guid(source.iid).toString("hex") === hexAt(iid);
  const point = has
    ? pointerTo({ is: [], raw: ["IConnectionPoint"], owner, source }, "IConnectionPoint")
    : 0n;
  ole.writeValue(out, VT.DISPATCH, point);
  return has ? 0 : CONNECT_E_NOCONNECTION;
}

function advise(self, unknown, cookie) {
  const { owner, source } = objectAt(self);
  const out = Buffer.alloc(8);
  if (callSlot(unknown, 0, ole.QUERY, ole.guid(source.iid), out) !== 0) return CONNECT_E_CANNOTCONNECT;
  sinks.set(++cookies, { owner, pointer: out.readBigUInt64LE() });
  poke(cookie, "uint32", cookies);
  return 0;
}

function unadvise(_self, cookie) {
  const sink = sinks.get(cookie);
  if (!sinks.delete(cookie)) return CONNECT_E_NOCONNECTION;
  callSlot(sink.pointer, 2, ole.COUNT);
  return 0;
}

addRawInterface("IConnectionPointContainer", "B196B284-BAB4-101A-B69C-00AA00341D07", [
  unused,
  [prototype("void *", "void *"), findConnectionPoint],
]);
addRawInterface("IConnectionPoint", "B196B286-BAB4-101A-B69C-00AA00341D07", [
  unused,
  unused,
  [prototype("void *", "void *"), advise],
  [prototype("uint32"), unadvise],
]);

/** What makes an object raise the events of a dispinterface. */
export const raising = (raises) => ({ raises, raw: ["IConnectionPointContainer"] });

export function dropSinks(owner) {
  for (const [cookie, sink] of sinks) if (sink.owner === owner) unadvise(null, cookie);
}

/** Returns the first answer that is not 0. A by-reference VARIANT is a `{ vt, value }`, and is updated in place. */
export function raise(owner, name, ...args) {
  const { id, params } = eventSources[owner.raises].events.find((event) => event.name === name);
  let answer = 0;
  for (const { pointer } of [...sinks.values()].filter((sink) => sink.owner === owner)) {
    // The result, then the arguments last first, then a cell for each.
    const block = koffi.alloc("uint8", 24 * (2 * args.length + 1));
    const at = (index) => block + BigInt(24 * index);
    params.forEach(({ vt, byRef }, i) => {
      const [arg, cell] = [at(args.length - i), at(args.length + 1 + i)];
      if (byRef) ole.writeVariant(cell, args[i]);
      const value = byRef ? cell : vt === VT.DISPATCH ? pointerTo(args[i]) : args[i];
      ole.writeVariant(arg, { vt: byRef ? vt | VT.BYREF : vt, value });
    });
    const dispParams = BigUint64Array.of(at(1), 0n, BigInt(args.length));
    callSlot(pointer, 1, ole.COUNT);
    callSlot(
      pointer,
      6,
      ole.INVOKE,
      id,
      IID_NULL,
      0,
      1,
      dispParams,
      block,
      Buffer.alloc(64),
      Buffer.alloc(4),
    );
    callSlot(pointer, 2, ole.COUNT);
    answer ||= ole.readVariant(block).value ?? 0;
    params.forEach(
      ({ byRef }, i) => byRef && Object.assign(args[i], ole.readVariant(at(args.length + 1 + i))),
    );
    for (let index = 0; index <= 2 * args.length; index++) ole.VariantClear(at(index));
    koffi.free(block);
  }
  return answer;
}
