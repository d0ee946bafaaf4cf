// Which interfaces an object has. QueryInterface is the authority, but it is dear, and it needs the type library
// to be registered. The names that the object's own IDispatch knows are cheap, and always there.
import { MacroError } from "../errors.js";
import type { Interface, Member } from "./model.js";
import {
  IID_IUnknown,
  LOCALE_USER_DEFAULT,
  type Pointer,
  method,
  queryInterface,
  releasing,
} from "./native.js";
import { crossesProcesses, isProxy } from "./query.js";
import { type Connection, type Reference, askFor } from "./reference.js";
import { interfaceOf } from "./typelib.js";

const GetTypeInfo = method(4, "uup");

/** Each try searches every interface, and one whose newest names are all shared is usually a subset of another. */
const WITNESS_TRIES = 12;

export function interfacesOf(connection: Connection): Interface[] {
  return connection.libraries.flatMap((library) => [...library.interfaces().values()]);
}

const selfDescriptions = new WeakMap<Reference, Interface | undefined>();

/** The interface that the object names when asked. Most SolidWorks objects refuse. */
export function selfDescriptionOf(reference: Reference): Interface | undefined {
  if (reference.isDispatch && !selfDescriptions.has(reference)) {
    const pointer = reference.pointer();
    const info = askFor(reference.connection, "GetTypeInfo", (out) =>
      GetTypeInfo(pointer, 0, LOCALE_USER_DEFAULT, out),
    );
    selfDescriptions.set(reference, info === undefined ? undefined : releasing(info, interfaceOf));
  }
  return selfDescriptions.get(reference);
}

const witnesses = new WeakMap<Interface, Member | undefined>();

/** A member that no other interface declares with that name and DISPID. */
function witnessOf(connection: Connection, type: Interface): Member | undefined {
  if (!witnesses.has(type)) {
    const others = interfacesOf(connection).filter((other) => other !== type);
    const isOwn = ({ name, dispid }: Member): boolean =>
      others.every((other) => other.dispidOf(name) !== dispid);
    witnesses.set(type, [...type.members().values()].slice(-WITNESS_TRIES).findLast(isOwn));
  }
  return witnesses.get(type);
}

/** True only if the object's own IDispatch serves `type`. One round trip. False proves nothing. */
export function answersTo(reference: Reference, type: Interface): boolean {
  const witness = reference.isDispatch ? witnessOf(reference.connection, type) : undefined;
  return witness !== undefined && reference.dispidOf(witness.name, type.name) === witness.dispid;
}

/** Whether a "no" from QueryInterface means that the object lacks the interface. */
export function canAsk(reference: Reference, type: Interface): boolean {
  return !isProxy(reference.pointer()) || crossesProcesses(type.iid);
}

/** Whether the object has the interface, or undefined where there is no way to tell. */
export function has(reference: Reference, type: Interface): boolean | undefined {
  if (reference.query(type) !== undefined) return true;
  if (canAsk(reference, type)) return false;
  if (answersTo(reference, type)) return true;
  const rivals = reference.connection.exclusive?.includes(type.name) ? reference.connection.exclusive : [];
  const isRival = (other: Interface): boolean => rivals.includes(other.name) && answersTo(reference, other);
  return interfacesOf(reference.connection).some(isRival) ? false : undefined;
}

/**
 * The pointer through which to use the object as `type`, unless it is known to lack it. Where there is no way to
 * tell, that is the object's own, on which each member is then checked by name.
 */
export function pointerAs(reference: Reference, type: Interface): Pointer | undefined {
  if (!reference.wasAsked(type) && answersTo(reference, type)) return reference.pointer();
  return reference.query(type) ?? (has(reference, type) === false ? undefined : reference.pointer());
}

/** Every interface that the object is known to have, in three round trips and then none. */
export function identify(reference: Reference): Interface[] {
  const { expected, connection } = reference;
  const candidates = expected ? [expected, ...interfacesOf(connection)] : interfacesOf(connection);
  const found = reference.queryAll(candidates, "QueryInterface");
  if (expected && !canAsk(reference, expected)) found.unshift(expected);
  const described = selfDescriptionOf(reference);
  return [...new Set(described ? [...found, described] : found)];
}

/** The same for every view of one COM object, and valid for as long as one of them is held. */
export function identityOf(reference: Reference): Pointer {
  const self = reference.pointer();
  const unknown = askFor(reference.connection, "IUnknown", (out) => queryInterface(self, IID_IUnknown, out));
  return unknown === undefined ? self : releasing(unknown, () => unknown);
}

export function unregistered(type: Interface, consequence: string): MacroError {
  return new MacroError(
    "NOT_INSTALLED",
    `${consequence}, because Windows has no registration for ${type.name} of the type library ${type.library.name}.`,
    "Repair the SolidWorks installation, which registers it. Members can be used by name meanwhile.",
  );
}

export function notForScripts(name: string): MacroError {
  return new MacroError(
    "UNSUPPORTED",
    `${name} is an interface without IDispatch, which only C++ can call.`,
    "Look in the API help for the interface that replaced it, or for a member that returns an array.",
  );
}
