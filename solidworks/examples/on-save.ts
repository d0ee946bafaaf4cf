// Prints each save with the document's revision, until Ctrl-C or until SolidWorks exits: swmacro run on-save.ts
import {
  type ComObject,
  type IModelDoc2,
  cast,
  connect,
  constants,
  customProperties,
  list,
  on,
  same,
  waitForEvents,
} from "solidworks-macros";

const sw = connect();
const { swDestroyNotifyType_e } = constants(sw);
const watched = new Set<IModelDoc2>();

function watch(document: ComObject): void {
  const model = cast(document, "IModelDoc2");
  watched.add(model);
  const saves = on(model, "FileSavePostNotify", (_type, file) => {
    console.log(`Saved ${file}, revision ${customProperties(model).get("Revision") ?? "none"}`);
  });
  const closing = on(model, "DestroyNotify2", (type) => {
    // A part whose window is closed stays in memory while an assembly uses it.
    if (type !== swDestroyNotifyType_e.swDestroyNotifyDestroy) return;
    saves.off();
    closing.off();
    watched.delete(model);
  });
}

on(sw, "FileNewNotify2", (document) => watch(document));
on(sw, "FileOpenPostNotify", (file) => {
  const document = sw.GetOpenDocumentByName(file);
  if (document !== null && ![...watched].some((other) => same(other, document))) watch(document);
});
list(sw.GetDocuments()).forEach(watch);

console.log("Watching. Press Ctrl-C to stop.");
await waitForEvents();
