import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { MacroError } from "solidworks-macros";
import { start } from "../stand-in/control.js";
import { install, uninstallAll } from "../stand-in/registry.js";

export const SEEDED = { seed: 20150221, numRuns: 100 };

/** A folder outside the checkout, in which scripts/test.sh installed the packed package. */
export const PROJECT = "C:\\My macros";
export const INSTALLED = join(PROJECT, "node_modules", "solidworks-macros");

/** Has one release, 2015 unless told otherwise, installed and running for the tests of this file. */
export function useStandIn(major = 23, options = {}) {
  let server;
  before(async () => {
    uninstallAll();
    install(major, options);
    server = await start(major);
  });
  after(() => server.stop());
}

export function fails(run, code, ...patterns) {
  let caught;
  assert.throws(run, (error) => (caught = error) instanceof MacroError);
  assert.equal(caught.code, code, caught.message);
  assert.match(caught.message, /\nhint: \S/);
  for (const pattern of patterns) {
    if (typeof pattern === "string") assert.ok(caught.message.includes(pattern), caught.message);
    else assert.match(caught.message, pattern);
  }
  return caught;
}

export function node(args, cwd = PROJECT) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { status, stdout: stdout.replaceAll("\r", ""), stderr };
}

export const swmacro = (...args) => node([join(INSTALLED, "dist", "cli", "main.js"), ...args]);

/** Starts Node beside the test, which goes on. `ended` gives what `node` would have. */
export function startNode(args) {
  const child = spawn(process.execPath, args, { cwd: PROJECT, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  return {
    started: once(child.stdout, "data"),
    ended: once(child, "close").then(([status]) => ({ status, ...output })),
  };
}

/**
 * Arguments for Node to run `source` as a macro that has `sw`, the package's exports as `api`, and `ctrlC`.
 * Windows delivers Ctrl-C by starting a thread at CtrlRoutine, and so does this, as the tests have no console.
 */
export const script = (source) => [
  "--input-type=module",
  "--eval",
  `import koffi from "koffi";
  import * as api from "solidworks-macros";
  const kernel32 = koffi.load("kernel32.dll");
  const module = kernel32.func("void *GetModuleHandleW(str16)")("kernelbase.dll");
  const routine = kernel32.func("void *GetProcAddress(void *, str)")(module, "CtrlRoutine");
  const CreateThread = kernel32.func("void *CreateThread(void *, size_t, void *, void *, uint32, void *)");
  const ctrlC = () => CreateThread(null, 0, routine, null, 0, null);
  const sw = api.connect();
  ${source}`,
];

/** A new folder with these documents of the stand-in. It returns what makes a path in it. */
export function documents(files) {
  const folder = mkdtempSync(join(tmpdir(), "Ø documents "));
  for (const [name, contents] of Object.entries(files))
    writeFileSync(join(folder, name), JSON.stringify(contents));
  return (...names) => join(folder, ...names);
}

/** The messages of the warnings that `run` gives. */
export function warningsOf(t, run) {
  const { mock } = t.mock.method(process, "emitWarning", () => {});
  run();
  const messages = mock.calls.map((call) => call.arguments[0]);
  mock.restore();
  return messages;
}

export const tsc = (folder) => node([join(PROJECT, "node_modules", "typescript", "bin", "tsc")], folder);
