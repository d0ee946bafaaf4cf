// What the VARIANTs of well-used members hold, where there is no twin to say or the twin misleads. The source is
// each member's page in the API help.
import { type Library, type Member, type Signature, type Type, VT } from "./model.js";

const PLAIN: Partial<Record<string, number>> = {
  double: VT.R8,
  long: VT.I4,
  string: VT.BSTR,
  object: VT.DISPATCH,
};

/** By parameter, or `result`: the elements' plain type, or their interface. */
type Elements = Partial<Record<string, string>>;

const KNOWN: Partial<Record<string, Elements>> = {
  "IAssemblyDoc.CopyWithMates2": { Orientation: "long" },
  "IAssemblyDoc.GetComponents": { result: "IComponent2" },
  "IAssemblyDoc.MirrorComponents3": { result: "IComponent2", ComponentOrientations: "long" },
  "IBody2.GetFaces": { result: "IFace2" },
  "IComponent2.GetChildren": { result: "IComponent2" },
  // Some are IMate2, and some IMateInPlace.
  "IComponent2.GetMates": { result: "object" },
  "ICustomPropertyManager.GetNames": { result: "string" },
  "IDimension.GetSystemValue3": { result: "double" },
  "IDrawingDoc.GetSheetNames": { result: "string" },
  "IFeatureManager.GetFeatures": { result: "IFeature" },
  "IMassProperty.CenterOfMass": { result: "double" },
  "IMassProperty2.CenterOfMass": { result: "double" },
  "IModelDoc2.GetConfigurationNames": { result: "string" },
  "IModelDocExtension.FindTrackedObjects": { result: "object", TypesFilter: "long", TrackingIDs: "long" },
  "IModelDocExtension.GetMassProperties2": { result: "double" },
  // The twins take four integers, but these take them packed into two doubles.
  "IModeler.CreateBsplineCurve": { Props: "double" },
  "IModeler.CreatePCurve": { Props: "double" },
  // The twin returns an IMathPoint.
  "INote.GetTextPoint2": { result: "double" },
  "IPartDoc.GetBodies2": { result: "IBody2" },
  "ISheet.GetViews": { result: "IView" },
  "ISketch.GetSketchSegments": { result: "ISketchSegment" },
  "ISketchManager.CreateCornerRectangle": { result: "ISketchSegment" },
  "ISldWorks.GetDocuments": { result: "IModelDoc2" },
};

/** Runs after `learnFromTwins`, and overrules it. */
export function correctKnownMembers(members: ReadonlyMap<string, Member>, library: Library): void {
  for (const member of members.values()) {
    const signature = member.method ?? member.get;
    const known = signature && KNOWN[signature.label];
    if (known) member[member.method ? "method" : "get"] = correct(signature, known, library);
  }
}

function correct(signature: Signature, known: Elements, library: Library): Signature {
  const fix = (type: Type, place: string): Type => {
    const name = Object.entries(known).find(([key]) => key.toLowerCase() === place.toLowerCase())?.[1];
    if (name === undefined || type.vt !== VT.VARIANT) return type;
    const element = { vt: PLAIN[name] ?? VT.DISPATCH, interface: library.interfaces().get(name) };
    return type.element ? { vt: VT.VARIANT, element } : { vt: VT.VARIANT, holds: element };
  };
  return {
    ...signature,
    params: signature.params.map((param) => ({ ...param, type: fix(param.type, param.name) })),
    result: fix(signature.result, "result"),
  };
}
