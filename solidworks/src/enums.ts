// Constants, grouped by their enum and read from the type library on first use.
import type { Enum, Library } from "./com/model.js";
import { MacroError, isReadByRuntime, suggest } from "./errors.js";

/** Makes a misspelt name an error. As `undefined` it would compare unequal to everything, in silence. */
function strict<T extends object>(target: T, complain: (name: string) => MacroError): T {
  return new Proxy(Object.freeze(target), {
    get(_, key) {
      if (typeof key === "symbol" || key in target || isReadByRuntime(key) || /^-?\d+$/.test(key)) {
        return Reflect.get(target, key) as unknown;
      }
      throw complain(key);
    },
  });
}

function enumObject(type: Enum, all: readonly Enum[]): object {
  const values = type.values();
  const object: object = Object.fromEntries(values);
  for (const [name, value] of values) {
    if (!(value in object)) Object.defineProperty(object, value, { value: name });
  }
  return strict(object, (name) => {
    const hint = homeOf(name, all) ?? suggest(name, values.keys(), `"swmacro show ${type.name}" lists them.`);
    return new MacroError("UNKNOWN_NAME", `${type.name} has no constant ${name}.`, hint);
  });
}

function homeOf(constant: string, all: readonly Enum[]): string | undefined {
  const home = all.find((type) => type.mayHave(constant) && type.values().has(constant));
  return home && `Did you mean ${home.name}.${constant}?`;
}

export function enumsOf(libraries: readonly Library[]): Enum[] {
  return libraries.flatMap((library) => [...library.enums().values()]);
}

const made = new WeakMap<readonly Library[], object>();

export function constantsOf(libraries: readonly Library[]): object {
  const known = made.get(libraries);
  if (known) return known;
  const all = enumsOf(libraries);
  const groups = {};
  for (const type of all) {
    if (type.name in groups) continue;
    let group: object | undefined;
    Object.defineProperty(groups, type.name, {
      enumerable: true,
      get: () => (group ??= enumObject(type, all)),
    });
  }
  const constants = strict(groups, (name) => {
    const hint = homeOf(name, all) ?? suggest(name, Object.keys(groups), "Check the name in the API help.");
    return new MacroError("UNKNOWN_NAME", `There is no enum ${name}.`, hint);
  });
  made.set(libraries, constants);
  return constants;
}
