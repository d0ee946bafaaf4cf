// What the size of the type library costs a new process: the stand-in with 500 interfaces, beside the small one.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { start } from "../test/stand-in/control.js";
import { LARGE, install } from "../test/stand-in/registry.js";
import { compare, print } from "./compare.js";

const ROUNDS = 11;
const SMALL = 23;

function node(...args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return { stdout, elapsed: performance.now() - started };
}

const macro = (year, rest) =>
  node(
    "--input-type=module",
    "--eval",
    `import { cast, connect, constants } from "solidworks-macros";
    const started = performance.now();
    const sw = connect({ year: ${year} });
    ${rest};
    console.log(performance.now() - started);`,
  );
const show = (name) => (year) => node("dist/cli/main.js", "show", name, "--year", String(year)).elapsed;
const FIRST_USE =
  'cast(sw.ActiveDoc, "IPartDoc").FeatureByName("Sketch1").Name; constants(sw).swSelectType_e';

const CASES = {
  "connect() and one call": (year) => Number(macro(year, "sw.RevisionNumber()").stdout),
  "The same with a cast, a bare object and a constant": (year) => Number(macro(year, FIRST_USE).stdout),
  "That macro's whole process": (year) => macro(year, FIRST_USE).elapsed,
  "swmacro show SelectByID2": show("SelectByID2"),
  "swmacro show select, part of a name": show("select"),
};

const servers = [];
try {
  for (const major of [SMALL, LARGE]) {
    install(major);
    servers.push(await start(major));
  }
  print(`\nIn a new process, in ms: medians of ${ROUNDS}`.padEnd(53), ["large", "small", "ratio"]);
  for (const [name, time] of Object.entries(CASES)) {
    compare(
      name,
      ROUNDS,
      () => time(1992 + LARGE),
      () => time(1992 + SMALL),
    );
  }
} finally {
  for (const server of servers) await server.stop();
}
