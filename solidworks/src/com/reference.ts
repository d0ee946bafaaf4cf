import { MacroError } from "../errors.js";
import type { ComObject } from "../types.js";
import { releaseAll, track } from "./collector.js";
import { type Peer, callPeer } from "./hresult.js";
import type { Interface, Library } from "./model.js";
import { IID_NULL, LOCALE_USER_DEFAULT, type Pointer, failed, method, nameList } from "./native.js";
import { queryInterfaces } from "./query.js";

const GetIDsOfNames = method(5, "ppuup");

/** What all the objects of one connection share. */
export interface Connection extends Peer {
  /** Where to look for the interface of an object that does not describe itself. */
  readonly libraries: readonly Library[];
  /** Whether to ask an object for its type before searching `libraries`. With SolidWorks that is a wasted call. */
  readonly describesItself?: boolean;
  /** Members whose null result is an error, by "Interface.Member". */
  readonly neverNull?: ReadonlyMap<string, () => MacroError>;
  /** Interfaces of which no object has two. */
  readonly exclusive?: readonly string[];
  /** For SolidWorks: its process, and its ISldWorks. */
  readonly processId?: number;
  readonly application?: ComObject;
}

/** Calls `ask` on the peer for an interface pointer. Undefined if it has none to give. */
export function askFor(peer: Peer, what: string, ask: (out: Buffer) => number): Pointer | undefined {
  const out = Buffer.alloc(8);
  const hresult = callPeer(peer, what, () => ask(out));
  const pointer = out.readBigUInt64LE();
  return failed(hresult) || pointer === 0n ? undefined : pointer;
}

/** One script object's hold on a COM object. */
export class Reference {
  readonly #owned: Pointer[];
  readonly #answers = new Map<Interface, Pointer | undefined>();
  readonly #dispids = new Map<string, number | undefined>();

  /**
   * Takes over `pointer`, an IDispatch unless `isDispatch` is false.
   * `expected` is the interface that the object was declared or cast to have.
   */
  constructor(
    pointer: Pointer,
    readonly connection: Connection,
    readonly expected: Interface | undefined,
    readonly isDispatch = true,
  ) {
    this.#owned = [pointer];
    track(this, this.#owned);
  }

  get isReleased(): boolean {
    return this.#owned.length === 0;
  }

  pointer(): Pointer {
    const pointer = this.#owned[0];
    if (pointer !== undefined) return pointer;
    throw new MacroError(
      "RELEASED",
      `This ${this.expected?.name ?? "object"} was released at the end of its "using" block.`,
      'Declare it with "const" to keep it for longer.',
    );
  }

  /** The DISPID that the object itself gives `name`. `what` names the caller in an error. */
  dispidOf(name: string, what: string): number | undefined {
    const self = this.pointer();
    if (!this.#dispids.has(name)) {
      const dispid = Buffer.alloc(4);
      const hresult = callPeer(this.connection, what, () =>
        GetIDsOfNames(self, IID_NULL, nameList(name), 1, LOCALE_USER_DEFAULT, dispid),
      );
      this.#dispids.set(name, failed(hresult) ? undefined : dispid.readInt32LE());
    }
    return this.#dispids.get(name);
  }

  wasAsked(type: Interface): boolean {
    return this.#answers.has(type);
  }

  /** The object's pointer for `wanted`, if QueryInterface gives one. */
  query(wanted: Interface): Pointer | undefined {
    this.queryAll([wanted], wanted.name);
    return this.#answers.get(wanted);
  }

  /** Those of `types` that QueryInterface gives. Each is asked for once, and all together. */
  queryAll(types: readonly Interface[], what: string): Interface[] {
    const object = { pointer: this.pointer(), isDispatch: this.isDispatch };
    const open = [...new Set(types)].filter((type) => !this.wasAsked(type));
    const pointers = queryInterfaces(
      this.connection,
      what,
      object,
      open.map((type) => type.iid),
    );
    this.#owned.push(...pointers.filter((pointer) => pointer !== 0n));
    open.forEach((type, index) =>
      this.#answers.set(type, pointers[index] === 0n ? undefined : pointers[index]),
    );
    return types.filter((type) => this.#answers.get(type) !== undefined);
  }

  release(): void {
    releaseAll(this.#owned);
  }
}

/** The reference behind each script object. */
export const references = new WeakMap<object, Reference>();

export function referenceOf(value: unknown): Reference | undefined {
  return typeof value === "object" && value !== null ? references.get(value) : undefined;
}
