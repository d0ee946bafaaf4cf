// The cost of a call through the package, beside a bare IDispatch::Invoke of the same member through koffi.
// The two alternate in short rounds against one stand-in, so that both meet the same load. Its library
// has 500 interfaces.
import assert from "node:assert/strict";
import { cpus } from "node:os";
import koffi from "koffi";
import { cast, connect } from "solidworks-macros";
import * as bare from "../test/stand-in/bare.js";
import { start } from "../test/stand-in/control.js";
import { VT, VariantClear, pointerAt } from "../test/stand-in/ole.js";
import { LARGE, install } from "../test/stand-in/registry.js";
import { compare as compareTimes, print } from "./compare.js";

const ROUNDS = 61;
const CALLS = 15;
const [METHOD, GET] = [1, 2];

function time(run) {
  const started = performance.now();
  for (let call = 0; call < CALLS; call++) run();
  return (performance.now() - started) / CALLS;
}

const heading = (name) => print(name, ["package", "bare", "ratio"]);
const compare = (name, ours, theirs) =>
  compareTimes(
    name,
    ROUNDS,
    () => time(ours),
    () => time(theirs),
  );

/**
 * The DISPID is looked up and the arguments laid out once, and the result is never read. So only the Invoke
 * and the freeing of its result are timed. Each of `next` is then made on the object that was returned.
 */
function bareCall(object, name, flags, args, next = []) {
  const { run, result } = bare.prepare(object, name, flags, args);
  return (self) => {
    assert.equal(run(self), 0);
    for (const call of next) call(pointerAt(result + 8n));
    VariantClear(result);
  };
}

/** Gets a new object, uses it and releases it. */
const briefly = (get, use) => () => {
  const object = get();
  use?.(object);
  object[Symbol.dispose]();
};

install(LARGE);
const server = await start(LARGE);
try {
  const sw = connect();
  const model = sw.ActiveDoc;
  const { Extension, SelectionManager } = model;
  const math = sw.GetMathUtility();

  const app = bare.activeApplication(LARGE);
  const bareModel = bare.call(app, "ActiveDoc", GET).value;
  const bareExtension = bare.call(bareModel, "Extension", GET).value;
  const bareSelection = bare.call(bareModel, "SelectionManager", GET).value;
  const bareMath = bare.call(app, "GetMathUtility", METHOD).value;

  const selection = ["Sketch1", "SKETCH", 0, 0, 0, false, 0, null, 0];
  const types = [VT.BSTR, VT.BSTR, VT.R8, VT.R8, VT.R8, VT.BOOL, VT.I4, VT.DISPATCH, VT.I4];
  const bareArguments = selection.map((value, i) => ({ vt: types[i], value }));
  const doubles = (value) => [{ vt: VT.ARRAY | VT.R8, value }];
  const thousand = Array.from({ length: 1000 }, (_, i) => i / 3);
  const createPoint = () => math.CreatePoint([1, 2, 3]);

  const point = bare.call(bareMath, "CreatePoint", METHOD, doubles([1, 2, 3])).value;
  const arrayData = bareCall(point, "ArrayData", GET);
  const feature = bare.call(bareModel, "FirstFeature", METHOD).value;
  const name = bareCall(feature, "Name", GET);
  const typeName = bareCall(feature, "GetTypeName2", METHOD);
  // While it is held, Wine would hand both sides its proxy and not make a new one.
  bare.release(feature);

  const wine = koffi.load("ntdll.dll").func("str wine_get_version()")();
  console.log(`Node ${process.version}, Wine ${wine}, ${cpus().length} cores of ${cpus()[0].model.trim()}`);
  console.log(`Across processes, in ms: medians of ${ROUNDS} rounds of ${CALLS}\n`);
  heading("One call");
  compare("Property read", () => sw.Visible, bareCall(app, "Visible", GET));
  compare(
    "SelectByID2, nine arguments",
    () => Extension.SelectByID2(...selection),
    bareCall(bareExtension, "SelectByID2", METHOD, bareArguments),
  );
  compare(
    "1,000 doubles there and back",
    () => sw.Echo(thousand),
    bareCall(app, "Echo", METHOD, doubles(thousand)),
  );
  compare(
    "CreatePoint, and release",
    briefly(createPoint),
    bareCall(bareMath, "CreatePoint", METHOD, doubles([1, 2, 3])),
  );

  heading("A new object: get it, use it once, release it");
  compare(
    "CreatePoint, ArrayData",
    briefly(createPoint, (point) => point.ArrayData),
    bareCall(bareMath, "CreatePoint", METHOD, doubles([1, 2, 3]), [arrayData]),
  );
  compare(
    "FirstFeature, Name, GetTypeName2",
    briefly(model.FirstFeature, (feature) => feature.Name + feature.GetTypeName2()),
    bareCall(bareModel, "FirstFeature", METHOD, [], [name, typeName]),
  );
  compare(
    "GetSelectedObject6, cast, Name",
    briefly(
      () => SelectionManager.GetSelectedObject6(1, -1),
      (selected) =>
        briefly(
          () => cast(selected, "IFeature"),
          (feature) => feature.Name,
        )(),
    ),
    bareCall(
      bareSelection,
      "GetSelectedObject6",
      METHOD,
      [1, -1].map((value) => ({ vt: VT.I4, value })),
      [name],
    ),
  );
} finally {
  await server.stop();
}
