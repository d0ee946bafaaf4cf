import { list } from "../list.js";
import type { ComObject } from "../types.js";
import { refused, statusName } from "./outcomes.js";
import { modelOf } from "./shapes.js";

/** In kilograms and metres, in the document's default coordinate system. */
export interface MassProperties {
  readonly mass: number;
  readonly volume: number;
  readonly surfaceArea: number;
  readonly centerOfMass: [x: number, y: number, z: number];
  /** Moments of inertia, taken at the centre of mass. */
  readonly inertia: Readonly<Record<"xx" | "yy" | "zz" | "xy" | "zx" | "yz", number>>;
}

type Three = [number, number, number];
type Values = [...center: Three, ...size: Three, ...moments: Three, ...products: Three];
const VALUE_COUNT = 12;
const DEFAULT_ACCURACY = 1;

/**
 * The mass properties of a whole part or assembly, without its suppressed components.
 *
 * @throws MacroError with the code CALL_FAILED, whose `reasons` hold a name of swMassPropertiesStatus_e.
 */
export function massProperties(document: ComObject): MassProperties {
  const model = modelOf("massProperties", document);
  const [result, status] = model.Extension.GetMassProperties2(DEFAULT_ACCURACY, false);
  const values = list(result, "number");
  if (status !== 0 || values.length < VALUE_COUNT) {
    const reasons = status === 0 ? [] : [statusName(model, "swMassPropertiesStatus_e", status)];
    throw refused(`${model.GetTitle()} has no mass properties`, reasons);
  }
  const [x, y, z, volume, surfaceArea, mass, xx, yy, zz, xy, zx, yz] = values as Values;
  return { mass, volume, surfaceArea, centerOfMass: [x, y, z], inertia: { xx, yy, zz, xy, zx, yz } };
}
