/// <reference lib="esnext.disposable" preserve="true" />
import type { ISldWorks } from "./api.js";
import { attach } from "./attach.js";
import { classOf, createInstance } from "./com/activation.js";
import { show } from "./com/convert.js";
import { HRESULT } from "./com/hresult.js";
import { selfDescriptionOf } from "./com/identity.js";
import { view } from "./com/object.js";
import { Reference } from "./com/reference.js";
import { MacroError } from "./errors.js";
import { DEFAULT_BUSY_TIMEOUT, checkOptions } from "./options.js";
import type { CallOptions, ComObject, ConnectOptions } from "./types.js";

export type { Constants, Events, IComponent2, IFeature, IModelDoc2, ISldWorks, Interfaces } from "./api.js";
export { batch } from "./batch.js";
export { type ErrorCode, MacroError } from "./errors.js";
export { type Subscription, on, waitForEvents } from "./events.js";
export { list } from "./list.js";
export { cast, constants, same, supports } from "./objects.js";
export type { CallOptions, ComObject, ConnectOptions, Enum, NumberArray, Variant } from "./types.js";

export { getDimension, setDimension } from "./jobs/dimensions.js";
export { closeDocument, openDocument, rebuild, saveDocument } from "./jobs/documents.js";
export { equations, setEquation } from "./jobs/equations.js";
export { exportDocument } from "./jobs/export.js";
export { massProperties } from "./jobs/mass.js";
export { customProperties } from "./jobs/properties.js";
export { components, features, subFeatures } from "./jobs/tree.js";
export { degrees, inches, mm, toDegrees, toInches, toMm } from "./jobs/units.js";

/**
 * Attaches to the running SolidWorks. It starts one only with `launch: true`.
 *
 * @throws MacroError with the code NOT_WINDOWS, NOT_INSTALLED, NOT_RUNNING, SEVERAL_RUNNING or BUSY.
 */
export function connect(options: ConnectOptions = {}): ISldWorks {
  checkOptions("connect", options, ["year", "processId", "launch", "busyTimeout", "libraries"]);
  return attach(options);
}

/**
 * VBA's `CreateObject`, for a component that has a type library, such as "Scripting.FileSystemObject".
 * Its objects follow the same rules as those of SolidWorks.
 */
export function createObject(progId: string, options: CallOptions = {}): ComObject {
  checkOptions("createObject", options, ["busyTimeout"]);
  const example = 'A ProgID looks like "Scripting.FileSystemObject".';
  if (typeof progId !== "string") {
    throw new MacroError("BAD_ARGUMENT", `createObject wants a ProgID, but got ${show(progId)}.`, example);
  }
  if (/^SldWorks\.Application\b/i.test(progId)) {
    throw new MacroError(
      "BAD_ARGUMENT",
      "createObject is for other programs.",
      "Use connect({ launch: true }).",
    );
  }
  const clsid = classOf(progId);
  if (!clsid) {
    const cause = `No COM component is installed as ${show(progId, Infinity)}.`;
    throw new MacroError("NOT_INSTALLED", cause, `Check the spelling. ${example}`, HRESULT.CO_E_CLASSSTRING);
  }
  const peer = { name: progId, busyTimeout: options.busyTimeout ?? DEFAULT_BUSY_TIMEOUT };
  const created = new Reference(createInstance(peer, clsid), { ...peer, libraries: [] }, undefined);
  const own = selfDescriptionOf(created);
  const object = view(created, undefined, {
    ...peer,
    libraries: own ? [own.library] : [],
    describesItself: true,
  });
  created.release();
  return object;
}
