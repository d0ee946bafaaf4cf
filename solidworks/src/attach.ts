// Finding the running SolidWorks, or starting one.
import { START_BY_HAND, activeObject, createInstance, eachRunningObject } from "./com/activation.js";
import { HRESULT, sleep } from "./com/hresult.js";
import { invoke } from "./com/invoke.js";
import { INVOKE, type Library, VT } from "./com/model.js";
import { type Pointer, lazy } from "./com/native.js";
import { view } from "./com/object.js";
import { type Connection, Reference } from "./com/reference.js";
import { MacroError, hasCode } from "./errors.js";
import { DEFAULT_BUSY_TIMEOUT } from "./options.js";
import {
  DOCUMENT_KINDS,
  YEAR_ZERO,
  classOfYear,
  installedRelease,
  installedYears,
  librariesAt,
  librariesOf,
  mainLibraryOf,
  productName,
  programOf,
} from "./release.js";
import type { ComObject, ConnectOptions } from "./types.js";

/** Seconds. A cold start can take minutes. */
const START_TIMEOUT = 300;

const NEVER_NULL = new Map([
  [
    "ISldWorks.ActiveDoc",
    () =>
      new MacroError(
        "NO_DOCUMENT",
        "ISldWorks.ActiveDoc: no document is open in SolidWorks.",
        "Open a part, an assembly or a drawing. A macro can check first with GetDocumentCount().",
      ),
  ],
]);

interface Instance {
  readonly reference: Reference;
  readonly year: number;
  readonly processId: number;
}

export function attach(options: ConnectOptions): ComObject {
  const { year, processId, launch = false, busyTimeout = DEFAULT_BUSY_TIMEOUT } = options;
  const release = installedRelease(year);
  const extra = librariesAt(options.libraries ?? []);
  const unidentified: Connection = { name: "SolidWorks", busyTimeout, libraries: [] };
  const running = findRunning(unidentified, processId);
  try {
    const matches = running.filter((instance) => year === undefined || instance.year === year);
    if (matches.length > 1) {
      throw new MacroError(
        "SEVERAL_RUNNING",
        `More than one SolidWorks is running: ${list(matches)}.`,
        "Close the others, or choose one with the year or processId option.",
      );
    }
    if (matches[0]) return open(matches[0], busyTimeout, extra);
    if (!launch || processId !== undefined) throw notRunning(options, running);

    const starting = { ...unidentified, name: productName(release.year), busyTimeout: START_TIMEOUT };
    const started = identify(starting, createInstance(starting, release.clsid, launchHint(release.year)));
    running.push(started);
    finishStarting(open(started, START_TIMEOUT, []));
    return open(started, busyTimeout, extra);
  } finally {
    for (const { reference } of running) reference.release();
  }
}

/** Only its folder tells such an edition from another, and not always. */
function launchHint(year: number): string {
  const instead = "Start it from its desktop shortcut or from the platform, log in, and run the macro again.";
  return /3DEXP/i.test(programOf(year) ?? "")
    ? `This is a 3DEXPERIENCE or Makers edition, which COM cannot start. ${instead}`
    : `${START_BY_HAND} COM cannot start the 3DEXPERIENCE and Makers editions at all.`;
}

function list(instances: Instance[]): string {
  return instances.map(({ year, processId }) => `${year} (process ${processId})`).join(", ");
}

function notRunning({ year, processId }: ConnectOptions, running: Instance[]): MacroError {
  return new MacroError(
    "NOT_RUNNING",
    `${productName(year)} is not running${processId === undefined ? "" : ` as process ${processId}`}.` +
      (running.length > 0 ? ` Running: ${list(running)}.` : ""),
    "Start it, or use connect({ launch: true }). If it is open, run both it and the macro as administrator, " +
      "or neither: Windows hides the one kind from the other.",
    HRESULT.MK_E_UNAVAILABLE,
  );
}

/** An instance lists itself under its process ID, under its class, or both. Only one per class is reachable. */
function findRunning(connection: Connection, processId: number | undefined): Instance[] {
  const found = new Map<number, Instance>();
  const consider = (get: () => Pointer | undefined): void => {
    try {
      const pointer = get();
      if (pointer === undefined) return;
      const instance = identify(connection, pointer);
      const isWanted = (processId ?? instance.processId) === instance.processId;
      if (isWanted && !found.has(instance.processId)) found.set(instance.processId, instance);
      else instance.reference.release();
    } catch (error) {
      // A crashed instance leaves its entries behind.
      if (!hasCode(error, "DISCONNECTED")) throw error;
    }
  };
  eachRunningObject(connection, (name, get) => {
    const listed = /^!?SolidWorks_PID_(\d+)$/i.exec(name)?.[1];
    if (listed !== undefined && (processId ?? Number(listed)) === Number(listed)) consider(get);
  });
  if (processId === undefined || found.size === 0) {
    for (const clsid of installedYears().flatMap((year) => classOfYear(year) ?? [])) {
      consider(() => activeObject(connection, clsid));
    }
  }
  return [...found.values()];
}

/** The release says which type library to load, so these two methods are the only ones called without it. */
function identify(connection: Connection, pointer: Pointer): Instance {
  const reference = new Reference(pointer, connection, undefined);
  const call = (name: string): unknown => {
    const label = `ISldWorks.${name}`;
    const dispid = reference.dispidOf(name, label);
    if (dispid === undefined) {
      throw new MacroError(
        "CALL_FAILED",
        `The running program does not know ${label}.`,
        "Restart SolidWorks.",
      );
    }
    const signature = { label, dispid, kind: INVOKE.METHOD, params: [], result: { vt: VT.VARIANT } };
    return invoke(connection, pointer, signature, [], () => null);
  };
  const year = Number.parseInt(String(call("RevisionNumber")), 10) + YEAR_ZERO;
  return { reference, year, processId: Number(call("GetProcessID")) };
}

function open({ reference, year, processId }: Instance, busyTimeout: number, extra: Library[]): ComObject {
  const type = mainLibraryOf(year)?.interfaces().get("ISldWorks");
  const libraries = lazy(() => librariesOf(year, extra));
  const connection = {
    name: productName(year),
    busyTimeout,
    // The other libraries are large, and load when a macro first needs one.
    get libraries() {
      return libraries();
    },
    neverNull: NEVER_NULL,
    exclusive: DOCUMENT_KINDS,
    processId,
    application: undefined as ComObject | undefined,
  };
  // A view of its own, which outlives a `using` of the macro's.
  connection.application = view(reference, type, connection);
  return view(reference, type, connection);
}

function finishStarting(object: ComObject): void {
  using app = object as ComObject & {
    Visible: boolean;
    UserControl: boolean;
    StartupProcessCompleted?: boolean;
  };
  app.Visible = true;
  // Without this, SolidWorks exits when the macro lets go of it.
  app.UserControl = true;
  const deadline = performance.now() + START_TIMEOUT * 1000;
  while ("StartupProcessCompleted" in app && !app.StartupProcessCompleted) {
    if (performance.now() > deadline) {
      const cause = `SolidWorks was still starting after ${START_TIMEOUT} s.`;
      throw new MacroError("BUSY", cause, "Answer any dialog that it shows, and run the macro again.");
    }
    sleep(200);
  }
}
