import { MacroError } from "../errors.js";
import { list } from "../list.js";
import { checkOptions } from "../options.js";
import type { ComObject } from "../types.js";
import { constant, refused, statusName } from "./outcomes.js";
import { type Dimension, type Model, modelOf, requireText } from "./shapes.js";

function dimensionOf(caller: string, model: Model, name: string): Dimension {
  requireText(caller, "a dimension's name", name);
  const dimension = model.Parameter(name);
  if (dimension !== null) return dimension;
  throw new MacroError(
    "UNKNOWN_NAME",
    `${model.GetTitle()} has no dimension ${name}.`,
    'Give it with its feature, as in "D1@Sketch1". Select it in SolidWorks to see that name.',
  );
}

/** A dimension such as "D1@Sketch1" in the active configuration, in metres or radians. */
export function getDimension(document: ComObject, name: string): number {
  const model = modelOf("getDimension", document);
  const active = constant(model, "swInConfigurationOpts_e.swThisConfiguration");
  const [value] = list(dimensionOf("getDimension", model, name).GetSystemValue3(active, undefined), "number");
  if (value === undefined) throw refused(`${name} has no value`, []);
  return value;
}

/**
 * Sets a dimension in metres or radians, in the active configuration or in all. `rebuild` then updates the model.
 *
 * @example setDimension(model, "D1@Sketch1", mm(25));
 * @throws MacroError with the code CALL_FAILED, whose `reasons` hold a name of swSetValueReturnStatus_e.
 */
export function setDimension(
  document: ComObject,
  name: string,
  value: number,
  options: { readonly allConfigurations?: boolean } = {},
): void {
  const model = modelOf("setDimension", document);
  checkOptions("setDimension", options, ["allConfigurations"]);
  const scope = options.allConfigurations
    ? "swSetValue_InAllConfigurations"
    : "swSetValue_InThisConfiguration";
  const which = constant(model, `swSetValueInConfiguration_e.${scope}`);
  const status = dimensionOf("setDimension", model, name).SetSystemValue3(value, which, undefined);
  if (status !== 0)
    throw refused(`${name} was not changed`, [statusName(model, "swSetValueReturnStatus_e", status)]);
}
