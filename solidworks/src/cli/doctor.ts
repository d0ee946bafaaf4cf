// Checks this package's assumptions against an installed SolidWorks. It selects, sets and saves nothing, and
// its report holds no name from any document.
import { release as windowsVersion } from "node:os";
import { isDeepStrictEqual } from "node:util";
import { type Library, type Signature, isObject } from "../com/model.js";
import { referenceOf } from "../com/reference.js";
import { idlType } from "../com/notation.js";
import { enumsOf } from "../enums.js";
import { MacroError, hasCode } from "../errors.js";
import { type ComObject, type ConnectOptions, connect, on, same } from "../index.js";
import { YEAR_ZERO, installedRelease, installedYears, librariesOf } from "../release.js";
import { CONSTANTS, SIGNATURES } from "./expectations.js";
import { VERSION } from "./package.js";

interface Feature {
  GetTypeName2(): string;
  GetNextFeature(): Feature | null;
  GetSpecificFeature2(): { GetReferenceEntity(): [ComObject | null, number] };
}

const MANAGERS = ["Extension", "SelectionManager", "FeatureManager", "SketchManager"] as const;

interface Document extends ComObject, Record<(typeof MANAGERS)[number], unknown> {
  GetEquationMgr(): { GetCount(): number; Equation(index: number): unknown };
  FirstFeature(): Feature | null;
}

interface Application extends ComObject {
  readonly ActiveDoc: Document;
  RevisionNumber(): string;
  GetMathUtility(): { CreatePoint(coordinates: number[]): { ArrayData: unknown } };
}

type Outcome = [status: "ok" | "FAIL" | "skip", detail?: string];

function expect(found: unknown, wanted: unknown): Outcome {
  if (isDeepStrictEqual(found, wanted)) return ["ok"];
  return [
    "FAIL",
    `expected ${JSON.stringify(wanted)}, found ${found === undefined ? "none" : JSON.stringify(found)}`,
  ];
}

function shapeOf({ params, result }: Signature): string {
  const name = (type: Signature["result"]): string => (isObject(type) ? "object" : idlType(type));
  return `(${params.map((param) => name(param.type) + (param.direction === "in" ? "" : "&")).join(", ")}) ${name(result)}`;
}

/** Prints the report, and returns whether nothing failed. */
export function doctor(options: ConnectOptions, print: (line: string) => void): boolean {
  const counts = { ok: 0, FAIL: 0, skip: 0 };
  const check: Check = (topic, title, run) => {
    let outcome: Outcome;
    try {
      outcome = run();
    } catch (error) {
      const isAbsent = hasCode(error, "NOT_RUNNING") || hasCode(error, "NO_DOCUMENT");
      outcome = [
        isAbsent ? "skip" : "FAIL",
        error instanceof MacroError ? error.message.split("\n")[0] : String(error),
      ];
    }
    const [status, detail] = outcome;
    counts[status]++;
    print(`${status.padEnd(4)}  ${topic.padEnd(6)}  ${title}${detail === undefined ? "" : `: ${detail}`}`);
  };

  let { year } = installedRelease(options.year);
  print(`swmacro ${VERSION}, Node ${process.version} ${process.arch}, Windows ${windowsVersion()}`);
  print(`Installed: SolidWorks ${installedYears().join(", ")}`);

  print("\nRunning program");
  const connected: Application[] = [];
  check("step 1", "connect", () => {
    const app = connect(options) as Application;
    const revision = app.RevisionNumber();
    year = Number.parseInt(revision, 10) + YEAR_ZERO;
    connected.push(app);
    return ["ok", `revision ${revision}`];
  });
  for (const app of connected) checkLive(app, check);

  print(`\nType libraries of SolidWorks ${year}`);
  checkLibraries(librariesOf(year), check);
  print(`\n${counts.ok} passed, ${counts.FAIL} failed, ${counts.skip} skipped`);
  if (counts.skip > 0) print("To run every check, open a part that has a sketch and an equation.");
  return counts.FAIL === 0;
}

type Check = (topic: string, title: string, run: () => Outcome) => void;

function checkLibraries(libraries: Library[], check: Check): void {
  for (const [topic, member, kind, shape] of SIGNATURES) {
    const [owner = "", name = ""] = member.split(".");
    check(topic, `${member} (${kind})`, () => {
      const signature = libraries[0]?.interfaces().get(owner)?.member(name)?.[kind];
      const found = signature && shapeOf(signature);
      const pattern = new RegExp(`^${shape.replace(/[()]/g, "\\$&").replaceAll("any", "(object|VARIANT)")}$`);
      return pattern.test(found ?? "") ? ["ok"] : expect(found, shape);
    });
  }
  const enums = enumsOf(libraries);
  for (const [topic, constant, value] of CONSTANTS) {
    const [group, name = ""] = constant.split(".");
    check(topic, constant, () =>
      expect(
        enums
          .find((type) => type.name === group)
          ?.values()
          .get(name),
        value,
      ),
    );
  }
}

function checkLive(app: Application, check: Check): void {
  for (const name of MANAGERS) {
    check("step 2", `ActiveDoc.${name}`, () =>
      referenceOf(app.ActiveDoc[name]) ? ["ok"] : ["FAIL", "not an object"],
    );
  }
  check("step 2", "GetEquationMgr().Equation(0)", () => {
    const equations = app.ActiveDoc.GetEquationMgr();
    if (equations.GetCount() === 0) return ["skip", "the document has no equation"];
    return expect(typeof equations.Equation(0), "string");
  });
  check("step 4", "GetReferenceEntity()", () => {
    let feature = app.ActiveDoc.FirstFeature();
    while (feature && feature.GetTypeName2() !== "ProfileFeature") feature = feature.GetNextFeature();
    if (!feature) return ["skip", "the document has no sketch"];
    const [, type] = feature.GetSpecificFeature2().GetReferenceEntity();
    return type === 0 ? ["FAIL", "the out parameter was left at 0"] : ["ok", `entity type ${type}`];
  });
  check("events", "hook and unhook a handler", () => {
    // No declarations are at hand here, so `on` knows of no event.
    on(app, "FileOpenPostNotify" as never, (() => 0) as never).off();
    return ["ok"];
  });
  check("same", "ActiveDoc is itself", () => expect(same(app.ActiveDoc, app.ActiveDoc), true));
  check("step 6", "CreatePoint([1, 2, 3]).ArrayData", () =>
    expect(app.GetMathUtility().CreatePoint([1, 2, 3]).ArrayData, [1, 2, 3]),
  );
}
