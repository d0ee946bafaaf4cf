// The stand-in's application. It starts with one small part open: a plane, a sketch on it and two equations.
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import koffi from "koffi";
import {
  addRawInterface,
  beBusy,
  countReferences,
  invoked,
  log,
  objectAt,
  prototype,
  traffic,
} from "./dispatch.js";
import { kindOf, newDocument, readDocument } from "./document.js";
import { countSinks, dropSinks, raise, raising } from "./events.js";
import { interfaces } from "./idl.js";
import { newBody, newFeature } from "./modelling.js";
import { VT } from "./ole.js";
import { describe, doubles, itemsOf, objects, strings } from "./values.js";

const user32 = koffi.load("user32.dll");
const SetTimer = user32.func("uintptr_t SetTimer(void *, uintptr_t, uint32, void *)");
const KillTimer = user32.func("int KillTimer(void *, uintptr_t)");
const TIMER = koffi.pointer(koffi.proto("void", ["void *", "uint32", "uintptr_t", "uint32"]));

const timers = new Map();
// Registered here, since koffi corrupts its stack when a callback was registered inside another.
const onTimer = koffi.register((_window, _message, id) => (KillTimer(null, id), timers.get(id)()), TIMER);

/** Runs `act` from the message loop, outside any call, as a person's click would. */
const later = (milliseconds, act) => timers.set(SetTimer(null, 0, milliseconds, onTimer), act);

// Where IDispatch has its methods, this has others.
addRawInterface(
  "IOldCurve",
  interfaces.IOldCurve.iid,
  Array(4).fill([prototype(), () => process.kill(process.pid)]),
);

function newPoint(coordinates) {
  let data = doubles(itemsOf(coordinates, VT.R8));
  return {
    is: ["IMathPoint"],
    get ArrayData() {
      return data;
    },
    set ArrayData(value) {
      data = doubles(itemsOf(value, VT.R8));
    },
  };
}

function documentMembers(app) {
  const open = [newDocument(app, "", {}, "Part1")];
  const find = (name) => open.find((one) => [one.GetPathName(), one.GetTitle()].includes(name));
  const show = (document) => {
    open.push(document);
    return (app.ActiveDoc = document);
  };
  return {
    ActiveDoc: open[0],
    GetDocumentCount: () => open.length,
    GetDocuments: () => objects(open),
    GetOpenDocumentByName: find,
    OpenDoc6(file, type, options, configuration, errors, warnings) {
      const namesake = open.some((one) => one.GetTitle() === basename(file) && one !== find(file));
      const bits = !existsSync(file) ? 2 : (kindOf(file)?.type === type ? 0 : 1024) | (namesake ? 65536 : 0);
      errors.set(bits);
      warnings.set(warnings.get() + 128);
      if (bits !== 0) return null;
      if (find(file)) return find(file);
      const document = show(readDocument(app, file));
      const { data } = document;
      document.isReadOnly = (options & 2) !== 0;
      if (data.configurations.includes(configuration)) data.active = configuration;
      if (data.components.some((one) => !existsSync(resolve(dirname(file), one.file)))) errors.set(2);
      raise(app, "FileOpenPostNotify", file);
      return document;
    },
    NewDocument(template) {
      if (!template.endsWith(".prtdot")) return null;
      const document = show(newDocument(app, "", {}, `Part${open.length + 1}`));
      raise(app, "FileNewNotify2", document, 1, template);
      return document;
    },
    ActivateDoc3(name, _asUserPrefers, _rebuild, errors) {
      errors.set(find(name) ? 0 : 1);
      return find(name) && (app.ActiveDoc = find(name));
    },
    CloseDoc(name) {
      const document = find(name);
      if (!document) return;
      raise(document, "DestroyNotify2", 0);
      dropSinks(document);
      open.splice(open.indexOf(document), 1);
      app.ActiveDoc = open.at(-1);
    },
    GetUserPreferenceStringValue: (which) => (which === 8 ? "C:\\Templates\\Part.prtdot" : ""),
    GetExportFileData() {
      const data = {
        is: ["IExportPdfData"],
        SetSheets: (which, names) => which === 3 && Boolean((data.sheets = itemsOf(names, VT.BSTR))),
      };
      return data;
    },
  };
}

