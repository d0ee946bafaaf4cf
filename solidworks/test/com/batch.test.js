import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { setTimeout } from "node:timers/promises";
import { batch, connect } from "solidworks-macros";
import { fails, node, script, useStandIn } from "./support.js";

describe("batch", () => {
  useStandIn();
  let sw;
  before(() => (sw = connect()));
  const flag = () => sw.CommandInProgress;

  it("sets CommandInProgress for the block, and restores what it found", () => {
    assert.deepEqual([batch(sw, () => [batch(sw, flag), flag()]), flag()], [[true, true], false]);
    sw.CommandInProgress = true;
    assert.deepEqual([batch(sw, flag), flag()], [true, true]);
    sw.CommandInProgress = false;
  });

  it("restores it after an error, which passes through unchanged", async () => {
    const error = new Error("mine");
    const { stack } = error;
    const fail = () => {
      throw error;
    };
    assert.throws(
      () => batch(sw, fail),
      (caught) => caught === error && caught.stack === stack,
    );
    assert.equal(flag(), false);
    await assert.rejects(
      batch(sw, () => setTimeout(1).then(fail)),
      error,
    );
    assert.equal(flag(), false);
  });

  it("holds it until the last of overlapping promises settles", async () => {
    const first = batch(sw, () => setTimeout(1));
    const second = batch(connect(), () => first.then(flag));
    assert.deepEqual([await second, flag(), process.listenerCount("SIGINT")], [true, false, 0]);
  });

  const ENDINGS = {
    "Ctrl-C in a loop of calls": ["ctrlC(); for (;;) sw.Visible;", 130],
    "Ctrl-C in a loop of its own": ["ctrlC(); for (;;);", 130],
    "Ctrl-C in an event's handler": [
      'api.on(sw, "FileNewNotify2", () => { ctrlC(); for (;;); }); sw.NewDocument("a.prtdot", 0, 0, 0); for (;;);',
      130,
    ],
    "Ctrl-C while it awaits": ["return new Promise(() => setInterval(ctrlC, 100));", 130],
    "process.exit": ["process.exit(3);", 3],
  };
  for (const [ending, [source, code]] of Object.entries(ENDINGS)) {
    it(`restores it after ${ending}`, () => {
      const { status, stdout, stderr } = node(
        script(`await api.batch(sw, () => { console.log(sw.CommandInProgress); ${source} });`),
      );
      const isSet = flag();
      sw.CommandInProgress = false;
      assert.deepEqual([status, stdout, stderr, isSet], [code, "true\n", "", false]);
    });
  }

  it("reports the block's own error when SolidWorks is gone", () => {
    fails(() => batch(sw, () => sw.Crash()), "DISCONNECTED", "Crash");
  });
});
