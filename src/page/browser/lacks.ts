// What this browser cannot do, told at the start and not halfway through a recovery.
import type { Fact } from "../../base/fact.js";
import { hasWorker, run } from "../worker.js";

/** Among the last things that the oldest browsers learnt. */
export function isRecent(): boolean {
  return "at" in Array.prototype && "hasOwn" in Object && "HTMLDialogElement" in window;
}

export async function lacks(): Promise<Fact[]> {
  const found: Fact[] = [];
  if (!(await run("canScan", []))) found.push("lacks.scanner");
  else if (!("mediaDevices" in navigator)) found.push("lacks.camera");
  if (!hasWorker()) found.push("lacks.worker");
  return found;
}
