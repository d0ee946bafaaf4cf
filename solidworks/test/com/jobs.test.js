import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { afterEach, before, describe, it } from "node:test";
import * as api from "solidworks-macros";
import { SIGNATURES } from "../../dist/cli/expectations.js";
import { documents, fails, useStandIn, warningsOf } from "./support.js";

const PLATE = {
  block: [0.1, 0.2, 0.3],
  configurations: ["Default", "Long"],
  dimensions: { "D1@Sketch1": { Default: 0.1, Long: 0.5 }, "RD1@Sketch1": { Default: 1 } },
  driven: ["RD1@Sketch1"],
  properties: { "": { Number: "007", Count: 2, Label: 'No. $PRP:"Number"' }, Long: { Finish: "zinc" } },
};
const leaf = { file: "plate.SLDPRT" };
const FILES = {
  "plate.SLDPRT": PLATE,
  "broken.SLDPRT": { isBroken: true },
  "sheet.SLDDRW": { sheets: ["One", "Two"] },
  "top.SLDASM": {
    components: [
      { file: "top.SLDASM", components: [leaf, { ...leaf, state: 0 }] },
      { ...leaf, state: 1 },
    ],
  },
  "lacking.SLDASM": { components: [{ file: "gone.SLDPRT" }] },
};
const read = (path) => JSON.parse(readFileSync(path, "utf8"));

