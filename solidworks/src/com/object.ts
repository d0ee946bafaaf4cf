// The script's view of a COM object: a proxy on which properties are properties and methods are methods.
import { inspect } from "node:util";
import { MacroError, isReadByRuntime } from "../errors.js";
import type { ComObject } from "../types.js";
import { type Binding, bind, unknownMember } from "./binding.js";
import { enumerate } from "./enumerate.js";
import { identify, pointerAs } from "./identity.js";
import { invoke } from "./invoke.js";
import { type Interface, type Member, type Signature, VT, isIndexed, withOutputs } from "./model.js";
import { IID_IDispatch, addRef, queryInterface } from "./native.js";
import { type Connection, Reference, askFor, referenceOf, references } from "./reference.js";
import type { Adopt } from "./variant.js";

export function adopter(connection: Connection): Adopt {
  return (pointer, type) => {
    const isSure = type.vt === VT.DISPATCH && type.interface?.hasDispatch() !== false;
    const dispatch = isSure
      ? undefined
      : askFor(connection, "IDispatch", (out) => queryInterface(pointer, IID_IDispatch, out));
    if (dispatch === undefined) addRef(pointer);
    const isDispatch = isSure || dispatch !== undefined;
    return wrap(new Reference(dispatch ?? pointer, connection, type.interface, isDispatch));
  };
}

/** The proxy's target. `console.log` looks past a proxy, and finds this. */
class Target {
  readonly #bindings = new Map<string, Binding>();
  readonly #reference: Reference;

  constructor(reference: Reference) {
    this.#reference = reference;
  }

  [inspect.custom](): string {
    return describe(referenceOf(this));
  }

  static readonly handler: ProxyHandler<Target> = {
    get: (target, key, self: object) => target.#get(key, self),
    set: (target, key, value) => target.#set(String(key), value),
    has: (target, key) =>
      typeof key === "string" ? target.#find(key) !== undefined : key === Symbol.dispose,
  };

  #find(name: string): Binding | undefined {
    const binding = this.#bindings.get(name) ?? bind(this.#reference, name);
    if (binding) this.#bindings.set(name, binding);
    return binding;
  }

  #require(name: string): Binding {
    const binding = this.#find(name);
    if (!binding) throw unknownMember(this.#reference, name);
    const { owner, cppOnly } = binding.member;
    if (cppOnly === undefined) return binding;
    throw new MacroError(
      "UNSUPPORTED",
      `${owner.name}.${name} passes raw arrays, and is for C++ only.`,
      cppOnly,
    );
  }

  #call({ pointer }: Binding, signature: Signature, args: unknown[]): unknown {
    const { connection } = this.#reference;
    this.#reference.pointer();
    const result = invoke(connection, pointer, signature, args, adopter(connection));
    const complain = result === null ? connection.neverNull?.get(signature.label) : undefined;
    if (complain) throw complain();
    return result;
  }

  #get(key: string | symbol, self: object): unknown {
    const reference = this.#reference;
    if (key === Symbol.dispose) return reference.release.bind(reference);
    if (key === Symbol.toPrimitive || key === "toString") return () => describe(reference);
    if (key === Symbol.iterator) return this.#iterator();
    if (typeof key === "symbol" || isReadByRuntime(key)) return Reflect.get(Object.prototype, key, self);

    const binding = this.#require(key);
    const { member } = binding;
    const { method } = member;
    const reading = withOutputs(method ?? member.get);
    const extras = reading && { withOutputs: (...args: unknown[]) => this.#call(binding, reading, args) };
    if (method)
      return Object.assign(
        named(member, (...args) => this.#call(binding, method, args)),
        extras,
      );
    const read = (...args: unknown[]): unknown => {
      const setter = member.put ?? member.putRef;
      if (args.length === setter?.params.length && args.length > (member.get?.params.length ?? 0)) {
        throw indexedMisuse(member, setter);
      }
      if (member.get) return this.#call(binding, member.get, args);
      throw misuse(member, "can be set but not read", "Look in the API help for a member that reads it.");
    };
    if (!isIndexed(member)) return read();
    return Object.assign(named(member, read), extras, {
      set: (...args: unknown[]) => {
        this.#call(binding, setterOf(member, args.at(-1)), args);
      },
    });
  }

  #set(name: string, value: unknown): true {
    const binding = this.#require(name);
    const { member } = binding;
    const setter = setterOf(member, value);
    if (isIndexed(member)) throw indexedMisuse(member, setter);
    this.#call(binding, setter, [value]);
    return true;
  }

  #iterator(): (() => Iterator<unknown>) | undefined {
    const reference = this.#reference;
    const binding = this.#find("_NewEnum");
    const signature = binding?.member.get ?? binding?.member.method;
    if (!binding || !signature) return undefined;
    return () => {
      const enumerator = this.#call(binding, signature, []);
      return enumerate(referenceOf(enumerator), signature.label, adopter(reference.connection));
    };
  }
}

/** So that a method whose parentheses were forgotten prints as what it is. */
function named<F extends (...args: unknown[]) => unknown>(member: Member, call: F): F {
  return Object.defineProperty(call, "name", { value: `${member.owner.name}.${member.name}` });
}

function setterOf(member: Member, value: unknown): Signature {
  const isObject = value === null || referenceOf(value) !== undefined;
  const setter = isObject ? (member.putRef ?? member.put) : (member.put ?? member.putRef);
  if (setter) return setter;
  throw member.method
    ? misuse(member, "is a method", `Call it, as in ${member.name}().`)
    : misuse(member, "is read-only", "Look in the API help for a method that changes it.");
}

function misuse(member: Member, problem: string, hint: string): MacroError {
  return new MacroError("BAD_ARGUMENT", `${member.owner.name}.${member.name} ${problem}.`, hint);
}

function indexedMisuse(member: Member, setter: Signature): MacroError {
  const params = setter.params.map((param) => param.name).join(", ");
  return misuse(member, "is an indexed property", `Set it with ${member.name}.set(${params}).`);
}

function describe(reference: Reference | undefined): string {
  if (!reference || reference.isReleased) return "[released ComObject]";
  try {
    const found = reference.expected ? [reference.expected] : identify(reference);
    return `[${found.map(({ name }) => name).join(" / ") || "ComObject"}]`;
  } catch {
    // Printing must not fail, even when the server is gone.
    return "[unreachable ComObject]";
  }
}

/** A new script object, with a lifetime of its own, for the COM object behind `source`. */
export function view(
  source: Reference,
  expected: Interface | undefined,
  connection = source.connection,
): ComObject {
  const pointer = source.pointer();
  addRef(pointer);
  return wrap(new Reference(pointer, connection, expected, source.isDispatch));
}

/** As `view`, but through the object's own pointer for `wanted`. Undefined if it lacks that interface. */
export function viewAs(source: Reference, wanted: Interface): ComObject | undefined {
  const pointer = pointerAs(source, wanted);
  if (pointer === undefined) return undefined;
  addRef(pointer);
  return wrap(
    new Reference(pointer, source.connection, wanted, source.isDispatch || pointer !== source.pointer()),
  );
}

function wrap(reference: Reference): ComObject {
  const object = new Proxy(new Target(reference), Target.handler);
  references.set(object, reference);
  return object as unknown as ComObject;
}
