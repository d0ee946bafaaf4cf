import { list } from "../list.js";
import type { ComObject } from "../types.js";
import { requireConfiguration } from "./documents.js";
import { constant, refused, statusName } from "./outcomes.js";
import { modelOf, requireText } from "./shapes.js";

/** The custom properties of a document or of one configuration. Each call goes to SolidWorks. */
export interface CustomProperties {
  names(): string[];
  /** The value as SolidWorks evaluates it, or undefined if there is no such property. */
  get(name: string): string | undefined;
  /** The value as it was typed, with any link such as `"SW-Mass"` left in. */
  expression(name: string): string | undefined;
  /** A property that exists keeps its type, and a new one is text. */
  set(name: string, value: string): void;
  /** False if there was none. */
  delete(name: string): boolean;
}

/**
 * The document's own custom properties, or those of a configuration.
 *
 * @example customProperties(model).set("Revision", "B");
 */
export function customProperties(document: ComObject, configuration = ""): CustomProperties {
  const model = modelOf("customProperties", document);
  if (configuration !== "") requireText("customProperties", "a configuration's name", configuration);
  requireConfiguration(model, configuration);
  const manager = model.Extension.CustomPropertyManager(configuration);
  const read = (name: string): { text: string; value: string } | undefined => {
    const [status, text, value] = manager.Get5(name, false);
    const isAbsent = status === constant(model, "swCustomInfoGetResult_e.swCustomInfoGetResult_NotPresent");
    return isAbsent ? undefined : { text, value };
  };
  /** In each of these enums, 0 is success. */
  const check = (name: string, group: string, status: number): void => {
    if (status !== 0)
      throw refused(`The property ${name} was not changed`, [statusName(model, group, status)]);
  };
  return {
    names: () => list(manager.GetNames(), "string"),
    get: (name) => read(name)?.value,
    expression: (name) => read(name)?.text,
    set(name, value) {
      requireText("set", "a property's name", name);
      const status = manager.Set2(name, value);
      if (status === constant(model, "swCustomInfoSetResult_e.swCustomInfoSetResult_NotPresent")) {
        const text = constant(model, "swCustomInfoType_e.swCustomInfoText");
        const ifNew = constant(model, "swCustomPropertyAddOption_e.swCustomPropertyOnlyIfNew");
        check(name, "swCustomInfoAddResult_e", manager.Add3(name, text, value, ifNew));
      } else {
        check(name, "swCustomInfoSetResult_e", status);
      }
    },
    delete(name) {
      const status = manager.Delete2(name);
      if (status === constant(model, "swCustomInfoDeleteResult_e.swCustomInfoDeleteResult_NotPresent"))
        return false;
      check(name, "swCustomInfoDeleteResult_e", status);
      return true;
    },
  };
}
