// What lies inside a stand-in's document: features, sketches, bodies, dimensions, equations and properties.
import { doubles, objects, strings } from "./values.js";

export function newFeature(Name, typeName, specific) {
  const feature = {
    is: ["IFeature"],
    also: { IEntity: { GetType: () => 22, Select4: () => true } },
    Name,
    GetType: () => 78,
    GetTypeName2: () => typeName,
    GetSpecificFeature2: () => specific,
    GetNextFeature: () => feature.next,
    GetFirstSubFeature: () => feature.child,
    GetNextSubFeature: () => feature.sibling,
  };
  return feature;
}

export function newSketch(plane) {
  const sketch = {
    is: ["ISketch"],
    lengths: [],
    GetReferenceEntity(type) {
      type.set(4);
      return plane;
    },
    GetSketchSegments: () =>
      objects(sketch.lengths.map((length) => ({ is: ["ISketchSegment"], GetLength: () => length }))),
    GetSplineCount(points) {
      points.set(7);
      return 2;
    },
  };
  return sketch;
}

/** Each call gives new COM objects for the same twelve edges, so only IsSame can match them. */
export const newBody = () => ({
  is: ["IBody2"],
  Name: "Boss-Extrude1",
  GetEdges: () =>
    objects(Array.from({ length: 12 }, (_, entity) => ({ is: ["IEdge"], entity, GetID: () => entity }))),
});

const DENSITY = 1000;

/** Of a block with one corner at the origin, in the order of GetMassProperties2. */
export function massOf([x, y, z]) {
  const mass = x * y * z * DENSITY;
  const moments = [y * y + z * z, x * x + z * z, x * x + y * y].map((sum) => (mass * sum) / 12);
  return [x / 2, y / 2, z / 2, x * y * z, 2 * (x * y + y * z + z * x), mass, ...moments, 0, 0, 0];
}

export function newDimension(data, name, changed) {
  const values = data.dimensions[name];
  return {
    is: ["IDimension"],
    GetSystemValue3: () => doubles([values[data.active]]),
    SetSystemValue3(value, which) {
      if (data.driven.includes(name)) return 3;
      for (const configuration of which === 2 ? data.configurations : [data.active])
        values[configuration] = value;
      changed();
      return 0;
    },
  };
}

export function newEquationManager(lines, changed) {
  const isValid = (text) => {
    const [, ...used] = text.match(/"[^"]*"/g);
    return used.every((name) => lines.some((line) => line.startsWith(name)));
  };
  const valueOf = (line) => {
    const [left, right] = line
      .split("=")[1]
      .split("*")
      .map((term) => term.trim());
    const term = (text) =>
      text.startsWith('"') ? valueOf(lines.find((one) => one.startsWith(text))) : Number.parseFloat(text);
    return term(left) * (right ? term(right) : 1);
  };
  return {
    is: ["IEquationMgr"],
    GetCount: () => lines.length,
    Equation: (index) => lines[index] ?? "",
    setEquation(index, text) {
      if (isValid(text)) lines[index] = text;
      changed();
    },
    Value: (index) => valueOf(lines[index]),
    Add2: (_index, text) => (isValid(text) ? (changed(), lines.push(text) - 1) : -1),
  };
}

/** A value that is a number in `table` is a property of that type, and takes only numbers. */
export function newPropertyManager(table, changed) {
  return {
    is: ["ICustomPropertyManager"],
    GetNames: () => strings(Object.keys(table)),
    Get5(name, _useCached, text, value, wasResolved) {
      if (!(name in table)) return 1;
      text.set(String(table[name]));
      value.set(String(table[name]).replace(/\$PRP:"([^"]*)"/g, (_, other) => table[other]));
      wasResolved.set(true);
      return 2;
    },
    Set2(name, text) {
      if (!(name in table)) return 1;
      const value = typeof table[name] === "number" ? Number(text) : text;
      if (Number.isNaN(value)) return 2;
      table[name] = value;
      changed();
      return 0;
    },
    Add3(name, type, text) {
      if (type !== 30) return 3;
      table[name] = text;
      changed();
      return 0;
    },
    Delete2: (name) => (name in table ? (Reflect.deleteProperty(table, name), changed(), 0) : 1),
  };
}
