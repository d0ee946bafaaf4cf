// The stand-in's documents. On disk each is JSON that overrides DEFAULTS, and an export is JSON that tells what
// SolidWorks would have written.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { objectAt } from "./dispatch.js";
import { raise, raising } from "./events.js";
import {
  massOf,
  newBody,
  newDimension,
  newEquationManager,
  newFeature,
  newPropertyManager,
  newSketch,
} from "./modelling.js";
import { VT } from "./ole.js";
import { doubles, itemsOf, objects, strings } from "./values.js";

const DEFAULTS = {
  configurations: ["Default"],
  active: "Default",
  properties: {},
  equations: ['"width" = 10', '"myVar" = 7'],
  /** By name and then configuration. A rebuild makes D1@Sketch1 the block's width. */
  dimensions: {},
  driven: [],
  /** Width, height and depth, or null for no body. */
  block: null,
  sheets: [],
  components: [],
};

const KINDS = {
  ".sldprt": { type: 1, is: "IPartDoc", events: "DPartDocEvents", formats: [".step", ".stl", ".pdf"] },
  ".sldasm": {
    type: 2,
    is: "IAssemblyDoc",
    events: "DAssemblyDocEvents",
    formats: [".step", ".stl", ".pdf"],
  },
  ".slddrw": { type: 3, is: "IDrawingDoc", events: "DDrawingDocEvents", formats: [".pdf", ".dxf"] },
};

export const kindOf = (path) => KINDS[extname(path).toLowerCase()];
export const readDocument = (app, path) => newDocument(app, path, JSON.parse(readFileSync(path, "utf8")));

function newComponents(app, folder, entries) {
  return objects(
    entries.map(({ file, configuration = "Default", state = 2, excluded = false, components = [] }) => ({
      is: ["IComponent2"],
      Name2: basename(file, extname(file)),
      ReferencedConfiguration: configuration,
      ExcludeFromBOM: excluded,
      GetPathName: () => resolve(folder, file),
      GetSuppression: () => state,
      GetChildren: () => newComponents(app, folder, components),
      GetModelDoc2: () => (state === 2 ? readDocument(app, resolve(folder, file)) : null),
      GetMates: () => objects([]),
    })),
  );
}

