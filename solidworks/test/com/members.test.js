import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { inspect } from "node:util";
import { cast, connect, constants, supports } from "solidworks-macros";
import { fails, useStandIn } from "./support.js";

describe("members", () => {
  useStandIn();
  let sw, model;
  before(() => {
    sw = connect();
    model = sw.ActiveDoc;
  });
  const logOf = (run) => {
    sw.TakeLog();
    run();
    return sw.TakeLog().split(",").slice(0, -1);
  };

  it("a property is one get, and a method one call", () => {
    for (const name of ["Extension", "SelectionManager", "FeatureManager", "SketchManager"]) {
      assert.deepEqual(
        logOf(() => model[name]),
        [`2 ${name}`],
      );
    }
    assert.deepEqual(
      logOf(() => model.GetEquationMgr()),
      ["1 GetEquationMgr"],
    );
  });

  it("nothing is invoked to look a member up, to test for it or to print an object", () => {
    const math = sw.GetMathUtility();
    const log = logOf(() => {
      assert.equal(inspect(math.CreatePoint), "[Function: IMathUtility.CreatePoint]");
      assert.deepEqual(["CreatePoint" in math, "Extension" in math], [true, false]);
      assert.deepEqual(
        [inspect(math), `${math}`, JSON.stringify(math)],
        ["[IMathUtility]", "[IMathUtility]", "{}"],
      );
      fails(() => math.Nonsense, "UNKNOWN_NAME");
    });
    assert.deepEqual(log, []);
  });

  it("an object can be awaited", async () => assert.equal(await Promise.resolve(model), model));

  it("plain and indexed properties are read and set", () => {
    const equations = model.GetEquationMgr();
    equations.Equation.set(1, '"myVar" = 42');
    assert.deepEqual([equations.Equation(0), equations.Equation(1)], ['"width" = 10', '"myVar" = 42']);
    const point = sw.GetMathUtility().CreatePoint([1, 2, 3]);
    point.ArrayData = [4, 5, 6.5];
    assert.deepEqual(point.ArrayData, [4, 5, 6.5]);
  });

  it("out parameters follow the result", () => {
    const [plane, type] = model.FeatureByName("Sketch1").GetSpecificFeature2().GetReferenceEntity();
    assert.deepEqual([plane.Name, type], ["Front Plane", 4]);
    assert.deepEqual(sw.OpenDoc6("missing", 1, 0, ""), [null, 2, 128]);
    assert.deepEqual(model.Extension.GetMassProperties2(1, true), [undefined, 2]);
    assert.deepEqual(sw.GetBuildNumbers2(), ["build 0", "build 1", "build 2"]);
  });

  it("in-out parameters carry values both ways", () => {
    const [text, item, feature] = sw.Exchange("first", [1.5, 2]);
    assert.deepEqual([text, item, feature.Name], ["0x2005 1.5,2", ["first", "second"], "Fresh"]);
    assert.deepEqual(sw.Exchange().slice(0, 2), ["0x0 undefined", ["", "second"]]);
  });

  it("an object offers the members of all its interfaces", () => {
    assert.equal(model.FeatureByName("Sketch1").Select4(false, null), true);
    assert.equal(inspect(model.FeatureByName("Sketch1")), "[IEntity / IFeature]");
  });

  it("a name on two interfaces means the object's own, whatever came before, until it is cast", () => {
    const feature = model.FeatureByName("Sketch1");
    feature.Select4(false, null);
    assert.deepEqual([feature.GetType(), cast(feature, "IEntity").GetType()], [78, 22]);
  });

  it("a DISPID is sent to the interface that declares it", () => {
    const sketch = model.FeatureByName("Sketch1").GetSpecificFeature2();
    assert.equal(sketch.Name, "Sketch1");
    assert.equal(sketch.GetReferenceEntity()[1], 4);
    assert.equal(sw.GetSketchAsFeature().Name, "Sketch1");
    const callout = model.Extension.CreateCallout();
    const namesake = cast(callout, "IStandInNamesake");
    const labels = [callout, namesake, cast(namesake, "ICallout")].map(({ Label }) => Label);
    assert.deepEqual(labels, ["note", "namesake", "note"]);
  });

  it("cast and supports ask the object", () => {
    assert.deepEqual(
      [supports(model, "IPartDoc"), supports(model, "ISketch"), supports(null, "ISketch")],
      [true, false, false],
    );
    fails(() => cast(model, "ISketch"), "BAD_ARGUMENT", "IModelDoc2", "not ISketch", "E_NOINTERFACE");
    fails(() => cast(model, "PartDoc"), "UNKNOWN_NAME", "Did you mean IPartDoc?");
    fails(() => cast(model.SketchManager.ActiveSketch, "ISketch"), "BAD_ARGUMENT", "returns null");
  });

  it("a misspelt member suggests the right one", () => {
    const { Extension } = model;
    const named = ["IModelDocExtension has no member SelectById2", "DISP_E_UNKNOWNNAME"];
    fails(() => Extension.SelectById2, "UNKNOWN_NAME", ...named, "Did you mean SelectByID2?");
    fails(() => model.FeatureByName("Sketch1").GetTypName2, "UNKNOWN_NAME", "Did you mean GetTypeName2?");
    fails(() => (sw.visible = true), "UNKNOWN_NAME", "Did you mean Visible?");
    fails(() => model.SelectByID2, "UNKNOWN_NAME", "belongs to IModelDocExtension");
  });

  it("misuse says what to do", () => {
    const equations = model.GetEquationMgr();
    fails(() => (equations.Equation = "x"), "BAD_ARGUMENT", "Equation.set(Index, value)");
    fails(() => equations.Equation(1, "x"), "BAD_ARGUMENT", "Equation.set(Index, value)");
    fails(() => (model.Extension = null), "BAD_ARGUMENT", "IModelDoc2.Extension is read-only");
    fails(() => (model.GetTitle = "x"), "BAD_ARGUMENT", "is a method");
    fails(() => sw.GetMathUtility().ICreatePoint(1), "UNSUPPORTED", "Use CreatePoint");
    fails(() => sw.IGetPoints(1), "UNSUPPORTED", "Use GetPoints");
    fails(() => sw.GetMystery().Name, "UNSUPPORTED", "no type library describes");
  });

  it("the server's refusals name the member, the parameter and the HRESULT", () => {
    const thrown = fails(() => sw.Fail("No licence"), "CALL_FAILED", "IStandIn.Fail", "No licence", "E_FAIL");
    assert.equal(thrown.hresult, 0x80004005);
    const wanted = [
      "IMathUtility.CreatePoint",
      "parameter 1 (ArrayDataIn)",
      "number[]",
      "DISP_E_TYPEMISMATCH",
    ];
    fails(() => sw.GetMathUtility().CreatePoint(["1"]), "CALL_FAILED", ...wanted);
  });

  it("constants are grouped by enum, and numbers give their names", () => {
    const { swSelectType_e, swDocumentTypes_e, standInMode_e, standInRelease_e } = constants(sw);
    assert.deepEqual([swSelectType_e.swSelDATUMPLANES, standInMode_e.standInLoud], [4, 2]);
    assert.deepEqual(
      { ...swDocumentTypes_e },
      { swDocNONE: 0, swDocPART: 1, swDocASSEMBLY: 2, swDocDRAWING: 3 },
    );
    const names = [swSelectType_e[4], swSelectType_e[-3], swSelectType_e[999], standInRelease_e[23]];
    assert.deepEqual(names, ["swSelDATUMPLANES", "swSelEVERYTHING", undefined, "standInMajor"]);
    assert.throws(() => (swSelectType_e.swSelFACES = 1), TypeError);
  });

  it("a misspelt constant is an error", () => {
    const all = constants(sw);
    fails(() => all.swSelectType_e.swSelDATUMPLANE, "UNKNOWN_NAME", "Did you mean swSelDATUMPLANES?");
    fails(() => all.swSelectType_e.swDocPART, "UNKNOWN_NAME", "swDocumentTypes_e.swDocPART");
    fails(() => all.swSelDATUMPLANES, "UNKNOWN_NAME", "swSelectType_e.swSelDATUMPLANES");
    fails(() => all.swSelectType, "UNKNOWN_NAME", "Did you mean swSelectType_e?");
  });
});
