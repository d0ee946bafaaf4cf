// Exports each part and assembly in a folder to STEP: swmacro run export-step.ts FOLDER [OUTPUT-FOLDER]
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { MacroError, batch, closeDocument, connect, exportDocument, openDocument } from "solidworks-macros";

const [folder = ".", output = folder] = process.argv.slice(2);
// A name that starts with ~$ is the lock of an open document.
const names = readdirSync(folder).filter((name) => /\.sld(prt|asm)$/i.test(name) && !name.startsWith("~$"));
const stem = (name: string) => name.replace(/\.\w+$/, "");
const sw = connect();

function exportOne(name: string): string {
  const path = resolve(folder, name);
  // A part and an assembly of one name must not overwrite each other.
  const isShared = names.some(
    (other) => other !== name && stem(other).toLowerCase() === stem(name).toLowerCase(),
  );
  const wasOpen = sw.GetOpenDocumentByName(path) !== null;
  const model = openDocument(sw, path, { readOnly: true });
  try {
    return exportDocument(model, resolve(output, `${isShared ? name : stem(name)}.step`));
  } finally {
    if (!wasOpen) closeDocument(model, { discard: true });
  }
}

batch(sw, () => {
  for (const name of names) {
    try {
      console.log(`Wrote ${exportOne(name)}`);
    } catch (error) {
      // One bad file does not stop the rest.
      if (!(error instanceof MacroError && error.code === "CALL_FAILED")) throw error;
      console.error(error.message);
      process.exitCode = 1;
    }
  }
});
if (names.length === 0) console.log(`There is no part or assembly in ${resolve(folder)}`);
