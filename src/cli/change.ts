// The steps by which files are replaced, and the way back from each. All are synchronous, so that the handler of a
// signal never meets one half-done.
import { closeSync, linkSync, mkdirSync, openSync, renameSync, rmdirSync, unlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileFault, systemCode } from "./faults.js";
import { quoted } from "./input.js";
import { flush } from "./say.js";
import { alreadyThere, entryAt, namedTwice } from "./target.js";

/** So many characters of a name leave room for an ending within 255 bytes. */
const NAME_KEPT = 56;

interface Entry {
  path: string;
  draft: string;
  /** Where the file that had the name waits until the change is whole. */
  old?: string;
  placed: boolean;
}

function succeeds<Args extends unknown[]>(step: (...args: Args) => void, ...args: Args): boolean {
  try {
    step(...args);
    return true;
  } catch {
    return false;
  }
}

function remove(path: string): boolean {
  return !entryAt(path) || succeeds(unlinkSync, path);
}

/** Runs a step, and names `path` if it fails. */
function writing(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    throw fileFault("write", quoted(path), error);
  }
}

function flushFolder(path: string): void {
  try {
    const fd = openSync(path, "r");
    try {
      flush(fd);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    // Windows and some file systems have no such call.
    if (["EIO", "ENOSPC", "EDQUOT"].includes(systemCode(error) ?? "")) throw error;
  }
}

/** In plain sight and named after the file, since people must find it after a power cut. */
function nameForOld(path: string): string {
  const name = Array.from(basename(path)).slice(0, NAME_KEPT).join("");
  return join(dirname(path), `${name}.${crypto.randomUUID().slice(0, 8)}.old`);
}

export class Change {
  private entries: Entry[] = [];
  private madeFolders: string[] = [];

  constructor(private readonly force: boolean) {}

  makeFolder(path: string): void {
    if (entryAt(path)) return;
    if (dirname(path) !== path) this.makeFolder(dirname(path));
    // "new/." is there once "new" is.
    if (entryAt(path)) return;
    writing(path, () => {
      mkdirSync(path, 0o700);
    });
    this.madeFolders.unshift(path);
  }

  /** An empty file beside `path`, open for writing. */
  openDraft(path: string): { draft: string; fd: number } {
    const draft = join(dirname(path), `.secretshare-${crypto.randomUUID()}.part`);
    const fd = openSync(draft, "wx", 0o600);
    this.entries.push({ path, draft, placed: false });
    return { draft, fd };
  }

  /**
   * Gives the drafts their names. Every old file is first set aside, and that is flushed: so wherever the power
   * fails, the old set is whole, and old and new sheets never stand side by side under their proper names.
   */
  place(): void {
    for (const entry of this.entries)
      writing(entry.path, () => {
        this.setAside(entry);
      });
    if (this.entries.some(({ old }) => old !== undefined)) this.flushFolders();
    for (const entry of this.entries)
      writing(entry.path, () => {
        this.name(entry);
      });
    this.flushFolders();
  }

  /** Makes the change final. Gives a sentence for each old file that is left. */
  finish(): string[] {
    const left = this.entries.flatMap(({ path, old }) =>
      old === undefined || remove(old)
        ? []
        : `The old ${quoted(path)} could not be deleted, and is now ${quoted(old)}.`,
    );
    [this.entries, this.madeFolders] = [[], []];
    return left;
  }

  /** Puts back all that it can, and never deletes an old file. Gives a sentence for each thing that is left. */
  undo(): string[] {
    const stuck = this.entries.filter(({ path, placed }) => placed && !remove(path));
    const left = this.entries.flatMap((entry) => {
      const { path, draft, old } = entry;
      const strays = remove(draft) ? [] : [draft];
      const lost = old !== undefined && !succeeds(renameSync, old, path);
      // A rename from one link of a file to another leaves both.
      if (old !== undefined && !lost && !remove(old)) strays.push(old);
      if (stuck.includes(entry) && (old === undefined || lost)) strays.push(path);
      return [
        ...(lost
          ? [`The old ${quoted(path)} could not be put back. It is now ${quoted(old)}: keep it.`]
          : []),
        ...strays.map((stray) => `${quoted(stray)} could not be removed: delete it.`),
      ];
    });
    // A folder that someone else has put a file into stays.
    for (const folder of this.madeFolders) succeeds(rmdirSync, folder);
    succeeds(() => {
      this.flushFolders();
    });
    [this.entries, this.madeFolders] = [[], []];
    return left;
  }

  private setAside(entry: Entry): void {
    if (!this.force || !entryAt(entry.path)?.isFile()) return;
    const old = nameForOld(entry.path);
    // By a link, a lone file keeps its name until the new one takes it. FAT, as on most USB sticks, has no links.
    if (this.entries.length > 1 || !succeeds(linkSync, entry.path, old)) renameSync(entry.path, old);
    entry.old = old;
  }

  private name(entry: Entry): void {
    const { path, draft, old } = entry;
    // Unlike a rename, a link fails if the name was taken meanwhile.
    const linked = old === undefined && succeeds(linkSync, draft, path);
    if (!linked) {
      const replacing = old !== undefined && this.entries.length === 1;
      if (!replacing && entryAt(path)) throw this.force ? namedTwice(path) : alreadyThere(path);
      renameSync(draft, path);
    }
    entry.placed = true;
    if (linked) unlinkSync(draft);
  }

  private flushFolders(): void {
    const changed = [...this.entries.map(({ path }) => path), ...this.madeFolders];
    for (const folder of new Set(changed.map((path) => dirname(path))))
      writing(folder, () => {
        flushFolder(folder);
      });
  }
}
