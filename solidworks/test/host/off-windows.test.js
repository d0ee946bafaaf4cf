// What holds with no COM at all. This file runs on the host's own Node.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import * as api from "solidworks-macros";

const swmacro = (...args) => spawnSync(process.execPath, ["dist/cli/main.js", ...args], { encoding: "utf8" });

describe("off Windows", () => {
  it("the package loads, and exports only its API", () => {
    const core = "MacroError batch cast connect constants createObject list on same supports waitForEvents";
    const jobs = `closeDocument components customProperties equations exportDocument features getDimension
      massProperties openDocument rebuild saveDocument setDimension setEquation subFeatures`;
    const units = "degrees inches mm toDegrees toInches toMm";
    assert.deepEqual(Object.keys(api), `${core} ${jobs} ${units}`.split(/\s+/).sort());
  });

  it("everything that needs COM says that Windows is needed", () => {
    for (const run of [api.connect, api.constants, () => api.createObject("Scripting.Dictionary")]) {
      assert.throws(run, { code: "NOT_WINDOWS", message: /^Windows is needed/ });
    }
    for (const args of [["doctor"], ["types"], ["show", "x"], ["run", "examples/six-steps.ts"]]) {
      const { status, stderr } = swmacro(...args);
      assert.equal(status, 1);
      assert.match(stderr, /^error: Windows is needed.*\nhint: /);
    }
  });
});

describe("bad input", () => {
  it("to a function is named", () => {
    const cases = [
      [() => api.connect(2015), /options in braces, but got 2015/],
      [() => api.connect({ year: 23 }), /year cannot be 23.*\n.*such as 2015/],
      [() => api.connect({ year: "2015" }), /year cannot be '2015'/],
      [() => api.connect({ lanch: true }), /Did you mean launch\?/],
      [() => api.connect({ busyTimeout: NaN }), /number of seconds/],
      [() => api.connect({ libraries: "a.tlb" }), /an array of paths/],
      [() => api.mm("5"), /mm wants a number, but got '5'/],
      [() => api.batch({}), /wants a function/],
      [() => api.openDocument("a.SLDPRT"), /openDocument wants a COM object/],
      [() => api.constants(2015), /wants a COM object/],
      [() => api.createObject(), /wants a ProgID/],
      [() => api.createObject("SldWorks.Application"), /Use connect/],
    ];
    for (const [run, message] of cases) assert.throws(run, { code: "BAD_ARGUMENT", message });
  });

  it("on the command line gives the cause and the next step", () => {
    const cases = [
      [["docter"], 2, /Did you mean doctor\?/],
      [["macro.ts"], 2, /swmacro run macro\.ts/],
      [["run"], 2, /needs a macro file/],
      [["show"], 2, /needs a name/],
      [["doctor", "extra"], 2, /Unexpected argument 'extra'/],
      [["types", "--yaer", "2015"], 2, /Unknown option '--yaer'/],
      [["types", "--year", "last"], 2, /year cannot be 'last'/],
      [["run", "missing.ts"], 1, /no file .*missing\.ts/],
      [["run", "package.json"], 1, /not a TypeScript or JavaScript file/],
    ];
    for (const [args, code, pattern] of cases) {
      const { status, stdout, stderr } = swmacro(...args);
      assert.deepEqual([status, stdout], [code, ""]);
      assert.match(stderr, /^error: .*\nhint: .*\n$/);
      assert.match(stderr, pattern);
    }
  });
});

it("units convert both ways", () => {
  assert.deepEqual([api.mm(250), api.inches(10), api.degrees(180)], [0.25, 0.254, Math.PI]);
  assert.deepEqual([api.toMm(0.25), api.toInches(0.254), api.toDegrees(Math.PI / 2)], [250, 10, 90]);
});

it("--help and --version answer on standard output", () => {
  assert.match(swmacro("show", "--help").stdout, /swmacro doctor/);
  assert.equal(swmacro("--version").stdout.trim(), JSON.parse(readFileSync("package.json", "utf8")).version);
});