/** A document whose path is "" is a part that was never saved. */
export function newDocument(app, path, contents = {}, title = basename(path)) {
  const data = structuredClone({ ...DEFAULTS, ...contents });
  const kind = kindOf(path) ?? KINDS[".sldprt"];
  const features = [];
  let selected, sketch, rectangle;
  let isDirty = data.isOld ?? false;
  const changed = () => (isDirty = true);
  const byName = (name) => features.find((feature) => feature.Name === name);
  const add = (feature) => {
    if (features.length > 0) features.at(-1).next = feature;
    features.push(feature);
    feature.Select2 = () => Boolean((selected = feature));
    return feature;
  };
  const addSketch = (name, plane) => {
    const made = newSketch(plane);
    made.also = { IFeature: add(newFeature(name, "ProfileFeature", made)) };
    return made;
  };
  addSketch("Sketch1", add(newFeature("Front Plane", "RefPlane")));

  const write = (file, value) => {
    try {
      writeFileSync(file, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  };

  function saveAs(file, _version, _options, pdfData, errors, warnings) {
    const bits =
      (kind.formats.includes(extname(file).toLowerCase()) ? 0 : 256) |
      (file.includes("@") ? 8 : 0) |
      (app.ActiveDoc === document ? 0 : 1);
    const sheets = objectAt(pdfData)?.sheets ?? data.sheets;
    const isSaved =
      bits === 0 && write(file, { of: title, only: selected?.Name, ...(kind.type === 3 && { sheets }) });
    errors.set(isSaved ? 0 : bits || 2);
    warnings.set(data.isBroken ? 1 : 0);
    if (isSaved) raise(document, "FileSavePostNotify", 3, file);
    return isSaved;
  }

  const document = {
    is: [kind.is, "IModelDoc2", "IModelDoc"],
    ...raising(kind.events),
    data,
    GetTitle: () => title,
    GetPathName: () => path,
    GetType: () => kind.type,
    GetSaveFlag: () => isDirty,
    GetConfigurationNames: () => strings(data.configurations),
    FirstFeature: () => features[0],
    FeatureByName: byName,
    ClearSelection2: () => (selected = undefined),
    Parameter: (name) => (name in data.dimensions ? newDimension(data, name, changed) : null),
    GetEquationMgr: () => newEquationManager(data.equations, changed),
    EditRebuild3() {
      if (app.ActiveDoc !== document || data.isBroken) return false;
      if (data.block) data.block[0] = data.dimensions["D1@Sketch1"]?.[data.active] ?? data.block[0];
      return true;
    },
    Save3(_options, errors) {
      const isStopped = raise(document, "FileSaveNotify", path) !== 0;
      const bits = isStopped ? 1 : document.isReadOnly || !write(path, data) ? 2 : 0;
      errors.set(bits);
      if (bits !== 0) return false;
      isDirty = false;
      raise(document, "FileSavePostNotify", 1, path);
      return true;
    },
    GetAmbientLightProperties(_name, ...cells) {
      [0.25, 0.5, 0.75, 255, true, false].forEach((value, index) => cells[index].set(value));
      return true;
    },

    GetBodies2: () => objects(data.block ? [newBody()] : []),
    ExportToDWG2(file, source, action, _asOne, alignment, _flipX, _flipY, contents, views) {
      const isSound = source === path && action === 1 && itemsOf(alignment, VT.R8).length === 12;
      itemsOf(views, VT.BSTR);
      return Boolean(isSound && data.isSheetMetal) && write(file, { flatPatternOf: title, contents });
    },
    GetSheetNames: () => strings(data.sheets),
    GetCurrentSheet: () => ({ is: ["ISheet"], GetViews: () => objects([]) }),
    GetComponents: () => newComponents(app, dirname(path), data.components),
    EditPart2: (_silent, _allowReadOnly, information) => (information.set(-2), 0),
    CopyWithMates2: (...args) => itemsOf(args[3], VT.R8).length === itemsOf(args[7], VT.I4).length,
    MirrorComponents3: (...args) =>
      newComponents(
        app,
        "",
        itemsOf(args[2], VT.I4).map((n) => ({ file: `Mirror${n}` })),
      ),

    Extension: {
      is: ["IModelDocExtension"],
      SelectByID2: (name) => (selected = byName(name)) !== undefined,
      GetMassProperties2(_accuracy, status) {
        status.set(data.block ? 0 : 2);
        return doubles(data.block ? massOf(data.block) : []);
      },
      CreateMassProperty: () => ({
        is: ["IMassProperty"],
        CenterOfMass: doubles(massOf(data.block).slice(0, 3)),
      }),
      CreateCallout: () => ({
        is: ["ICallout"],
        Label: "note",
        also: { IStandInNamesake: { Label: "namesake" } },
      }),
      CustomPropertyManager: (configuration) =>
        newPropertyManager((data.properties[configuration] ??= {}), changed),
      FindTrackedObjects(_cookie, _search, types, ids) {
        itemsOf(types, VT.I4);
        return objects(itemsOf(ids, VT.I4).map((index) => features[index]));
      },
      SaveAs: saveAs,
    },
    SelectionManager: { is: ["ISelectionMgr"], GetSelectedObject6: () => selected },
    FeatureManager: {
      is: ["IFeatureManager"],
      GetFeatures: () => objects(features),
      FeatureExtrusion3(...args) {
        if (!rectangle || sketch) return null;
        data.block = [...rectangle, args[5]];
        const boss = add(newFeature("Boss-Extrude1", "Extrusion"));
        boss.child = selected;
        return boss;
      },
    },
    SketchManager: {
      is: ["ISketchManager"],
      ActiveSketch: () => sketch,
      InsertSketch() {
        // A sketch that is closed stays selected.
        if (sketch) [selected, sketch] = [sketch.also.IFeature, undefined];
        else if (selected?.GetTypeName2() === "RefPlane") sketch = addSketch("Sketch2", selected);
      },
      CreateCornerRectangle(x1, y1, _z1, x2, y2) {
        if (!sketch) return objects([]);
        rectangle = [Math.abs(x2 - x1), Math.abs(y2 - y1)];
        sketch.lengths = [...rectangle, ...rectangle];
        return sketch.GetSketchSegments();
      },
    },
  };
  return document;
}
