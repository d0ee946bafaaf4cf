// "Seal a newer file".
import { withFiles } from "../errands.js";
import { run } from "../worker.js";
import { chosenFile } from "./backup-form.js";
import { type Flow, notice, type Told } from "./flow.js";

export interface Sealing extends Told {
  recipient: string;
  file?: File;
  sealed?: { name: string; blob: Blob };
}

export const NEW_SEALING: Sealing = { recipient: "", notices: [] };

export function sealNewer(flow: Flow<Sealing>): Promise<void> {
  return flow.once("busy.sealing", async (onProgress) => {
    flow.set({ sealed: undefined });
    const file = chosenFile(flow.state.file);
    const { written: blob } = await withFiles(file, (...files) =>
      run("seal", [flow.state.recipient, ...files], onProgress),
    );
    flow.set({ sealed: { name: `${file.name}.age`, blob } });
    return [notice("good", "newer.sealed")];
  });
}
