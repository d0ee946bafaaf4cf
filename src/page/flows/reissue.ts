// "Make a lost share again", from the shares of a recovery.
import { typedNumber } from "../../base/text.js";
import { today } from "../../paper/details.js";
import { run } from "../worker.js";
import type { Flow } from "./flow.js";
import { type Handing, type Handout, mayDrop, NO_DETAILS, scanBack } from "./handout.js";
import type { Recovery } from "./recovery.js";

export interface Reissue extends Handing {
  index: string;
  group: string;
}

export const NEW_REISSUE: Reissue = { index: "", group: "", details: NO_DETAILS, notices: [] };

export function canReissue({ assessment }: Recovery): boolean {
  return assessment?.format === "secretshare" && !assessment.problem;
}

export function makeAgain(flow: Flow<Reissue>, { texts, assessment, opened }: Recovery): Promise<void> {
  return flow.once("busy.shares", async () => {
    const { index, group } = flow.state;
    const options = { index: typedNumber(index), group: group || assessment?.backup?.groups?.[0].name };
    const { share, warnings, backup } = await run("reissue", [texts, options]);
    if (!(await mayDrop(flow))) return [];
    const id = backup?.id ?? "";
    const handout: Handout = {
      format: "secretshare",
      id,
      day: today(),
      shares: [share],
      warnings,
      saved: [],
      // Only the copy of a kit, which the shares have opened: all kits of a backup hold the same one.
      sealed: opened?.from.from === "kit" ? { ...opened.from, saved: true } : undefined,
    };
    flow.device.lay([]);
    flow.set({ handout });
    scanBack(flow, handout).catch(() => undefined);
    return [];
  });
}
