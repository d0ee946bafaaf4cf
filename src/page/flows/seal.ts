// "Seal a newer file".
import { run } from "../worker.js";
import { type Flow, notice, type Told } from "./flow.js";
import { type Picked, sealPicked } from "./picked.js";

export interface Sealing extends Told {
  recipient: string;
  picked: readonly Picked[];
  sealed?: { name: string; blob: Blob };
}

export const NEW_SEALING: Sealing = { recipient: "", picked: [], notices: [] };

export function pickNewer(flow: Flow<Sealing>, picked: readonly Picked[]): void {
  flow.set({ picked, sealed: undefined, notices: [] });
}

export function sealNewer(flow: Flow<Sealing>): Promise<void> {
  return flow.once("busy.sealing", async (onProgress) => {
    flow.set({ sealed: undefined });
    const { picked, recipient } = flow.state;
    const { name, blob } = await sealPicked(picked, (...files) =>
      run("seal", [recipient, ...files], onProgress),
    );
    // It would pass for the file and the recipient that are on the screen now.
    if (flow.state.picked !== picked || flow.state.recipient !== recipient) return [];
    flow.set({ sealed: { name, blob } });
    return [notice("good", "newer.sealed")];
  });
}
