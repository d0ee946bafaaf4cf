// Counted by the stand-in's message filter, with a library of 500 interfaces.
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { inspect } from "node:util";
import { cast, connect, supports } from "solidworks-macros";
import { mainLibraryOf } from "../../dist/release.js";
import { LARGE } from "../stand-in/registry.js";
import { fails, useStandIn } from "./support.js";

describe("round trips", () => {
  useStandIn(LARGE);
  let sw, model;
  before(() => {
    sw = connect();
    model = sw.ActiveDoc;
    sw.CountRoundTrips();
  });
  const count = (run) => {
    const before = sw.CountRoundTrips();
    run();
    return sw.CountRoundTrips() - before - 1;
  };
  /** Held, since the release of an object that is dropped would be counted at some later time. */
  const held = [];
  const bare = () => held[held.push(model.FeatureByName("Sketch1")) - 1];

  it("the library is large, and the count sees a QueryInterface and its ping", () => {
    const interfaces = [...mainLibraryOf(2022).interfaces().values()];
    assert.equal(interfaces.length, 500);
    assert.ok(interfaces.flatMap((type) => type.names()).length >= 12_000);
    const feature = bare();
    assert.equal(
      count(() => supports(feature, "ISketch")),
      2,
    );
  });

  const mistakes = {
    "a misspelt member": (object) =>
      fails(() => object.GetTypName2, "UNKNOWN_NAME", "Did you mean GetTypeName2?"),
    "another interface's member": (object) =>
      fails(() => object.GetTitle, "UNKNOWN_NAME", "belongs to IModelDoc2"),
    "a failed cast": (object) =>
      fails(() => cast(object, "ISketch"), "BAD_ARGUMENT", "is IEntity / IFeature"),
    printing: (object) => assert.equal(inspect(object), "[IEntity / IFeature]"),
  };
  for (const [name, run] of Object.entries(mistakes)) {
    it(`${name} takes at most 10, and then none`, (t) => {
      const object = bare();
      const first = count(() => run(object));
      t.diagnostic(`${first} round trips`);
      assert.ok(first > 0 && first <= 10, `${first} round trips`);
      assert.equal(
        count(() => run(object)),
        0,
      );
    });
  }

  it("a cast that succeeds takes one", () => {
    const object = bare();
    assert.equal(
      count(() => held.push(cast(object, "IFeature"))),
      1,
    );
  });

  it("a name that hundreds of interfaces declare is found in a few, and what it meant is remembered", () => {
    const [first, second] = [bare(), bare()];
    assert.ok(count(() => assert.equal(first.Name, "Sketch1")) <= 5);
    assert.equal(
      count(() => assert.equal(second.Name, "Sketch1")),
      3,
    );
  });
});
