// Walking a document's features and an assembly's components.
import type { IComponent2, IFeature } from "../api.js";
import { MacroError } from "../errors.js";
import { list } from "../list.js";
import { checkOptions } from "../options.js";
import type { ComObject, Variant } from "../types.js";
import { isOfType } from "./documents.js";
import { constant } from "./outcomes.js";
import { type Component, type Feature, modelOf, viewed } from "./shapes.js";

function* chain(
  first: ComObject | null,
  next: (feature: Feature) => ComObject | null,
): Generator<IFeature, void> {
  for (let object = first; object !== null;) {
    const feature = viewed("features", object, "IFeature") as Feature;
    // The next is fetched first, so that the loop's body may delete or release this one.
    object = next(feature);
    yield feature;
  }
}

/** The features of a document, in the order of its tree. */
export function features(document: ComObject): Generator<IFeature, void> {
  return chain(modelOf("features", document).FirstFeature(), (feature) => feature.GetNextFeature());
}

/** The features directly under a feature, such as the mates in their folder. */
export function subFeatures(feature: ComObject): Generator<IFeature, void> {
  const parent = viewed("subFeatures", feature, "IFeature") as Feature;
  return chain(parent.GetFirstSubFeature(), (child) => child.GetNextSubFeature());
}

export interface Instance {
  readonly component: IComponent2;
  /** The subassemblies that it lies in, outermost first. Empty at the top level. */
  readonly parents: readonly IComponent2[];
}

/**
 * Every component of an assembly's active configuration, each subassembly before its own. Suppressed ones are left
 * out unless `suppressed` is set. SolidWorks gives siblings in no fixed order.
 */
export function components(
  assembly: ComObject,
  options: { readonly suppressed?: boolean } = {},
): Generator<Instance, void> {
  const model = modelOf("components", assembly);
  checkOptions("components", options, ["suppressed"]);
  if (!isOfType(model, "swDocASSEMBLY")) {
    throw new MacroError(
      "BAD_ARGUMENT",
      `components: ${model.GetTitle()} is not an assembly.`,
      "Open an assembly.",
    );
  }
  const suppressed = constant(model, "swComponentSuppressionState_e.swComponentSuppressed");
  function* walk(children: Variant, parents: IComponent2[]): Generator<Instance, void> {
    for (const child of list(children, "object")) {
      const component = viewed("components", child, "IComponent2") as Component;
      if (!options.suppressed && component.GetSuppression() === suppressed) continue;
      yield { component, parents };
      yield* walk(component.GetChildren(), [...parents, component]);
    }
  }
  return walk(model.GetComponents(true), []);
}
