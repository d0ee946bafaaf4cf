// node enlarge.js FOLDER: writes the stand-in's IDL there, padded to the size of the real libraries.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fromMainLibrary } from "./idl.js";

const INTERFACES = 500;
const MEMBERS = 12_000;
/** Half of the real number, since widl takes 512 types in one library. */
const ENUMS = 480;
const CONSTANTS_EACH = 20;

const range = (length) => Array.from({ length }, (_, index) => index);
const missing = INTERFACES - fromMainLibrary.interfaces;

/** As in the real API, a few names are everywhere, many with one DISPID, and the rest are nearly unique. */
function member(type, index) {
  const id = `id(${index + 1})`;
  if (index === 0) return `[${id}, propget] HRESULT Name([out, retval] BSTR* r);`;
  if (index === 1) return `[${id}] HRESULT GetType([out, retval] long* r);`;
  if (index % 2 === 0) return `[${id}, propget] HRESULT Size${type}x${index}([out, retval] double* r);`;
  const params = "[in] long Index, [in] double Depth, [in] VARIANT Items, [out, retval] VARIANT* r";
  return `[${id}, helpstring("Padding")] HRESULT Make${type}x${index}(${params});`;
}

const interfaces = range(missing).map((type) => {
  const count = Math.floor((MEMBERS - fromMainLibrary.members + type) / missing);
  const iid = `5741A0D1-0000-4000-8000-1${String(type).padStart(11, "0")}`;
  const members = range(count).map((index) => member(type, index));
  return `[uuid(${iid}), dual] interface IPadding${type}x : IDispatch {\n${members.join("\n")}\n}`;
});
const enums = range(ENUMS).map((type) => {
  const values = range(CONSTANTS_EACH).map((value) => `swPadding${type}x${value} = ${value}`);
  return `typedef enum swPadding${type}_e { ${values.join(", ")} } swPadding${type}_e;`;
});

for (const [file, padding] of Object.entries({ "sldworks.idl": interfaces, "swconst.idl": enums })) {
  const text = readFileSync(new URL(file, import.meta.url), "utf8");
  writeFileSync(join(process.argv[2], file), text.replace(/\}\s*$/, `${padding.join("\n")}\n}\n`));
}
