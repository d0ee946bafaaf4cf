// `swmacro types`, `show` and `doctor`, from the packed and installed package.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, it } from "node:test";
import { connect } from "solidworks-macros";
import { declare } from "../../dist/cli/declarations.js";
import { loadLibraryFile } from "../../dist/com/typelib.js";
import { install } from "../stand-in/registry.js";
import { INSTALLED, PROJECT, swmacro, tsc, useStandIn } from "./support.js";

const ACCEPTED = `import { cast, connect, constants, type IFeature, type IMathPoint } from "solidworks-macros";
const sw = connect({ year: 2015 });
const model = sw.ActiveDoc;
const coordinates: number[] = sw.GetMathUtility().CreatePoint(Float64Array.of(1, 2, 3)).ArrayData;
const points: IMathPoint[] = cast(sw, "IStandIn").GetPoints(2);
points[0].ArrayData = coordinates;
const [opened, errors] = sw.OpenDoc6("a.SLDPRT", constants(sw).swDocumentTypes_e.swDocPART, 0, "");
const title: string = opened.GetTitle() + errors.toFixed();
for (let f: IFeature | null = model.FirstFeature(); f; f = f.GetNextFeature()) f.Name = title;
using part = cast(model, "IPartDoc");
`;

const IMPORTS = 'import { batch, features, list, on } from "solidworks-macros";\n';

const ALSO_ACCEPTED = `${IMPORTS}import { cast, connect, supports, type ComObject, type IEdge } from "solidworks-macros";
const sw = connect();
const [model, standIn] = [sw.ActiveDoc, cast(sw, "IStandIn")];
const part = cast(model, "IPartDoc");
for (const body of part.GetBodies2(0, true) ?? []) list(body.GetEdges(), "IEdge")[0].GetID().toFixed();
const edges = list(part.GetBodies2(0, true))[0].GetEdges() as IEdge[];
const asAtRelease = [part.GetBodies2(0, true) as ComObject[], cast(edges[0], "ISketch").GetSplineCount(0).toFixed()];
sw.GetMathUtility().CreatePoint(model.Extension.CreateMassProperty().CenterOfMass);
sw.GetMathUtility().CreatePoint(list(standIn.Echo([1, 2, 3]), "number"));
const point: number[] = standIn.GetNote().GetTextPoint2();
const held = standIn.Echo(model);
if (supports(held, "ISketch")) cast(held, "ISketch").GetSplineCount.withOutputs()[1].toFixed();
const names: string[] = batch(sw, () => [...features(model)].map((feature) => feature.Name));
on(model, "FileSaveNotify", (file) => (file.endsWith("x") ? 1 : 0));
using hooked = on(part, "PromptBodiesToKeepNotify", (_cut, bodies) => [1, list(bodies, "IBody2").slice(1)]);
`;

const REJECTED = [
  'model.Extension.SelectByID2("Sketch1", "SKETCH", "0", 0, 0, false, 0, null, 0);',
  'model.Extension.SelectByID2("Sketch1", "SKETCH", 0, 0, 0, false, 0, model, 0);',
  'model.Extension.SelectByID2("Sketch1", "SKETCH");',
  "model.Extension.SelectById2;",
  "model.Extension();",
  "model.Extension = model.Extension;",
  "model.GetEquationMgr().Equation.set(1, 42);",
  'sw.GetMathUtility().CreatePoint(["1"]);',
  "sw.GetMathUtility().ICreatePoint;",
  "constants(sw).swSelectType_e.swSelDATUMPLANE;",
  'cast(model, "IPart");',
  "part.GetBodies2(0, true).length;",
  'list(part.GetBodies2(0, true), "number")[0].Name;',
  'on(sw, "FileSaveNotify", () => 0);',
  'on(model, "PromptBodiesToKeepNotify", () => 0);',
  'on(model, "FileSaveNotify", (file: number) => file);',
  'on(model, "FileSaveNotify", () => "no");',
  "batch(sw, () => [...features(model)][0].Nmae);",
];

