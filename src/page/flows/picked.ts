// What the owner chose to seal: one file as it is, or several files or a folder as one ZIP.
import { badOption, Fault } from "../../base/fault.js";
import { visible } from "../../base/text.js";
import { type Handle, withFiles } from "../errands.js";
import type { Packed } from "../zip-jobs.js";

/** A folder has no file. */
export interface Picked {
  /** With "/" between folders. */
  path: string;
  file?: File;
  /** The browser knew its name, and could not open it. */
  unreadable?: boolean;
}

/** The name of a ZIP of things that lie in no one folder. */
const LOOSE = "files";
/** So many of the files that cannot be read are named. */
const NAMED = 5;

export function pickedFrom(files: Iterable<File>): Picked[] {
  return Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file }));
}

export function loneFile(picked: readonly Picked[]): File | undefined {
  return picked.length === 1 && !picked[0].path.includes("/") ? picked[0].file : undefined;
}

/** The name of what comes back from the sealed file. */
export function plainName(picked: readonly Picked[]): string {
  const tops = new Set(picked.map(({ path }) => path.split("/")[0]));
  return loneFile(picked)?.name ?? `${tops.size === 1 ? [...tops][0] : LOOSE}.zip`;
}

export function unreadableFault(lost: readonly Picked[]): Fault {
  const named = lost
    .slice(0, NAMED)
    .map(({ path }) => ({ fact: "name.quoted" as const, name: visible(path) }));
  const more = lost.length > NAMED ? [{ fact: "list.more" as const, count: lost.length - NAMED }] : [];
  return new Fault(
    "BAD_INPUT",
    { fact: "folder.unreadable", names: [...named, ...more] },
    "folder.unreadable.hint",
  );
}

async function unreadableIn(picked: readonly Picked[]): Promise<Picked[]> {
  const lost: Picked[] = [];
  for (const one of picked)
    await one.file
      ?.slice(0, 1)
      .arrayBuffer()
      .catch(() => lost.push(one));
  return lost;
}

/** Lends all that was picked to a job as one file. With `packed`, the job makes a ZIP of it. */
export async function sealPicked<T>(
  picked: readonly Picked[],
  job: (packed: Packed[] | undefined, input: Handle, output: Handle) => Promise<T>,
): Promise<{ result: T; name: string; blob: Blob }> {
  if (picked.length === 0) throw badOption("form.noFile", "form.noFile.hint");
  const unopened = picked.filter(({ unreadable }) => unreadable);
  if (unopened.length > 0) throw unreadableFault(unopened);
  const [lone, now] = [loneFile(picked), Date.now()];
  const packed = lone
    ? undefined
    : picked.map(({ path, file }) => ({ path, modified: file?.lastModified ?? now, size: file?.size }));
  try {
    const all = lone ?? new Blob(picked.flatMap(({ file }) => file ?? []));
    const { result, written } = await withFiles(all, (...files) => job(packed, ...files));
    return { result, name: `${plainName(picked)}.age`, blob: written };
  } catch (error) {
    // The browser does not say which file it was.
    const lost =
      packed && error instanceof Fault && error.why === "page.fileGone" ? await unreadableIn(picked) : [];
    throw lost.length > 0 ? unreadableFault(lost) : error;
  }
}
