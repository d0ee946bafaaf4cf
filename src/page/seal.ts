// "Seal a newer file", and what the other paths share with it.
import { badOption } from "../backup/options.js";
import { attempt, button, input, make, message, part } from "./dom.js";
import { withFiles } from "./errands.js";
import { download } from "./save.js";
import { run } from "./worker.js";

export function chosenFile(id: string): File {
  const file = input(id).files?.item(0);
  if (file) return file;
  throw badOption("No file is chosen.", "Choose the file first.");
}

export function sealedDownload(original: File, sealed: Blob, onSave?: () => void): HTMLElement {
  const name = `${original.name}.age`;
  const save = (): void => {
    download(name, sealed);
    onSave?.();
  };
  return make("p", {}, button(`Download ${name}`, save, onSave ? { class: "primary" } : {}));
}

export function setUpSeal(): void {
  part("seal-file").addEventListener("click", () => {
    void attempt(part("seal-status"), "Sealing", async (onProgress) => {
      const file = chosenFile("newer-file");
      const { written: sealed } = await withFiles(file, (...files) =>
        run("seal", [input("recipient").value, ...files], onProgress),
      );
      return make(
        "div",
        {},
        message("good", "Sealed. The shares that you handed out open it."),
        sealedDownload(file, sealed),
      );
    });
  });
}
