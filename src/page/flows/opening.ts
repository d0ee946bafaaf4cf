// From enough shares to the secret: the passphrase, and the sealed file.
import { notAFileKey } from "../../backup/sealed.js";
import type { OnProgress } from "../../base/report.js";
import { archiveEnding } from "../../files/manifest.js";
import { withFiles } from "../errands.js";
import type { Judged } from "../jobs.js";
import { run } from "../worker.js";
import { type Flow, notice, type Notice, refusal } from "./flow.js";
import { folderIn } from "./folder.js";
import { type Opened, readOptions, type Recovery, type Sealed } from "./recovery.js";
import { switchWay } from "./way.js";

async function openedFrom(from: Sealed, blob: Blob, isArchive: boolean): Promise<Opened> {
  const ending = isArchive ? archiveEnding(new Uint8Array(await blob.slice(0, 2).arrayBuffer())) : "";
  const known = from.from === "paper" ? "" : from.name.replace(/\.age$/i, "") + ending;
  // Documents are ZIPs too, and their insides would only puzzle.
  const folder = /^$|\.zip\b/i.test(known) ? await folderIn(blob) : undefined;
  return { name: known || (folder ? "opened.zip" : "opened"), blob, from, folder };
}

/** Opens the first waiting file that the key fits, and tells of those before it. */
async function openSealed(flow: Flow<Recovery>, onProgress?: OnProgress): Promise<Notice[]> {
  const { secret, assessment, sealed, opened } = flow.state;
  if (!secret) return [];
  if (assessment?.backup?.kind !== "file") {
    flow.set({ sealed: [] });
    return sealed.some(({ from }) => from !== "kit") ? [{ ...refusal(notAFileKey()), tone: "warn" }] : [];
  }
  const refused: Notice[] = [];
  for (const from of sealed) {
    if (from === opened?.from) break;
    try {
      const { written: blob } = await withFiles(from.blob, (...files) =>
        run("unseal", [secret.text ?? "", ...files], onProgress),
      );
      flow.set({ opened: await openedFrom(from, blob, assessment.format === "rememory") });
      if (flow.state.way === "camera") switchWay(flow, "choose");
      break;
    } catch (error) {
      refused.push(
        refusal(
          error,
          from.from === "paper"
            ? { fact: "copy.notOpened", from: "paper", name: from.name }
            : { fact: "opened.cannotOpen", name: from.name },
        ),
      );
      // An unverified key may be at fault, and one more share may put it right.
      if (assessment.verified) flow.set({ sealed: flow.state.sealed.filter((one) => one !== from) });
    }
  }
  return refused;
}

/** Keeps sealed files until there is a key, or opens them if there is. */
export function takeSealed(
  flow: Flow<Recovery>,
  files: readonly Sealed[],
  onProgress?: OnProgress,
): Promise<Notice[]> {
  const given = files.filter(({ from }) => from === "file");
  flow.set({ sealed: [...given, ...flow.state.sealed, ...files.filter((one) => !given.includes(one))] });
  if (flow.state.secret) return openSealed(flow, onProgress);
  return Promise.resolve(given.map(({ name }) => notice("good", { fact: "opened.kept", name })));
}

/** Makes these texts the ones that count, and goes as far as they allow. */
export async function settle(
  flow: Flow<Recovery>,
  texts: readonly string[],
  assessment: Judged,
  onProgress?: OnProgress,
): Promise<Notice[]> {
  const { state } = flow;
  const { problem, format, backup, verified } = assessment;
  const opens = !problem && state.purpose !== "check";
  // One more share of a backup that is open must not ask for its passphrase again.
  const wasOpen = state.assessment?.problem ? undefined : state.assessment?.backup?.id;
  const same = opens && format === "secretshare" && backup?.id === wasOpen;
  const unlocked = opens && (backup?.passphrase ?? "none") === "none";
  const secret = unlocked
    ? await run("recover", [texts, readOptions(state), undefined])
    : same
      ? state.secret
      : undefined;
  flow.set({ texts, secret, assessment: texts.length > 0 ? assessment : undefined });
  if (!same) flow.set({ opened: undefined, secretShown: false });
  if (opens && (verified || backup?.passphrase === "needed") && !same) switchWay(flow, "choose");
  return openSealed(flow, onProgress);
}

export function unlock(flow: Flow<Recovery>): Promise<void> {
  return flow.once("busy.passphrase", async (onProgress) => {
    const { state } = flow;
    // Another secret than before must not look like the one that was shown.
    flow.set({ secret: undefined, secretShown: false });
    const passphrase = state.passphrase === "" ? undefined : state.passphrase;
    const secret = await run("recover", [state.texts, readOptions(state), passphrase], onProgress);
    const assessment = state.assessment && { ...state.assessment, ...secret.summary };
    flow.set({ secret, assessment, passphrase: "", passphraseShown: false });
    return openSealed(flow, onProgress);
  });
}
