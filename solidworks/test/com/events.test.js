import assert from "node:assert/strict";
import { afterEach, before, describe, it } from "node:test";
import { setTimeout } from "node:timers/promises";
import {
  closeDocument,
  connect,
  list,
  on,
  openDocument,
  same,
  saveDocument,
  waitForEvents,
} from "solidworks-macros";
import { start } from "../stand-in/control.js";
import { documents, fails, node, script, useStandIn } from "./support.js";

describe("events", () => {
  useStandIn();
  const at = documents({ "a.SLDPRT": {}, "b.SLDASM": {}, "c.SLDDRW": {} });
  let sw, part;
  before(() => {
    sw = connect();
    part = openDocument(sw, at("a.SLDPRT"));
  });
  const hooked = [];
  const hook = (...args) => hooked[hooked.push(on(...args)) - 1];
  afterEach(() => hooked.splice(0).forEach(({ off }) => off()));

  it("reach the application's handlers with their arguments, and a handler may call SolidWorks", () => {
    const seen = [];
    hook(
      sw,
      "FileNewNotify2",
      (document, ...rest) => void seen.push(document.GetTitle(), same(document, sw.ActiveDoc), ...rest),
    );
    closeDocument(sw.NewDocument("Ø.prtdot", 0, 0, 0));
    assert.deepEqual(seen, ["Part3", true, 1, "Ø.prtdot"]);
  });

  it("reach the handlers of each kind of document, which end when it closes", async () => {
    const seen = [];
    for (const name of ["b.SLDASM", "c.SLDDRW"]) {
      const model = openDocument(sw, at(name));
      on(model, "FileSavePostNotify", (type, file) => void seen.push([type, file]));
      saveDocument(model);
      closeDocument(model);
    }
    await waitForEvents();
    assert.deepEqual(seen, [
      [1, at("b.SLDASM")],
      [1, at("c.SLDDRW")],
    ]);
  });

  it("send a handler's result back, and share one sink until the last is unhooked", () => {
    let calls = 0;
    const veto = hook(part, "FileSaveNotify", () => 1);
    const counter = hook(sw.ActiveDoc, "FileSaveNotify", () => void calls++);
    assert.deepEqual([part.Save3(0)[0], sw.CountSinks()], [false, 1]);
    veto.off();
    assert.equal(part.Save3(0)[0], true);
    counter[Symbol.dispose]();
    assert.deepEqual([part.Save3(0)[0], sw.CountSinks(), calls], [true, 0, 2]);
  });

  it("send by-reference parameters back", () => {
    assert.equal(sw.CutInTwo(), "0, 2 kept");
    hook(part, "PromptBodiesToKeepNotify", (cut, bodies) => [
      cut.Name.length,
      list(bodies, "IBody2").slice(1),
    ]);
    assert.equal(sw.CutInTwo(), "3, 1 kept");
  });

  it("arrive during a wait, in which timers run, and a handler may unhook itself", async () => {
    const order = [];
    const once = hook(part, "FileSavePostNotify", () => {
      order.push(part.GetTitle());
      once.off();
    });
    const timer = setTimeout(30).then(() => (order.push("timer"), sw.SaveLater(30)));
    await Promise.all([waitForEvents(), timer]);
    assert.deepEqual([order, sw.CountSinks()], [["timer", "a.SLDPRT"], 0]);
  });

  it("arrive while the macro awaits something else", async () => {
    let isSaved = false;
    hook(part, "FileSavePostNotify", () => void (isSaved = true));
    sw.SaveLater(30);
    while (!isSaved) await setTimeout(10);
    assert.equal(part.GetSaveFlag(), false);
  });

  it("are waited for until a timeout or a signal", async () => {
    hook(part, "FileSaveNotify", () => 0);
    const started = performance.now();
    await waitForEvents({ timeout: 0.05 });
    assert.ok(performance.now() - started >= 50);
    const signal = AbortSignal.timeout(50);
    await waitForEvents({ signal });
    assert.ok(signal.aborted);
    await assert.rejects(waitForEvents({ timeout: "1" }), { code: "BAD_ARGUMENT" });
  });

  it("let SolidWorks go on when a handler fails, and the wait reports it", async () => {
    const cases = [
      [() => assert.fail("thrown"), /thrown/],
      [() => Promise.reject(new Error("rejected")), /rejected/],
      [() => "no", /FileSaveNotify returned 'no'.*\nhint: Return number/],
    ];
    for (const [handler, message] of cases) {
      const { off } = hook(part, "FileSaveNotify", handler);
      assert.equal(part.Save3(0)[0], true);
      await assert.rejects(waitForEvents(), message);
      off();
    }
  });

  it("that do not exist are named", () => {
    fails(() => on(part, "FileSaveNotfy", () => 0), "UNKNOWN_NAME", "Did you mean FileSaveNotify?");
    fails(
      () => on(sw, "FileSaveNotify", () => 0),
      "UNKNOWN_NAME",
      "[ISldWorks] has no event",
      "DPartDocEvents",
    );
    fails(() => on(part.Extension, "FileSaveNotify", () => 0), "UNKNOWN_NAME");
    fails(() => on(part, "FileSaveNotify"), "BAD_ARGUMENT", "wants a function");
  });

  const ENDINGS = {
    "its last line": ["", 0],
    "a failure in a handler with no wait": [
      'api.on(model, "FileSaveNotify", () => model.Oops); model.Save3(0);',
      1,
    ],
    "process.exit in a handler": [
      'api.on(model, "FileSaveNotify", () => process.exit(4)); sw.SaveLater(30); await api.waitForEvents();',
      4,
    ],
    "Ctrl-C during a wait": ["setTimeout(ctrlC, 30); await api.waitForEvents();", 130],
  };
  for (const [ending, [source, code]] of Object.entries(ENDINGS)) {
    it(`are all unhooked when a macro ends at ${ending}`, () => {
      const { status, stdout, stderr } = node(
        script(`const model = sw.ActiveDoc;
          api.on(sw, "FileOpenPostNotify", () => 0);
          api.on(model, "FileSavePostNotify", () => 0);
          console.log(sw.CountSinks());
          ${source}`),
      );
      assert.deepEqual([status, stdout, sw.CountSinks()], [code, "2\n", 0], stderr);
    });
  }

  it("survive a crash of another SolidWorks in the middle of a handler", async (t) => {
    const server = await start(23, "pid");
    t.after(server.stop);
    const other = connect({ processId: server.pid });
    on(other, "FileNewNotify2", () => other.Crash());
    fails(() => other.NewDocument("a.prtdot", 0, 0, 0), "DISCONNECTED");
    await assert.rejects(waitForEvents(), { code: "DISCONNECTED" });
  });

  it("are no longer waited for once SolidWorks is gone", async () => {
    hook(sw, "FileOpenPostNotify", () => 0);
    sw.CrashLater(30);
    await waitForEvents();
    fails(() => sw.RevisionNumber(), "DISCONNECTED");
  });
});
