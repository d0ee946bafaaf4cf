// Each example, from the packed and installed package. tools.test.js gives them to tsc.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import {
  closeDocument,
  connect,
  features,
  massProperties,
  openDocument,
  saveDocument,
  subFeatures,
} from "solidworks-macros";
import { SIGNATURES } from "../../dist/cli/expectations.js";
import { INSTALLED, documents, startNode, swmacro, useStandIn } from "./support.js";

const example = (name) => join(INSTALLED, "examples", `${name}.ts`);
const read = (path) => JSON.parse(readFileSync(path, "utf8"));

describe("examples", () => {
  useStandIn();
  let sw;
  before(() => (sw = connect()));
  const checked = new Set([...SIGNATURES.map(([, member]) => member), "IStandIn.TakeInvoked"]);
  const assertDoctorChecksAll = () =>
    assert.deepEqual(
      sw.TakeInvoked().filter((member) => !checked.has(member)),
      [],
    );

  function run(name, args = [], failure = /^$/) {
    sw.TakeInvoked();
    const { status, stdout, stderr } = swmacro("run", example(name), ...args);
    assert.match(stderr, failure);
    assert.equal(status, stderr === "" ? 0 : 1);
    assertDoctorChecksAll();
    return stdout;
  }

  it("export-step goes past a bad file, and leaves open what was open", () => {
    const old = { isOld: true };
    const at = documents({
      "a.SLDPRT": old,
      "a.SLDASM": {},
      "b@2.SLDPRT": {},
      "mine.sldprt": old,
      "~$mine.sldprt": {},
      "c.SLDDRW": {},
    });
    openDocument(sw, at("mine.sldprt"));
    run(
      "export-step",
      [at(), at("out")],
      /^.*b@2\.step was not saved: swFileNameContainsAtSign\.\nhint: .*\n$/,
    );
    assert.deepEqual(readdirSync(at("out")).sort(), ["a.SLDASM.step", "a.SLDPRT.step", "mine.step"]);
    assert.deepEqual(read(at("out", "a.SLDASM.step")), { of: "a.SLDASM" });
    assert.deepEqual(
      sw.GetDocuments().map((model) => model.GetTitle()),
      ["Part1", "mine.sldprt"],
    );
    assert.equal(sw.CommandInProgress, false);
  });

  it("pdf-per-sheet", () => {
    const at = documents({ "plan.SLDDRW": { sheets: ["A/B", "A:B"] } });
    openDocument(sw, at("plan.SLDDRW"));
    run("pdf-per-sheet");
    assert.deepEqual(
      [1, 2].map((n) => read(at(`plan - ${n} A_B.pdf`)).sheets),
      [["A/B"], ["A:B"]],
    );
  });

  it("flat-pattern", () => {
    const at = documents({ "cover.SLDPRT": { isSheetMetal: true } });
    openDocument(sw, at("cover.SLDPRT"));
    assert.equal(run("flat-pattern"), `Wrote ${at("cover.dxf")}\n`);
    assert.deepEqual(read(at("cover.dxf")), { flatPatternOf: "cover.SLDPRT", contents: 5 });
  });

  it("custom-properties", () => {
    const at = documents({ "pin.SLDPRT": { properties: { "": { Revision: "A" } } } });
    openDocument(sw, at("pin.SLDPRT"));
    assert.equal(run("custom-properties", ["Revision=B", "Note=Ø=5"]), "Revision: B\nNote: Ø=5\n");
    assert.deepEqual(read(at("pin.SLDPRT")).properties[""], { Revision: "B", Note: "Ø=5" });
  });

  it("bill-of-materials counts parts, and keeps every cell text", () => {
    const described = (Description, more) => ({
      properties: { "": { Description }, ...more },
      configurations: ["Default", "1-2"],
    });
    const [bolt, nut] = [{ file: "007.SLDPRT" }, { file: "nut.SLDPRT" }];
    const sub = { file: "frame.SLDASM", components: [bolt, { ...bolt, configuration: "1-2" }] };
    const light = { file: "MAR-1.SLDPRT", state: 1 };
    const at = documents({
      "007.SLDPRT": described("=1+1", { "1-2": { Description: "1E5" } }),
      "nut.SLDPRT": described('Ø 1/4", zinc\nplated'),
      "frame.SLDASM": {
        components: [bolt, nut, sub, sub, light, { ...sub, excluded: true }, { ...nut, state: 0 }],
      },
      "MAR-1.SLDPRT": {},
    });
    openDocument(sw, at("frame.SLDASM"));
    run("bill-of-materials", [at("bom.csv")]);
    assert.deepEqual(readFileSync(at("bom.csv"), "utf8").split("\r\n"), [
      "\ufeffPart,Configuration,Description,Quantity",
      `"'007","'1-2","'1E5",2`,
      `"'007","Default","'=1+1",3`,
      `"'MAR-1","Default","(not loaded)",1`,
      `"nut","Default","Ø 1/4"", zinc\nplated",1`,
      "",
    ]);
  });

  it("change-dimension", () => {
    const at = documents({
      "bar.SLDPRT": { block: [0.01, 1, 1], dimensions: { "D1@Sketch1": { Default: 0.01 } } },
    });
    const model = openDocument(sw, at("bar.SLDPRT"));
    assert.equal(
      run("change-dimension", ["D1@Sketch1", "12.5"]),
      "D1@Sketch1 was 10.00 mm, and is 12.50 mm\n",
    );
    assert.equal(massProperties(model).volume, 0.0125);
  });

  it("sketch-and-extrude, and mass-properties of what it made", () => {
    assert.match(run("sketch-and-extrude"), /^Made Boss-Extrude1 from 4 lines in Part\d+\n$/);
    const boss = [...features(sw.ActiveDoc)].at(-1);
    assert.deepEqual(
      [...subFeatures(boss)].map(({ Name }) => Name),
      ["Sketch2"],
    );
    assert.equal(
      run("mass-properties"),
      "Mass: 0.100 kg\nVolume: 100.0 cm³\nSurface: 160.0 cm²\nCentre of mass: 50.00, 25.00, 10.00 mm\n",
    );
  });

  it("on-save sees documents that were open, opened later and reopened, and ends with SolidWorks", async () => {
    const at = documents({ "early.SLDPRT": {}, "late.SLDASM": { properties: { "": { Revision: "C" } } } });
    const early = openDocument(sw, at("early.SLDPRT"));
    sw.TakeInvoked();
    const { started, ended } = startNode([
      join(INSTALLED, "dist", "cli", "main.js"),
      "run",
      example("on-save"),
    ]);
    await Promise.race([started, ended]);
    saveDocument(early);
    for (let round = 0; round < 2; round++) {
      const late = openDocument(sw, at("late.SLDASM"));
      saveDocument(late);
      closeDocument(late);
    }
    assertDoctorChecksAll();
    sw.CrashLater(30);
    const late = `Saved ${at("late.SLDASM")}, revision C\n`;
    const stdout = `Watching. Press Ctrl-C to stop.\nSaved ${at("early.SLDPRT")}, revision none\n${late}${late}`;
    assert.deepEqual(await ended, { status: 0, stdout, stderr: "" });
  });
});
