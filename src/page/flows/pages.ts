// The printed pages of a sealed file, as their codes come in.
import type { OnProgress } from "../../base/report.js";
import { run } from "../worker.js";
import type { Flow, Notice } from "./flow.js";
import { takeSealed } from "./opening.js";
import type { Recovery, Sealed } from "./recovery.js";

/** How far they have come stays on the screen, so the answer is only that of a file that they complete. */
export async function takePages(
  flow: Flow<Recovery>,
  given: readonly string[],
  onProgress?: OnProgress,
): Promise<Notice[]> {
  const { pages: before, purpose } = flow.state;
  const parts = [...new Set([...(before?.parts ?? []), ...given])];
  const sorted = await run("sortParts", [parts]);
  flow.set({ pages: { ...sorted, parts } });
  const completed = sorted.piles.flatMap(({ id, file }): Sealed[] => {
    const known = before?.piles.some((pile) => pile.id === id && pile.file);
    return file && !known ? [{ name: id, blob: new Blob([file as BlobPart]), from: "paper" }] : [];
  });
  return completed.length > 0 && purpose !== "check" ? takeSealed(flow, completed, onProgress) : [];
}
