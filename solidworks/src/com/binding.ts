// Decides which declaration a name on an object means. No member is ever invoked to find out.
import { MacroError, nearest, suggest } from "../errors.js";
import { HRESULT, describeHresult } from "./hresult.js";
import {
  answersTo,
  canAsk,
  identify,
  interfacesOf,
  notForScripts,
  selfDescriptionOf,
  unregistered,
} from "./identity.js";
import { type Interface, type Member, signaturesOf } from "./model.js";
import type { Pointer } from "./native.js";
import { idlType } from "./notation.js";
import type { Connection, Reference } from "./reference.js";

/** A member, and the pointer on which its DISPID has that meaning. */
export interface Binding {
  readonly member: Member;
  readonly pointer: Pointer;
}

/** Each name that is tried on an object costs a round trip, and a search must stay within ten. */
const MOST_GUESSES = 3;

/** What a connection has learnt of one name. */
interface Name {
  /** Every interface that declares it, IFace2 before the IFace that it replaced. */
  readonly owners: readonly Interface[];
  /** The one that it meant last. The next object is most often of the same kind. */
  latest?: Interface;
}

const learnt = new WeakMap<Connection, Map<string, Name>>();

function lookUp(connection: Connection, name: string): Name {
  const names = learnt.get(connection) ?? new Map<string, Name>();
  learnt.set(connection, names);
  const revision = (type: Interface): number => Number(/\d*$/.exec(type.name)?.[0]);
  const entry = names.get(name) ?? {
    owners: interfacesOf(connection)
      .filter((type) => type.declares(name))
      .sort((a, b) => revision(b) - revision(a)),
  };
  names.set(name, entry);
  return entry;
}

/** The member that is called depends on the object and on how it was obtained, never on what was called before. */
export function bind(reference: Reference, name: string): Binding | undefined {
  if (!reference.isDispatch) return undefined;
  const { expected, connection } = reference;
  const label = expected ? `${expected.name}.${name}` : name;
  const on = (pointer: Pointer | undefined, owner: Interface | undefined): Binding | undefined => {
    const member = owner?.member(name);
    return member && pointer !== undefined ? { member, pointer } : undefined;
  };
  const askObject = (): Binding | undefined => on(reference.pointer(), selfDescriptionOf(reference));
  const query = (owners: readonly Interface[]): Binding | undefined => {
    // The slots of Invoke hold something else in an interface without IDispatch.
    const callable = owners.filter((owner) => owner.hasDispatch());
    const [owner] = reference.queryAll(callable, label);
    return owner && on(reference.query(owner), owner);
  };

  if (expected?.declares(name)) {
    // One round trip confirms the declaration. QueryInterface would take several, and leave a proxy to release.
    const isOwn = reference.dispidOf(name, label) === expected.dispidOf(name);
    const declared = isOwn ? on(reference.pointer(), expected) : query([expected]);
    if (declared) return declared;
  }
  const described = connection.describesItself ? askObject() : undefined;
  if (described) return described;

  // Dozens of interfaces declare Name or GetType, and one object may have two of them. Its own DISPID picks the
  // one that late-bound VBA would call.
  const entry = lookUp(connection, name);
  const dispid = entry.owners.length > 0 ? reference.dispidOf(name, label) : undefined;
  const matching = entry.owners.filter((owner) => owner.dispidOf(name) === dispid);
  const others = entry.owners.filter((owner) => !matching.includes(owner));
  const isAskable = expected?.declares(name) !== true || canAsk(reference, expected);
  if (!isAskable && matching.length > 0) throw unregistered(expected, `${label} cannot be reached`);
  const likely =
    matching.length === 1
      ? matching[0]
      : matching.find((owner) => owner === entry.latest && answersTo(reference, owner));
  const found =
    on(reference.pointer(), likely) ??
    query([...matching, ...others]) ??
    askObject() ??
    (dispid === undefined
      ? undefined
      : byNameAlone(reference, name, dispid, matching.length > 0 ? matching : others));
  if (found) entry.latest = found.member.owner;
  return found;
}

function shapeOf(member: Member | undefined): string {
  const signatures = member ? signaturesOf(member) : [];
  return JSON.stringify(
    signatures.map(({ kind, params, result }) => [
      kind,
      result.vt,
      params.map(({ direction, byRef, type }) => [direction, byRef, idlType(type), type.element?.vt]),
    ]),
  );
}

/** For a name that the object knows, where QueryInterface cannot say which of `owners` it belongs to. */
function byNameAlone(
  reference: Reference,
  name: string,
  dispid: number,
  owners: Interface[],
): Binding | undefined {
  const possible = owners.filter((owner) => !canAsk(reference, owner));
  const [first] = possible;
  if (!first) return undefined;
  const isAgreed = new Set(possible.map((owner) => shapeOf(owner.member(name)))).size === 1;
  const owner =
    possible.find((one) => one === reference.expected) ??
    (isAgreed ? first : possible.find((one) => answersTo(reference, one)));
  const declared = owner?.member(name);
  if (!declared)
    throw unregistered(first, `Which interface's ${name} is meant cannot be told without a cast`);
  const member = { ...declared, dispid };
  for (const kind of ["method", "get", "put", "putRef"] as const) {
    const signature = declared[kind];
    if (signature) member[kind] = { ...signature, dispid };
  }
  return { member, pointer: reference.pointer() };
}

export function unknownMember(reference: Reference, name: string): MacroError {
  const { connection, expected } = reference;
  const found = identify(reference);
  const { owners } = lookUp(connection, name);
  const closed = reference.isDispatch ? found.filter((type) => owners.includes(type)) : [...found, expected];
  const old = closed.find((type) => type?.hasDispatch() === false);
  if (old) return notForScripts(old.name);

  const unasked = reference.isDispatch ? owners.find((owner) => !canAsk(reference, owner)) : undefined;
  const sample = interfacesOf(connection)[0];
  const isBlind = reference.isDispatch && sample !== undefined && !canAsk(reference, sample);
  if (found.length === 0 && !isBlind && !unasked) {
    return new MacroError(
      "UNSUPPORTED",
      `${name} cannot be found: no type library describes this object for scripts.`,
      "It can still be passed as an argument. To read it, look for a member that returns an array or a known " +
        "interface. For an add-in's object, name its type library in the libraries option of connect.",
    );
  }
  const names = isBlind
    ? nearest(
        name,
        interfacesOf(connection).flatMap((type) => type.names()),
      )
        .slice(0, MOST_GUESSES)
        .filter((near) => reference.dispidOf(near, name) !== undefined)
    : found.flatMap((owner) => owner.names());
  const homes = `${owners
    .slice(0, 5)
    .map((owner) => owner.name)
    .join(", ")}${owners.length > 5 ? " and others" : ""}`;
  const hint =
    owners.length > 0
      ? `${name} belongs to ${homes}.` +
        (unasked
          ? " The object cannot be asked for that until a repair of SolidWorks registers its type library."
          : "")
      : suggest(name, names, "Check the name in the API help. It may belong to a later release.");
  const hresult = HRESULT.DISP_E_UNKNOWNNAME;
  return new MacroError(
    "UNKNOWN_NAME",
    `${found.map((owner) => owner.name).join(" / ") || "This object"} has no member ${name}: ${describeHresult(hresult)}.`,
    hint,
    hresult,
  );
}
