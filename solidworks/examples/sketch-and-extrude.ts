// Makes a new part, a block of 100 by 50 by 20 mm: swmacro run sketch-and-extrude.ts
import { cast, connect, constants, features, list, mm } from "solidworks-macros";

const sw = connect();
const { swEndConditions_e, swStartConditions_e, swUserPreferenceStringValue_e } = constants(sw);
const template = sw.GetUserPreferenceStringValue(swUserPreferenceStringValue_e.swDefaultTemplatePart);
const created = sw.NewDocument(template, 0, 0, 0);
if (created === null) throw new Error("Choose a part template under Options > Default Templates.");
const model = cast(created, "IModelDoc2");

// The first plane is the front one, whatever the language calls it.
const plane = [...features(model)].find((feature) => feature.GetTypeName2() === "RefPlane");
if (!plane?.Select2(false, 0)) throw new Error("The template has no plane to sketch on.");

const sketcher = model.SketchManager;
sketcher.InsertSketch(true);
const sides = list(sketcher.CreateCornerRectangle(0, 0, 0, mm(100), mm(50), 0));
sketcher.InsertSketch(true);

const blind = swEndConditions_e.swEndCondBlind;
// prettier-ignore
const boss = model.FeatureManager.FeatureExtrusion3(
  true, false, false, // one direction, not flipped
  blind, blind, mm(20), 0, // the end and depth of each direction
  false, false, false, false, 0, 0, // no draft
  false, false, false, false, // no offset from a surface
  true, true, true, // merge with every body
  swStartConditions_e.swStartSketchPlane, 0, false,
);
if (boss === null) throw new Error("SolidWorks did not extrude the sketch.");
console.log(`Made ${boss.Name} from ${sides.length} lines in ${model.GetTitle()}`);
