// What the owner chose to seal: one file as it is, or several files or a folder as one ZIP.
import { badOption, Fault } from "../../base/fault.js";
import { visible } from "../../base/text.js";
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

async function canRead({ file, unreadable }: Picked): Promise<boolean> {
  // An empty slice is never read, so an empty file is asked for whole.
  const start = file?.size === 0 ? file : file?.slice(0, 1);
  const read = await start?.arrayBuffer().catch(() => false);
  return !unreadable && read !== false;
}

/** All that was picked as one blob, and what the worker must know to make a ZIP of it. */
export async function toSeal(
  picked: readonly Picked[],
): Promise<{ name: string; blob: Blob; packed?: Packed[] }> {
  if (picked.length === 0) throw badOption("form.noFile", "form.noFile.hint");
  const [name, lone] = [`${plainName(picked)}.age`, loneFile(picked)];
  if (lone) return { name, blob: lone };

  const lost: Picked[] = [];
  for (const one of picked) if (!(await canRead(one))) lost.push(one);
  if (lost.length > 0) throw unreadableFault(lost);
  const now = Date.now();
  return {
    name,
    blob: new Blob(picked.flatMap(({ file }) => file ?? [])),
    packed: picked.map(({ path, file }) => ({ path, modified: file?.lastModified ?? now, size: file?.size })),
  };
}
