// Files and folders that were dropped on the page, with all that is in the folders. Browsers have two ways to tell:
// entries, which Chromium refuses to a page that was opened as a file, and handles, which only Chromium has.
import type { Picked } from "../flows/picked.js";

type Item = { name: string } & ({ inside: () => Promise<Item[]> } | { file: () => Promise<File> });

type Handle = { name: string } & (
  { kind: "directory"; values(): AsyncIterable<Handle> } | { kind: "file"; getFile(): Promise<File> }
);

function fromHandle(handle: Handle): Item {
  const { name } = handle;
  if (handle.kind === "file") return { name, file: () => handle.getFile() };
  const inside = async (): Promise<Item[]> => {
    const all: Item[] = [];
    for await (const one of handle.values()) all.push(fromHandle(one));
    return all;
  };
  return { name, inside };
}

function fromEntry(entry: FileSystemEntry): Item {
  const { name } = entry;
  const file = (): Promise<File> =>
    new Promise((resolve, reject) => {
      (entry as FileSystemFileEntry).file(resolve, reject);
    });
  const inside = async (): Promise<Item[]> => {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const all: Item[] = [];
    // A reader gives them some at a time.
    for (;;) {
      const some = await new Promise<FileSystemEntry[]>((resolve, reject) => {
        reader.readEntries(resolve, reject);
      });
      if (some.length === 0) return all;
      for (const one of some) all.push(fromEntry(one));
    }
  };
  return entry.isDirectory ? { name, inside } : { name, file };
}

async function itemOf(
  given: DataTransferItem & { getAsFileSystemHandle?: () => Promise<Handle | null> },
): Promise<Item | undefined> {
  const [entry, file] = [given.webkitGetAsEntry(), given.getAsFile()];
  if (!entry?.isDirectory) return file ? { name: file.name, file: () => Promise.resolve(file) } : undefined;
  const handle = await given.getAsFileSystemHandle?.().catch(() => null);
  return handle ? fromHandle(handle) : fromEntry(entry);
}

async function walk(item: Item, path: string): Promise<Picked[]> {
  try {
    if ("file" in item) return [{ path, file: await item.file() }];
    const inside = (await item.inside()).sort((a, b) => (a.name < b.name ? -1 : 1));
    // Chromium gives no name where it is not UTF-8.
    const below = await Promise.all(inside.map((one) => walk(one, `${path}/${one.name || "\ufffd"}`)));
    return [{ path }, ...below.flat()];
  } catch {
    return [{ path, unreadable: true }];
  }
}

/** Call it during the event: afterwards the browser has emptied `data`. */
export async function dropped(data: DataTransfer): Promise<Picked[]> {
  const items = await Promise.all(Array.from(data.items, itemOf));
  return (await Promise.all(items.flatMap((item) => (item ? walk(item, item.name) : [])))).flat();
}
