// The installed releases of SolidWorks, and their type libraries.
import { dirname, join, resolve } from "node:path";
import { classOf, executableOf } from "./com/activation.js";
import type { Library } from "./com/model.js";
import { guid } from "./com/native.js";
import { loadLibraryFile, loadRegisteredLibrary } from "./com/typelib.js";
import { MacroError } from "./errors.js";

/** A release's major version, in its ProgID and its type libraries, is its year less this. */
export const YEAR_ZERO = 1992;
export const FIRST_YEAR = 2005;
export const LAST_YEAR = 2060;

/** Each document has IModelDoc2 and exactly one of these. */
export const DOCUMENT_KINDS = ["IPartDoc", "IAssemblyDoc", "IDrawingDoc"];

interface Shipped {
  /** Its file's name, which is also its namespace in the help. */
  readonly name: string;
  /** Its section of the help. */
  readonly help: string;
  /** For one that is registered with the release's own major version. */
  readonly id?: string;
  /** Under that of SLDWORKS.exe. */
  readonly folder?: string;
  readonly required?: boolean;
}

const MAIN: Shipped = {
  name: "sldworks",
  id: "83A33D31-27C5-11CE-BFD4-00400513BB57",
  help: "sldworksapi",
  required: true,
};

/** The API proper comes first. The rest are used where they are installed. */
const LIBRARIES: readonly Shipped[] = [
  MAIN,
  { name: "swconst", id: "4687F359-55D0-4CD3-B6CF-2EB42C11F989", help: "swconst", required: true },
  { name: "swcommands", id: "0AC1DE9F-3FBC-4C25-868D-7D4E9139CCE0", help: "swcommands" },
  { name: "swmotionstudy", id: "45DB5211-F358-4B5E-A235-E792EB818BAA", help: "swmotionstudyapi" },
  { name: "swdimxpert", id: "582D0D5B-FF58-42CD-8968-A8A001A52454", help: "swdimxpertapi" },
  // Simulation counts its versions apart from SolidWorks, so only its place tells the release.
  { name: "cosworks", folder: "Simulation", help: "cworksapi" },
  { name: "SWRoutingLib", id: "6DD4B124-4733-4DFF-97A8-52F70924D514", help: "routingapi" },
  { name: "sldcostingapi", id: "FFC9E8CD-2875-446B-A330-B3E237B3190A", help: "swcostingapi" },
];

export function classOfYear(year: number): Buffer | undefined {
  return classOf(`SldWorks.Application.${year - YEAR_ZERO}`);
}

/** Newest first. */
export function installedYears(): number[] {
  const years = Array.from({ length: LAST_YEAR - FIRST_YEAR + 1 }, (_, age) => LAST_YEAR - age);
  return years.filter((year) => classOfYear(year) !== undefined);
}

/** The release of that year, or else the newest. */
export function installedRelease(wanted: number | undefined): { year: number; clsid: Buffer } {
  const year = wanted ?? installedYears()[0];
  const clsid = year === undefined ? undefined : classOfYear(year);
  if (year !== undefined && clsid) return { year, clsid };
  const others = installedYears();
  throw new MacroError(
    "NOT_INSTALLED",
    `${productName(wanted)} is not installed on this computer.`,
    others.length > 0
      ? `Installed: ${others.join(", ")}. Ask for one of those, or leave the year out.`
      : "Install SolidWorks. If it is installed, start it once as administrator so that it registers with COM.",
  );
}

export function productName(year: number | undefined): string {
  return year === undefined ? "SolidWorks" : `SolidWorks ${year}`;
}

export function programOf(year: number): string | undefined {
  const clsid = classOfYear(year);
  return clsid && executableOf(clsid);
}

const origins = new WeakMap<Library, Shipped & { year: number }>();

/** From the registry, or from beside SLDWORKS.exe: removing one release often unregisters another's libraries. */
function load(year: number, shipped: Shipped): Library | undefined {
  const { name, id, folder = "" } = shipped;
  const besideProgram = (): Library | undefined => {
    const program = programOf(year);
    return program === undefined ? undefined : loadLibraryFile(join(dirname(program), folder, `${name}.tlb`));
  };
  const library =
    (id === undefined ? undefined : loadRegisteredLibrary(guid(id), year - YEAR_ZERO)) ?? besideProgram();
  if (library) origins.set(library, { ...shipped, year });
  if (library || !shipped.required) return library;
  throw new MacroError(
    "NOT_INSTALLED",
    `The type library ${name}.tlb of SolidWorks ${year} is neither registered nor beside SLDWORKS.exe.`,
    "Repair the SolidWorks installation.",
  );
}

/** sldworks.tlb alone, which is all that `connect` needs. */
export function mainLibraryOf(year: number): Library | undefined {
  return load(year, MAIN);
}

const loaded = new Map<number, Library[]>();

/** Those of the release, and then `extra`. */
export function librariesOf(year: number, extra: readonly Library[] = []): Library[] {
  const shipped = loaded.get(year) ?? LIBRARIES.flatMap((one) => load(year, one) ?? []);
  loaded.set(year, shipped);
  return extra.length === 0 ? shipped : [...new Set([...shipped, ...extra])];
}

export function librariesAt(paths: readonly string[]): Library[] {
  return paths.map((path) => {
    const library = loadLibraryFile(resolve(path));
    if (library) return library;
    throw new MacroError(
      "NOT_INSTALLED",
      `There is no type library at ${resolve(path)}.`,
      "Give the path of a .tlb file, or of a .dll or .exe that holds one.",
    );
  });
}

/** The online help's page for an interface or enum, or for one member. Empty for another maker's library. */
export function helpAddress(type: { name: string; library: Library }, member?: string): string {
  const origin = origins.get(type.library);
  if (!origin) return "";
  const namespace = `SolidWorks.Interop.${origin.name}`;
  const isEvent = member !== undefined && /^D\w+Events$/.test(type.name);
  const tail = isEvent ? `_${member}EventHandler` : member === undefined ? "" : `~${member}`;
  return `https://help.solidworks.com/${origin.year}/english/api/${origin.help}/${namespace}~${namespace}.${type.name}${tail}.html`;
}
