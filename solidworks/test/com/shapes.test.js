// The awkward shapes of the real API.
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { inspect } from "node:util";
import {
  cast,
  connect,
  constants,
  createObject,
  list,
  openDocument,
  same,
  supports,
} from "solidworks-macros";
import { documents, fails, swmacro, useStandIn, warningsOf } from "./support.js";

const VENDOR = "C:\\Program Files\\Vendor\\tool.tlb";

describe("shapes", () => {
  useStandIn(33);
  let sw, empty, block, assembly, sketch;
  before(() => {
    sw = connect();
    empty = sw.ActiveDoc;
    const at = documents({ "block.SLDPRT": { block: [2, 4, 6] }, "top.SLDASM": {} });
    [block, assembly] = ["block.SLDPRT", "top.SLDASM"].map((name) => openDocument(sw, at(name)));
    sketch = empty.FeatureByName("Sketch1").GetSpecificFeature2();
  });
  const edges = () => list(block.GetBodies2(0, true))[0].GetEdges();

  it("an Empty with no twin stays undefined, and list makes an array of anything", () => {
    assert.deepEqual([empty.GetBodies2(0, true), sketch.GetSketchSegments()], [undefined, undefined]);
    const cases = [
      [undefined, []],
      [null, []],
      [0, [0]],
      ["", [""]],
      [["a"], ["a"]],
      [Uint8Array.of(1), [1]],
    ];
    for (const [value, items] of cases) assert.deepEqual(list(sw.Echo(value)), items);
    assert.deepEqual(list(empty.GetBodies2(0, true), "IBody2"), []);
    assert.deepEqual(list(block.Extension.CreateMassProperty().CenterOfMass, "number"), [1, 2, 3]);
    assert.equal(sw.Describe(list(sw.Echo(Int32Array.of(1, 2)), "number")), "0x2003 1,2");
  });

  it("list checks the kind that a macro states", () => {
    assert.equal(list(edges(), "IEdge")[11].GetID(), 11);
    assert.equal(inspect(list(sw.Echo([null, block]), "IPartDoc")), "[ null, [IPartDoc] ]");
    fails(() => list(edges(), "IBody2"), "BAD_ARGUMENT", "item 0", "is IEdge, not IBody2");
    fails(() => list(edges(), "number"), "BAD_ARGUMENT", "item 0 is [IEdge]");
    fails(() => list([1], "IEdge"), "BAD_ARGUMENT", "item 0 is 1");
    fails(() => list(edges(), "Edge"), "UNKNOWN_NAME", "Did you mean IEdge?");
    fails(() => list(block.GetBodies2), "BAD_ARGUMENT", "IPartDoc.GetBodies2", "parentheses");
  });

  it("members whose twin misleads are corrected", () => {
    assert.deepEqual(sw.GetNote().GetTextPoint2(), [0.1, 0.2, 0]);
    const packed = [...new Float64Array(Int32Array.of(2, 4, 5, 1).buffer)];
    assert.deepEqual(sw.GetModeler().CreatePCurve(null, packed, [0], [0]).ArrayData, [2, 4, 5, 1]);
  });

  it("members that want integers and have no twin get them", () => {
    const copy = (orientation) =>
      assembly.CopyWithMates2([], [true], [], [1], [true], [true], [true], orientation);
    assert.equal(copy([1]), true);
    fails(() => copy([0.5]), "BAD_ARGUMENT", "Orientation", "array of long");
    const mirrors = assembly.MirrorComponents3(
      null,
      [],
      [3],
      false,
      [],
      false,
      [],
      0,
      "",
      "",
      0,
      false,
      false,
      false,
    );
    assert.equal(mirrors[0].Name2, "Mirror3");
    assert.equal(empty.Extension.FindTrackedObjects(1, null, [4], [1])[0].Name, "Sketch1");
    fails(() => copy(Float64Array.of(1)), "CALL_FAILED", "DISP_E_TYPEMISMATCH");
  });

  it("withOutputs reads what is written through [in] pointers", (t) => {
    const warnings = warningsOf(t, () => {
      assert.deepEqual(sketch.GetSplineCount.withOutputs(), [2, 7]);
      assert.deepEqual(assembly.EditPart2.withOutputs(true, false), [0, -2]);
      const light = empty.GetAmbientLightProperties.withOutputs("Ambient");
      assert.deepEqual(light, [true, 0.25, 0.5, 0.75, 255, true, false]);
    });
    assert.deepEqual(warnings, []);
    fails(() => sketch.GetSplineCount(), "BAD_ARGUMENT", "ISketch.GetSplineCount.withOutputs()");
  });

  it("a plain call keeps its plain result, and warns once of an output that is lost", (t) => {
    assert.deepEqual(
      warningsOf(t, () => sketch.GetSplineCount(7)),
      [],
    );
    const warnings = warningsOf(t, () =>
      assert.deepEqual(
        [0, 0].map((n) => sketch.GetSplineCount(n)),
        [2, 2],
      ),
    );
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /wrote to PointCount.*withOutputs/);
  });

  it("same knows one object through any interface, and asks SolidWorks about two", () => {
    const feature = empty.FeatureByName("Sketch1");
    const [first, second] = [edges(), edges()];
    const alike = [
      [feature, cast(feature, "IEntity")],
      [assembly, connect().ActiveDoc],
      [first[3], second[3]],
      [null, null],
    ];
    const unlike = [
      [first[3], second[4]],
      [empty, block],
      [empty, null],
      [sw, createObject("Scripting.Dictionary")],
    ];
    assert.deepEqual(
      [...alike, ...unlike].map(([a, b]) => same(a, b)),
      [...alike.map(() => true), ...unlike.map(() => false)],
    );
    fails(() => same(empty, "Part1"), "BAD_ARGUMENT", "wants a COM object");
  });

  it("an interface without IDispatch is refused, and never called", () => {
    const [old, halfOld] = [sw.GetOldCurve(), sw.GetHalfOldCurve()];
    for (const use of [() => old.GetOrder(), () => halfOld.GetOrder(), () => cast(halfOld, "IOldCurve")]) {
      fails(use, "UNSUPPORTED", "IOldCurve is an interface without IDispatch");
    }
    fails(() => cast(block, "IEnumBodies2"), "UNSUPPORTED", "IEnumBodies2 is an interface without IDispatch");
    assert.deepEqual([inspect(old), halfOld.ArrayData], ["[IOldCurve]", [0]]);
  });

  it("the libraries of Simulation, Routing and Costing load where they are installed", () => {
    const { swsStandIn_e, swStandInRoute_e, swcStandIn_e } = constants(sw);
    assert.deepEqual(
      [swsStandIn_e[5], swStandInRoute_e[6], swcStandIn_e[7]],
      ["swsStandInStatic", "swStandInPipe", "swcStandInSheet"],
    );
    assert.equal(sw.GetAddInObject("ICwAddincallback").Version, "ICwAddincallback 1");
    assert.match(
      swmacro("show", "ICwAddincallback").stdout,
      /2025\/english\/api\/cworksapi\/SolidWorks\.Interop\.cosworks~/,
    );
  });

  it("any other library loads by its path", () => {
    fails(() => sw.GetAddInObject("IVendorTool").Vendor, "UNSUPPORTED", "libraries option");
    const tool = connect({ libraries: [VENDOR] }).GetAddInObject("IVendorTool");
    assert.deepEqual([tool.Version, supports(tool, "IVendorTool")], ["IVendorTool 1", true]);
    fails(() => connect({ libraries: ["C:\\none.tlb"] }), "NOT_INSTALLED", "C:\\none.tlb");
    const { stdout } = swmacro("show", "IVendorTool", "--library", VENDOR);
    assert.equal(stdout, "IVendorTool (interface)\n  readonly Version: string;\n");
  });
});
