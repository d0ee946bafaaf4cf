import type { Flow } from "./flow.js";
import type { Recovery } from "./recovery.js";

/** The camera must not run on once its picture is off the screen. */
export function switchWay(flow: Flow<Recovery>, way: Exclude<Recovery["way"], "camera">): void {
  flow.device.stopCamera();
  flow.set({ way });
}
