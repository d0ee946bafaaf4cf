// QueryInterface across processes, where each question is a round trip and a "no" may mean "could not ask".
import { HRESULT, type Peer, callPeer, isUnreachable } from "./hresult.js";
import {
  POINTER_SIZE,
  type Pointer,
  addressOf,
  failed,
  guid,
  method,
  queryInterface,
  receive,
  release,
  releasing,
} from "./native.js";
import { readRegistry } from "./registry.js";
import { loadRegisteredLibrary } from "./typelib.js";

const IID_IMultiQI = guid("00000020-0000-0000-C000-000000000046");
const QueryMultipleInterfaces = method(3, "up");
const GetTypeInfoCount = method(3, "p");
const MULTI_QI = { size: 24, pointer: POINTER_SIZE, hresult: 16 };
const GUID_SIZE = 16;

/** Every proxy has IMultiQI, and says so without a round trip. */
function multiQueryOf(object: Pointer): Pointer {
  return receive((out) => queryInterface(object, IID_IMultiQI, out))[1];
}

export function isProxy(object: Pointer): boolean {
  const multi = multiQueryOf(object);
  if (multi !== 0n) release(multi);
  return multi !== 0n;
}

type Answer = [hresult: number, pointer: Pointer];

function askOnce(object: Pointer, iids: readonly Buffer[]): Answer[] {
  const multi = iids.length > 1 ? multiQueryOf(object) : 0n;
  if (multi === 0n) return iids.map((iid) => receive((out) => queryInterface(object, iid, out)));
  // The questions come first in the block, and then the IIDs that they point to.
  const block = Buffer.concat([Buffer.alloc(iids.length * MULTI_QI.size), ...iids]);
  const first = addressOf(block) + BigInt(iids.length * MULTI_QI.size);
  iids.forEach((_, i) => block.writeBigUInt64LE(first + BigInt(i * GUID_SIZE), i * MULTI_QI.size));
  const overall = releasing(multi, () => QueryMultipleInterfaces(multi, iids.length, block));
  return iids.map((_, i) => {
    const pointer = block.readBigUInt64LE(i * MULTI_QI.size + MULTI_QI.pointer);
    if (pointer !== 0n) return [0, pointer];
    const own = block.readUInt32LE(i * MULTI_QI.size + MULTI_QI.hresult);
    return [isUnreachable(overall) ? overall : failed(own) ? own : HRESULT.E_NOINTERFACE, 0n];
  });
}

/** The object's pointer for each of `iids`, or 0n. However many they are, this takes two round trips. */
export function queryInterfaces(
  peer: Peer,
  what: string,
  object: { pointer: Pointer; isDispatch: boolean },
  iids: readonly Buffer[],
): Pointer[] {
  let pointers: Pointer[] = [];
  callPeer(peer, what, () => {
    const answers = askOnce(object.pointer, iids);
    pointers = answers.map(([, pointer]) => pointer);
    const outcomes = answers.map(([hresult]) => hresult);
    // A proxy may also say no when it could not ask, and a wrong no would bind the wrong member.
    if (object.isDispatch && outcomes.includes(HRESULT.E_NOINTERFACE)) {
      outcomes.push(GetTypeInfoCount(object.pointer, Buffer.alloc(4)));
    }
    const trouble = outcomes.find(isUnreachable);
    if (trouble === undefined) return 0;
    for (const pointer of pointers) if (pointer !== 0n) release(pointer);
    return trouble;
  });
  return pointers;
}

/** The proxy that Windows builds from a type library, which serves every dual interface. */
const LIBRARY_PROXY = "{00020424-0000-0000-C000-000000000046}";

const loadable = new Map<string, boolean>();

/** Whether COM can carry the interface between processes. If not, QueryInterface fails whatever the object has. */
export function crossesProcesses(iid: Buffer): boolean {
  const proxy = readRegistry("Interface", iid, "ProxyStubClsid32")?.toUpperCase();
  if (proxy !== LIBRARY_PROXY) return proxy !== undefined;
  const id = readRegistry("Interface", iid, "TypeLib")?.replace(/[{}]/g, "");
  const major = Number.parseInt(readRegistry("Interface", iid, "TypeLib", "Version") ?? "", 16);
  if (id === undefined || Number.isNaN(major)) return false;
  const key = `${id} ${major}`;
  const answer = loadable.get(key) ?? loadRegisteredLibrary(guid(id), major) !== undefined;
  loadable.set(key, answer);
  return answer;
}