describe("jobs", () => {
  useStandIn();
  let sw;
  let at = documents(FILES);
  before(() => (sw = api.connect()));
  const opened = [];
  const open = (name, options) => opened[opened.push(api.openDocument(sw, at(name), options)) - 1];
  afterEach(() => {
    for (const model of opened.splice(0)) api.closeDocument(model, { discard: true });
    at = documents(FILES);
  });
  const refused = (run, reasons, ...patterns) =>
    assert.deepEqual(fails(run, "CALL_FAILED", ...reasons, ...patterns).reasons, reasons);

  it("open each kind by its extension, from the macro's own folder", (t) => {
    assert.deepEqual(
      ["plate.SLDPRT", "top.SLDASM", "sheet.SLDDRW"].map((name) => open(name).GetType()),
      [1, 2, 3],
    );
    const cwd = process.cwd();
    t.after(() => process.chdir(cwd));
    process.chdir(at(".."));
    assert.ok(api.same(api.openDocument(sw, relative(".", at("plate.SLDPRT"))), opened[0]));
  });

  it("name the bits of a failure to open", (t) => {
    refused(() => open("none.SLDPRT"), ["swFileNotFoundError"], "none.SLDPRT");
    open("plate.SLDPRT");
    refused(() => api.openDocument(sw, documents(FILES)("plate.SLDPRT")), ["swFileWithSameTitleAlreadyOpen"]);
    fails(() => open("plate.step"), "BAD_ARGUMENT", "LoadFile4");
    fails(() => open("plate.SLDPRT", { configuration: "Lnog" }), "UNKNOWN_NAME", "Did you mean Long?");
    assert.match(
      warningsOf(t, () => open("lacking.SLDASM")).join(),
      /opened with errors: swFileNotFoundError/,
    );
  });

  it("never close unsaved work unless told to", () => {
    const model = api.openDocument(sw, at("plate.SLDPRT"));
    api.customProperties(model).set("Number", "008");
    fails(() => api.closeDocument(model), "BAD_ARGUMENT", "unsaved changes");
    api.saveDocument(model);
    api.closeDocument(model);
    assert.deepEqual([read(at("plate.SLDPRT")).properties[""].Number, sw.GetDocumentCount()], ["008", 1]);
    fails(() => api.saveDocument(sw.ActiveDoc), "BAD_ARGUMENT", "Part1 has never been saved");
    refused(() => api.saveDocument(open("plate.SLDPRT", { readOnly: true })), ["swReadOnlySaveError"]);
  });

  it("export the whole of a document that is not the active one", () => {
    const [plate, drawing] = [open("plate.SLDPRT"), open("sheet.SLDDRW")];
    plate.FeatureByName("Sketch1").Select2(false, 0);
    for (const name of ["a.STEP", "a.stl", "new\\folder\\a.pdf"]) {
      assert.deepEqual(read(api.exportDocument(plate, at(name))), { of: "plate.SLDPRT" });
    }
    assert.deepEqual(read(api.exportDocument(drawing, at("b.dxf"))).sheets, ["One", "Two"]);
    assert.deepEqual(read(api.exportDocument(drawing, at("b.pdf"), { sheets: ["Two"] })).sheets, ["Two"]);
  });

  it("name the bits of a failure to export, and of its warnings", (t) => {
    const [plate, drawing] = [open("plate.SLDPRT"), open("sheet.SLDDRW")];
    const to = (model, name, options) => () => api.exportDocument(model, at(name), options);
    refused(to(drawing, "a@b.step"), ["swFileNameContainsAtSign", "swFileSaveAsInvalidFileExtension"]);
    refused(to(plate, "flat.dxf"), [], "sheet metal");
    fails(to(plate, "plate.SLDPRT"), "BAD_ARGUMENT", "names no format");
    fails(to(plate, "plate.SLDPRT\\a.step"), "BAD_ARGUMENT", "cannot be made");
    fails(to(plate, "a.pdf", { sheets: ["One"] }), "BAD_ARGUMENT", "only for a drawing");
    fails(to(drawing, "a.pdf", { sheets: ["Twoo"] }), "UNKNOWN_NAME", "Did you mean Two?");
    fails(to(plate.Extension, "a.pdf"), "BAD_ARGUMENT", "not IModelDoc2");
    assert.equal(existsSync(at("a.pdf")), false);
    assert.match(warningsOf(t, to(open("broken.SLDPRT"), "b.step")).join(), /swFileSaveWarning_RebuildError/);
  });

  it("read, set and delete custom properties", () => {
    const model = open("plate.SLDPRT");
    const own = api.customProperties(model);
    assert.deepEqual(
      [own.get("Label"), own.expression("Label"), own.get("Finish")],
      ["No. 007", 'No. $PRP:"Number"', undefined],
    );
    own.set("Größe", "");
    own.set("Count", "3");
    refused(() => own.set("Count", "many"), ["swCustomInfoSetResult_TypeMismatch"]);
    assert.deepEqual([own.delete("Label"), own.delete("Label")], [true, false]);
    assert.deepEqual(
      own.names().map((name) => `${name}=${own.get(name)}`),
      ["Number=007", "Count=3", "Größe="],
    );
    assert.equal(api.customProperties(model, "Long").get("Finish"), "zinc");
    fails(() => api.customProperties(model, "Wide one"), "UNKNOWN_NAME", "It has: Default, Long");
  });

  it("change a dimension, and rebuild", () => {
    const [model, broken] = [open("plate.SLDPRT", { configuration: "Long" }), open("broken.SLDPRT")];
    const saved = () => (api.saveDocument(model), read(at("plate.SLDPRT")).dimensions["D1@Sketch1"]);
    assert.equal(api.getDimension(model, "D1@Sketch1"), 0.5);
    api.setDimension(model, "D1@Sketch1", api.mm(250));
    assert.deepEqual(saved(), { Default: 0.1, Long: 0.25 });
    api.setDimension(model, "D1@Sketch1", 2, { allConfigurations: true });
    assert.deepEqual(saved(), { Default: 2, Long: 2 });
    api.rebuild(model);
    assert.equal(api.massProperties(model).centerOfMass[0], 1);
    refused(() => api.setDimension(model, "RD1@Sketch1", 1), ["swSetValue_DrivenDimension"]);
    fails(() => api.getDimension(model, "D1"), "UNKNOWN_NAME", "has no dimension D1");
    refused(() => api.rebuild(broken), [], "did not rebuild");
  });

  it("replace and add equations", () => {
    const model = open("plate.SLDPRT");
    api.setEquation(model, "width", 12);
    api.setEquation(model, "width", 12);
    api.setEquation(model, "D1@Sketch1", '"width" * 2');
    for (const name of ["myVar", "fresh"])
      refused(() => api.setEquation(model, name, '"none"'), [], "not accepted");
    fails(() => api.setEquation(model, "width", NaN), "BAD_ARGUMENT", "an expression");
    assert.deepEqual(api.equations(model), [
      { name: "width", expression: "12", value: 12 },
      { name: "myVar", expression: "7", value: 7 },
      { name: "D1@Sketch1", expression: '"width" * 2', value: 24 },
    ]);
  });

  it("walk features and components", () => {
    const names = (walk) => [...walk].map(({ Name }) => Name);
    assert.deepEqual(names(api.features(open("plate.SLDPRT"))), ["Front Plane", "Sketch1"]);
    const paths = (options) =>
      [...api.components(open("top.SLDASM"), options)].map(({ component, parents }) =>
        [...parents, component]
          .map((one) => api.cast(one, "IComponent2").GetPathName().split("\\").at(-1))
          .join("/"),
      );
    assert.deepEqual(paths(), ["top.SLDASM", "top.SLDASM/plate.SLDPRT", "plate.SLDPRT"]);
    assert.equal(paths({ suppressed: true }).length, 4);
    fails(() => api.components(opened[0]), "BAD_ARGUMENT", "is not an assembly");
  });

  it("give mass properties by name", () => {
    const model = open("plate.SLDPRT");
    const rounded = JSON.parse(JSON.stringify(api.massProperties(model)), (_, v) =>
      typeof v === "number" ? +v.toFixed(9) : v,
    );
    const inertia = { xx: 0.065, yy: 0.05, zz: 0.025, xy: 0, zx: 0, yz: 0 };
    assert.deepEqual(rounded, {
      mass: 6,
      volume: 0.006,
      surfaceArea: 0.22,
      centerOfMass: [0.05, 0.1, 0.15],
      inertia,
    });
    refused(() => api.massProperties(open("broken.SLDPRT")), ["swMassPropertiesStatus_NoBody"]);
  });

  it("use no member that doctor does not check", () => {
    const checked = new Set(SIGNATURES.map(([, member]) => member));
    const byTheTests = ["IStandIn.TakeInvoked", "IPartDoc.FeatureByName", "ISldWorks.GetDocumentCount"];
    assert.deepEqual(
      sw
        .TakeInvoked()
        .filter((member) => !checked.has(member))
        .sort(),
      byTheTests.sort(),
    );
  });
});
