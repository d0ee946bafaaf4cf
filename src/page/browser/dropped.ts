// Files and folders that were dropped on the page, with all that is in the folders.
import { type Picked, pickedFrom } from "../flows/picked.js";

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;

/** A reader gives a folder's entries a hundred at a time. */
async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const [reader, all] = [folder.createReader(), [] as FileSystemEntry[]];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => {
      reader.readEntries(resolve, reject);
    });
    if (some.length === 0) return all.sort((a, b) => (a.name < b.name ? -1 : 1));
    all.push(...some);
  }
}

async function walk(entry: FileSystemEntry, path: string, found: Picked[]): Promise<void> {
  try {
    if (isFolder(entry)) {
      const inside = await entriesIn(entry);
      found.push({ path });
      for (const one of inside) await walk(one, `${path}/${one.name}`, found);
    } else {
      const file = await new Promise<File>((resolve, reject) => {
        (entry as FileSystemFileEntry).file(resolve, reject);
      });
      found.push({ path, file });
    }
  } catch {
    found.push({ path, unreadable: true });
  }
}

/** Call it during the event: afterwards the browser has emptied `data`. */
export async function dropped(data: DataTransfer): Promise<Picked[]> {
  const items = Array.from(data.items)
    .filter(({ kind }) => kind === "file")
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: Picked[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) await walk(entry, entry.name, found);
    else if (file) found.push(...pickedFrom([file]));
  }
  return found;
}
