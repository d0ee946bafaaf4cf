// Installs the stand-in as a release of SolidWorks, in the registry of the tests' own Wine prefix.
import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import koffi from "koffi";
import { ole32, oleaut32 } from "./ole.js";

const advapi32 = koffi.load("advapi32.dll");
const RegSetKeyValueW = advapi32.func("int RegSetKeyValueW(intptr_t, str16, str16, uint32, str16, uint32)");
const RegDeleteTreeW = advapi32.func("int RegDeleteTreeW(intptr_t, str16)");
const LoadTypeLibEx = oleaut32.func("int LoadTypeLibEx(str16, int, _Out_ void **)");
const RegisterTypeLib = oleaut32.func("int RegisterTypeLib(void *, str16, str16)");
const HKEY_CLASSES_ROOT = -0x80000000;

export const SERVER = fileURLToPath(new URL("server.js", import.meta.url));
export const LIBRARY = "83A33D31-27C5-11CE-BFD4-00400513BB57";
export const clsidOf = (major) => `5741A0D1-0000-4000-8000-0000000001${major}`;
/** scripts/wine.sh puts the compiled type libraries and SLDWORKS.exe, which is Node, here. */
export const folderOf = (major) => `C:\\Program Files\\Stand-in ${major}`;

function set(key, text) {
  assert.equal(RegSetKeyValueW(HKEY_CLASSES_ROOT, key, null, 1, text, (text.length + 1) * 2), 0);
}

export function install(major, { program = join(folderOf(major), "SLDWORKS.exe"), libraries = true } = {}) {
  // This throws anywhere but under Wine, where it could otherwise overwrite a real installation.
  koffi.load("ntdll.dll").func("str wine_get_version()");
  ole32.func("int CoInitializeEx(void *, uint32)")(null, 2);
  set(`SldWorks.Application.${major}\\CLSID`, `{${clsidOf(major)}}`);
  set(`CLSID\\{${clsidOf(major)}}\\LocalServer32`, `"${program}" "${SERVER}" ${major} both`);
  for (const file of libraries ? ["sldworks.tlb", "swconst.tlb"] : []) {
    const path = join(folderOf(major), file);
    const library = [null];
    assert.equal(LoadTypeLibEx(path, 2, library), 0);
    assert.equal(RegisterTypeLib(library[0], path, null), 0);
  }
}

/** A release of the stand-in whose libraries have the size of the real ones. */
export const LARGE = 30;

export function forgetInterface(iid) {
  koffi.load("ntdll.dll").func("str wine_get_version()");
  RegDeleteTreeW(HKEY_CLASSES_ROOT, `Interface\\{${iid}}`);
}

export function uninstallAll() {
  koffi.load("ntdll.dll").func("str wine_get_version()");
  for (let major = 13; major <= 68; major++)
    RegDeleteTreeW(HKEY_CLASSES_ROOT, `SldWorks.Application.${major}`);
  for (const id of [LIBRARY, "4687F359-55D0-4CD3-B6CF-2EB42C11F989"]) {
    RegDeleteTreeW(HKEY_CLASSES_ROOT, `TypeLib\\{${id}}`);
  }
}