describe("commands that read the type libraries", () => {
  useStandIn();

  it("types: tsc accepts the examples, and rejects each wrong line", () => {
    const folder = join(PROJECT, "typed");
    assert.match(
      swmacro("types", "typed").stdout,
      /^Wrote .*solidworks-api\.d\.ts\nWrote .*tsconfig\.json\n$/,
    );
    const config = readFileSync(join(folder, "tsconfig.json"), "utf8").replace('"skipLibCheck": true,', "");
    writeFileSync(join(folder, "tsconfig.json"), config);
    swmacro("types", "typed");
    assert.equal(readFileSync(join(folder, "tsconfig.json"), "utf8"), config);

    cpSync(join(INSTALLED, "examples"), folder, { recursive: true });
    // The examples import from Node, whose declarations a user installs.
    for (const name of ["@types/node", "undici-types"]) {
      cpSync(join("node_modules", name), join(folder, "node_modules", name), { recursive: true });
    }
    writeFileSync(join(folder, "later.ts"), ALSO_ACCEPTED);
    writeFileSync(join(folder, "macro.ts"), ACCEPTED + IMPORTS + REJECTED.join("\n"));
    const { stdout } = tsc(folder);
    const first = (ACCEPTED + IMPORTS).split("\n").length;
    const expected = REJECTED.map((_, i) => `macro.ts(${first + i}`);
    assert.deepEqual(stdout.match(/^\S[^,]*/gm), expected, stdout);
  });

  it("types: serves a folder in which the package is not installed", () => {
    const folder = mkdtempSync(join(tmpdir(), "loose macros "));
    assert.equal(swmacro("types", folder).status, 0);
    writeFileSync(join(folder, "macro.ts"), ACCEPTED + REJECTED[0]);
    assert.match(tsc(folder).stdout, /^macro\.ts\(\d+,\d+\): error TS2345: .*'string'.*'number'\.\n$/);
    assert.match(
      swmacro("types", join(folder, "macro.ts")).stderr,
      /^error: .* cannot be written: .*\nhint: /,
    );
  });

  it("types: declarations of Wine's own libraries compile", () => {
    // mshtml.tlb is there for its size: some 14,000 members.
    const libraries = ["scrrun.dll", "wshom.ocx", "msxml3.dll", "shell32.dll", "mshtml.tlb"].map(
      loadLibraryFile,
    );
    const folder = join(PROJECT, "wine");
    mkdirSync(folder);
    const text = declare(libraries, "Wine");
    assert.match(text, /OpenTextFile\(FileName: string, IOMode\?: number, .*\): ITextStream;/);
    writeFileSync(join(folder, "api.d.ts"), text);
    writeFileSync(
      join(folder, "tsconfig.json"),
      '{ "compilerOptions": { "noEmit": true, "lib": ["es2023"] } }',
    );
    assert.deepEqual(tsc(folder), { status: 0, stdout: "", stderr: "" });
  });

  it("show: a member's signature and the address of its help", () => {
    assert.equal(
      swmacro("show", "Sketch::getreferenceentity").stdout,
      `ISketch.GetReferenceEntity (method)
  GetReferenceEntity(LEntityType?: number): [result: ComObject, LEntityType: number];
  IDL: IDispatch* GetReferenceEntity([in, out] long* LEntityType)
  https://help.solidworks.com/2015/english/api/sldworksapi/SolidWorks.Interop.sldworks~SolidWorks.Interop.sldworks.ISketch~GetReferenceEntity.html
`,
    );
  });

  it("show: other names, and misspelt ones", () => {
    assert.deepEqual(swmacro("show", "GetType").stdout.match(/^\S+/gm), [
      "IEntity.GetType",
      "IFeature.GetType",
      "IModelDoc2.GetType",
    ]);
    assert.match(swmacro("show", "IEquationMgr").stdout, /GetCount\(\): number;/);
    assert.match(
      swmacro("show", "swSelectType_e").stdout,
      /swSelFACES = 2\n[^]*api\/swconst\/.*swSelectType_e\.html/,
    );
    assert.match(swmacro("show", "swSelectType_e.4").stdout, /^swSelectType_e\.swSelDATUMPLANES = 4/);
    assert.match(swmacro("show", "SelctByID2").stderr, /hint: Did you mean SelectByID2\?/);
    assert.match(swmacro("show", "ISketsh.Name").stderr, /hint: Did you mean ISketch\?/);
  });

  it("show: events, and members by part of a name", () => {
    assert.match(
      swmacro("show", "DPartDocEvents.FileSaveNotify").stdout,
      /\(event\)\n +FileSaveNotify: \(FileName: string\) => number[^]*DPartDocEvents_FileSaveNotifyEventHandler\.html/,
    );
    assert.deepEqual(
      swmacro("show", "mass prop")
        .stdout.match(/^ +\S+/gm)
        .map((line) => line.trim()),
      [
        "IMassProperty",
        "swMassPropertiesStatus_e",
        "IModelDocExtension.GetMassProperties2",
        "IModelDocExtension.CreateMassProperty",
        "swMassPropertiesStatus_e.swMassPropertiesStatus_NoBody",
      ],
    );
  });

  it("doctor: passes, and only reads", () => {
    const sw = connect();
    sw.TakeLog();
    const { status, stdout } = swmacro("doctor");
    assert.equal(status, 0, stdout);
    assert.match(stdout, /^112 passed, 0 failed, 0 skipped$/m);
    assert.doesNotMatch(stdout, /Part1|Sketch1|myVar/);
    const log = sw.TakeLog().split(",");
    const isRead = (entry) => /^2 |^1 (Get\w+|RevisionNumber|FirstFeature|CreatePoint|TakeLog)$/.test(entry);
    assert.deepEqual(log.filter(isRead), log);
    assert.ok(log.length < 100 && log.includes("1 GetReferenceEntity"));
  });

  it("doctor: skips what needs a document", () => {
    connect().CloseDoc("Part1");
    const { status, stdout } = swmacro("doctor");
    assert.equal(status, 0);
    assert.match(stdout, /^skip .*no document is open[^]*^105 passed, 0 failed, 7 skipped$/m);
  });

  it("doctor: fails on a release whose signatures differ", () => {
    install(22, { libraries: false });
    const { status, stdout } = swmacro("doctor", "--year", "2014");
    assert.equal(status, 1);
    assert.deepEqual(stdout.match(/^FAIL.*/gm), [
      'FAIL  step 4  ISketch.GetReferenceEntity (method): expected "(long&) object", found "(long) object"',
    ]);
  });
});
