// One place takes any file, in any order: photos, texts, kits and the sealed file. And the camera.
import type { Fact } from "../../base/fact.js";
import type { OnProgress } from "../../base/report.js";
import { START_BYTES } from "../../intake/kind.js";
import { isSealed } from "../../intake/kinds/sealed.js";
import { type Flow, notice, type Notice, refusal } from "./flow.js";
import { offer } from "./offer.js";
import { takeSealed } from "./opening.js";
import { newRecovery, type Recovery, type Sealed } from "./recovery.js";
import { switchWay } from "./way.js";

/** A longer text is no share that anyone would correct by hand. */
const EDITABLE = 10_000;
/** Of the files in an archive that cannot be read. More would push the next step off the screen. */
const UNREAD_TOLD = 3;

async function offerFile(flow: Flow<Recovery>, file: File, onProgress: OnProgress): Promise<Notice[]> {
  const { name } = file;
  const checking = flow.state.purpose === "check";
  // A file that cannot be read is told of below.
  const start = await file
    .slice(0, START_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  if (isSealed(new Uint8Array(start)))
    return checking
      ? [notice("warn", [{ fact: "file.noShare", name }, "file.isSealed"])]
      : takeSealed(flow, [{ name, blob: file, from: "file" }], onProgress);

  const { text, seen, sealed = [], notes = [], passedOver = [] } = await flow.device.readFile(file);
  const unread = passedOver.slice(0, UNREAD_TOLD).map((facts) => notice("warn", facts));
  const answer = text.trim() === "" ? undefined : await offer(flow, text, onProgress);
  const carried = sealed.map((one): Sealed => ({
    name: one.name || name,
    blob: new Blob([one.bytes as BlobPart]),
    from: one.inKit ? "kit" : "file",
  }));
  const opening = carried.length > 0 && !checking ? await takeSealed(flow, carried, onProgress) : [];
  if (!answer || answer.empty) {
    if (carried.length > 0 && !checking) return [...unread, ...opening];
    return [
      ...unread,
      notice(
        "bad",
        { fact: "file.noShare", name },
        notes.length > 0 ? notes : "problem.noneFound.hint",
        checking ? "checkup.unreadable.hint" : [],
      ),
    ];
  }
  // So that it can be corrected, or tried again as another tool's.
  if (!answer.taken && !seen && flow.state.typing === "" && text.length < EDITABLE) {
    switchWay(flow, "typing");
    flow.set({ typing: text, refused: text.trim() });
  }
  return [...unread, ...answer.notices, ...opening];
}

/** Good news of many files is told as one, so that the bad news and the next step stay on the screen. */
function condensed(notices: Notice[], gained: number): Notice[] {
  const good = notices.filter(({ tone }) => tone === "good");
  if (good.length < 2 || gained < 2) return notices;
  const all: Fact = { fact: "gather.addedSeveral", count: gained };
  return [notice("good", all), ...notices.filter((one) => !good.includes(one))];
}

export function addFiles(flow: Flow<Recovery>, files: readonly File[]): Promise<void> {
  const count = (): number => flow.state.assessment?.shares.length ?? 0;
  return flow.step("busy.reading", async (onProgress) => {
    const before = count();
    const notices: Notice[] = [];
    for (const file of files) {
      const refused = (error: unknown): Notice[] => [
        refusal(error, { fact: "file.cannotRead", name: file.name }),
      ];
      notices.push(...(await offerFile(flow, file, onProgress).catch(refused)));
    }
    return condensed(notices, count() - before);
  });
}

export function stopCamera(flow: Flow<Recovery>): void {
  flow.device.stopCamera();
  if (flow.state.way === "camera") flow.set({ way: "choose" });
}

/** In turn, so that nothing that is still being read comes back afterwards. */
export function forget(flow: Flow<Recovery>): Promise<void> {
  stopCamera(flow);
  return flow.inTurn(() => {
    flow.reset(newRecovery(flow.state.purpose));
    return Promise.resolve();
  });
}

/** Not in turn: the browser may wait any time for an answer about permission. */
export async function useCamera(flow: Flow<Recovery>): Promise<void> {
  const onText = (text: string): Promise<void> =>
    flow.step("busy.reading", async (onProgress) => (await offer(flow, text, onProgress)).notices);
  const onFault = (error: unknown): void => {
    stopCamera(flow);
    flow.tell(refusal(error));
  };
  flow.set({ way: "camera" });
  flow.tell();
  await flow.device.startCamera(onText, onFault).catch(onFault);
}