/** IStandIn: what the tests use to observe and steer. */
function controls(app) {
  return {
    // Wine's VariantCopy of an array of objects from another process comes back as raw addresses.
    Echo: (item) => (item.vt === (VT.ARRAY | VT.DISPATCH) ? { vt: item.vt, value: item.value } : item),
    Describe: describe,
    DescribeIds: describe,
    DescribeTyped: (...args) => args.join(" "),
    DescribeOptional: (count, item) => `${count} ${describe(item)}`,
    Exchange(text, item, feature) {
      const before = describe(item.get());
      item.set(strings([text.get(), "second"]));
      text.set(before);
      feature.set(newFeature("Fresh", "Extrusion"));
    },
    GetGrid: () => doubles([1, 4].map((first) => [first, first + 1, first + 2])),
    GetPoints: (length) => objects(Array.from({ length }, (_, x) => newPoint(doubles([x, 0, 0])))),
    Fail(description) {
      throw new Error(description);
    },
    BeBusy: beBusy,
    TakeLog: () => log.splice(0).join(),
    TakeInvoked: () => strings([...invoked].filter((name) => invoked.delete(name))),
    CountReferences: countReferences,
    CountRoundTrips: () => traffic.roundTrips,
    CountSinks: countSinks,
    GetMystery: () => ({ is: [] }),
    GetSketchAsFeature: () => app.ActiveDoc.FeatureByName("Sketch1").GetSpecificFeature2(),
    GetNote: () => ({ is: ["INote"], GetTextPoint2: () => doubles([0.1, 0.2, 0]) }),
    GetOldCurve: () => ({ is: [], raw: ["IOldCurve"], lacksDispatch: true }),
    GetHalfOldCurve: () => ({ ...newPoint(doubles([0])), raw: ["IOldCurve"] }),
    SaveLater(milliseconds) {
      const ignored = { set() {} };
      later(milliseconds, () => app.ActiveDoc.Save3(0, ignored, ignored));
    },
    CrashLater: (milliseconds) => later(milliseconds, app.Crash),
    CutInTwo() {
      const bodies = objects([newBody(), newBody()]);
      const answer = raise(app.ActiveDoc, "PromptBodiesToKeepNotify", newFeature("Cut", "Cut"), bodies);
      return `${answer}, ${bodies.value.length} kept`;
    },
    Crash: () => process.kill(process.pid),
  };
}

export function newApplication(major, exit) {
  let startupChecks = 0;
  const app = {
    is: ["ISldWorks", "IStandIn"],
    ...raising("DSldWorksEvents"),
    Visible: false,
    UserControl: false,
    CommandInProgress: false,
    StartupProcessCompleted: () => ++startupChecks > 2,
    RevisionNumber: () => `${major}.1.0`,
    GetProcessID: () => process.pid,
    GetMathUtility: () => ({ is: ["IMathUtility"], CreatePoint: newPoint }),
    GetModeler: () => ({
      is: ["IModeler"],
      CreatePCurve(_surface, props) {
        const unpacked = new Int32Array(Float64Array.from(itemsOf(props, VT.R8)).buffer);
        return newPoint(doubles([...unpacked]));
      },
    }),
    GetAddInObject: (name) => ({ is: [name], Version: `${name} 1` }),
    IsSame(...pointers) {
      const [a, b] = pointers.map((pointer) => objectAt(pointer).entity);
      return a === undefined ? 2 : Number(a === b);
    },
    GetBuildNumbers2: (...cells) => cells.forEach((cell, index) => cell.set(`build ${index}`)),
    ExitApp: exit,
    OnlyInLaterReleases: () => major,
  };
  return Object.assign(app, documentMembers(app), controls(app));
}
