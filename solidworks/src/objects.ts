// What a macro can ask of any object: its interfaces, its identity and its constants.
import type { Constants, ISldWorks, Interfaces } from "./api.js";
import { show } from "./com/convert.js";
import { HRESULT, describeHresult } from "./com/hresult.js";
import { answersTo, has, identify, identityOf, notForScripts, unregistered } from "./com/identity.js";
import type { Interface } from "./com/model.js";
import { viewAs } from "./com/object.js";
import { type Reference, referenceOf } from "./com/reference.js";
import { constantsOf } from "./enums.js";
import { MacroError, suggest } from "./errors.js";
import { installedRelease, librariesOf } from "./release.js";
import type { ComObject, Variant } from "./types.js";

/**
 * The constants of the release that `source` belongs to, or of the newest installed, grouped by enum.
 * A number gives its name back: `swSelectType_e[4]` is "swSelDATUMPLANES".
 */
export function constants(source?: ComObject): Constants {
  const libraries =
    source === undefined
      ? librariesOf(installedRelease(undefined).year)
      : requireObject("constants", source).connection.libraries;
  if (libraries.length > 0) return constantsOf(libraries);
  throw new MacroError(
    "UNSUPPORTED",
    "constants: no type library describes this object.",
    "Pass the application.",
  );
}

/**
 * The same object through another of its interfaces, as VBA's `Set face = thing` after `Dim face As Face2`.
 *
 * @throws MacroError with the code BAD_ARGUMENT if the object does not have that interface.
 */
export function cast<Name extends keyof Interfaces>(object: Variant, name: Name): Interfaces[Name] {
  return castFor("cast", object, name) as Interfaces[Name];
}

/** `cast` on behalf of `caller`, whose name is then the one in an error. */
export function castFor(caller: string, object: unknown, name: string): ComObject {
  const reference = requireObject(caller, object);
  const wanted = interfaceNamed(reference, name);
  if (!wanted.hasDispatch() && !answersTo(reference, wanted)) throw notForScripts(wanted.name);
  const result = viewAs(reference, wanted);
  if (result !== undefined) return result;
  const found = identify(reference).map((one) => one.name);
  throw new MacroError(
    "BAD_ARGUMENT",
    `${caller}: this object is ${found.join(" / ") || "of no known interface"}, not ${wanted.name}: ` +
      `${describeHresult(HRESULT.E_NOINTERFACE)}.`,
    `Check first with supports(object, "${wanted.name}").`,
    HRESULT.E_NOINTERFACE,
  );
}

/**
 * Whether the object has that interface, as VBA's `TypeOf thing Is Face2`. False for null and undefined.
 *
 * @throws MacroError with the code NOT_INSTALLED if its type library is not registered and nothing else can tell.
 */
export function supports(object: Variant, name: keyof Interfaces): boolean {
  if (object === null || object === undefined) return false;
  const reference = requireObject("supports", object);
  const wanted = interfaceNamed(reference, name);
  const answer = has(reference, wanted);
  if (answer === undefined) throw unregistered(wanted, "supports cannot tell what this object is");
  return answer;
}

/** swObjectEquality.swObjectSame */
const SAME = 1;

/**
 * Whether both are one object. `===` cannot tell, since every call makes a new script object. This compares them
 * as VBA's `Is` does, and then asks `ISldWorks.IsSame`. Null is the same only as null.
 */
export function same(a: ComObject | null, b: ComObject | null): boolean {
  const [first, second] = [a, b].map((object) => (object === null ? null : requireObject("same", object)));
  if (!first || !second) return first === second;
  if (identityOf(first) === identityOf(second)) return true;
  const { application, processId } = first.connection;
  if (!application || processId !== second.connection.processId || !first.isDispatch || !second.isDispatch)
    return false;
  const app = application as ComObject & { IsSame(a: unknown, b: unknown): number };
  return app.IsSame(a, b) === SAME;
}

/** @internal Its type would make a macro's `tsc` need the declarations of Node. */
export function requireObject(caller: string, value: unknown): Reference {
  const reference = referenceOf(value);
  if (reference) return reference;
  throw new MacroError(
    "BAD_ARGUMENT",
    `${caller} wants a COM object, but got ${show(value)}.`,
    value === null
      ? "SolidWorks returns null when it finds nothing. Check the call that this came from."
      : "Pass an object that connect() or one of its members returned.",
  );
}

/** The SolidWorks that an object belongs to. */
export function applicationOf(caller: string, object: unknown): ISldWorks {
  const { application, name } = requireObject(caller, object).connection;
  if (application) return application;
  throw new MacroError(
    "BAD_ARGUMENT",
    `${caller} wants an object of SolidWorks, but got one of ${name}.`,
    "Pass an object that connect() or one of its members returned.",
  );
}

function interfaceNamed(reference: Reference, name: unknown): Interface {
  const typed = String(name);
  const { libraries } = reference.connection;
  for (const library of libraries) {
    const found = library.interfaces().get(typed);
    if (found) return found;
  }
  if (libraries.some((library) => library.cppInterfaces().has(typed))) throw notForScripts(typed);
  const names = libraries.flatMap((library) => [...library.interfaces().keys()]);
  const hint = suggest(typed, names, 'Give its name as a string, such as "IFace2".');
  throw new MacroError("UNKNOWN_NAME", `There is no interface ${typed}.`, hint);
}
