// With no registration, QueryInterface fails across processes whatever the object has.
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { inspect } from "node:util";
import { cast, connect, features, on, supports } from "solidworks-macros";
import { eventSources, interfaces } from "../stand-in/idl.js";
import { forgetInterface, install, uninstallAll } from "../stand-in/registry.js";
import { fails, useStandIn } from "./support.js";

const STATES = {
  "the library is unregistered": () => {},
  "its interfaces are unregistered too": () => {
    for (const { iid } of Object.values({ ...interfaces, ...eventSources })) forgetInterface(iid);
  },
};

for (const [state, forget] of Object.entries(STATES)) {
  describe(state, () => {
    useStandIn(23, { libraries: false });
    let sw, model;
    before(() => {
      install(23);
      uninstallAll();
      install(23, { libraries: false });
      forget();
      sw = connect();
      model = sw.ActiveDoc;
    });

    it("members work through the object's own names", () => {
      assert.equal(model.GetBodies2(0, true), undefined);
      const feature = model.FeatureByName("Sketch1");
      assert.deepEqual([feature.Name, feature.GetType(), model.GetTitle()], ["Sketch1", 78, "Part1"]);
      assert.equal(feature.GetSpecificFeature2().GetReferenceEntity()[1], 4);
      assert.deepEqual(
        [...features(model)].map(({ Name }) => Name),
        ["Front Plane", "Sketch1"],
      );
      const { Extension } = model;
      assert.equal(
        Extension.SelectByID2("Sketch1", "", 0, 0, 0, false, 0, Extension.CreateCallout(), 0),
        true,
      );
    });

    it("supports answers where it can tell, and otherwise says that it cannot", () => {
      assert.deepEqual([supports(model, "IPartDoc"), supports(model, "IAssemblyDoc")], [true, false]);
      fails(() => cast(model, "IDrawingDoc"), "BAD_ARGUMENT", "not IDrawingDoc");
      fails(
        () => supports(model.FeatureByName("Sketch1"), "IEntity"),
        "NOT_INSTALLED",
        "cannot tell",
        "Repair",
      );
    });

    it("another interface's member of the same name is never called in its place", () => {
      const entity = cast(model.FeatureByName("Sketch1"), "IEntity");
      fails(() => entity.GetType(), "NOT_INSTALLED", "IEntity.GetType cannot be reached");
      fails(() => entity.Select4(false, null), "UNKNOWN_NAME", "registers its type library");
    });

    it("a misspelt member is still put right, in at most 10 round trips", () => {
      const feature = model.FeatureByName("Sketch1");
      const before = sw.CountRoundTrips();
      fails(() => feature.GetTypName2, "UNKNOWN_NAME", "Did you mean GetTypeName2?");
      assert.ok(sw.CountRoundTrips() - before <= 10);
      assert.equal(inspect(model), "[IModelDoc2]");
    });

    if (state.includes("interfaces")) {
      it("events say why they cannot be received", () => {
        fails(() => on(model, "FileSaveNotify", () => 0), "NOT_INSTALLED", "Events cannot be received");
      });
    }
  });
}
