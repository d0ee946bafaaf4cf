// A ZIP that was opened: showing and saving single files of it.
import { markedEncoding } from "../../base/decode.js";
import { KIB } from "../../base/limits.js";
import { withFiles } from "../errands.js";
import { run } from "../worker.js";
import type { ZipFile } from "../zip-jobs.js";
import { type Flow, notice, refusal } from "./flow.js";
import type { Folder, Opened, Recovery } from "./recovery.js";

/** So many more files are listed at each press. */
export const LISTED = 100;
/** A longer text would stall the page, and is better read in a program for it. */
const SHOWN_BYTES = 256 * KIB;
const NEVER_TEXT =
  /\.(?:jpe?g|png|gif|heic|webp|tiff?|pdf|zip|gz|7z|kdbx|age|mp[34]|mov|docx?|xlsx?|pptx?|od[tsp])$/i;

export const mayBeText = ({ path, size }: ZipFile): boolean => size <= SHOWN_BYTES && !NEVER_TEXT.test(path);

/** Its files and its empty folders. Undefined for all but a ZIP: whatever else is wrong with it, it can still be saved. */
export async function folderIn(blob: Blob): Promise<Folder | undefined> {
  const { result } = await withFiles(blob, (zip) => run("listZip", [zip]).catch(() => undefined));
  const parents = new Set(result?.map(({ path }) => path.replace(/[^/]+\/?$/, "")));
  return result && { files: result.filter(({ path }) => !parents.has(path)), listed: LISTED };
}

export function changeFolder(flow: Flow<Recovery>, { blob }: Opened, change: Partial<Folder>): void {
  const { opened } = flow.state;
  if (opened?.blob === blob && opened.folder)
    flow.set({ opened: { ...opened, folder: { ...opened.folder, ...change } } });
}

/** No encoding is guessed, since a password that is shown wrongly looks right. */
function asText(bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder(markedEncoding(bytes), { fatal: true }).decode(bytes);
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** The answer stands at the file, which may be far down the list. */
function withContent(
  flow: Flow<Recovery>,
  opened: Opened,
  file: ZipFile,
  use: (content: Blob) => Promise<Folder["at"]>,
): Promise<void> {
  return flow.inTurn(async () => {
    changeFolder(flow, opened, { at: { file, busy: true } });
    const at = await withFiles(opened.blob, (...files) => run("takeFromZip", [file, ...files]))
      .then(({ written }) => use(written))
      .catch((error: unknown) => ({ file, notice: refusal(error) }));
    changeFolder(flow, opened, { at });
  });
}

export function showFile(flow: Flow<Recovery>, opened: Opened, file: ZipFile): Promise<void> {
  return withContent(flow, opened, file, async (content) => {
    const text = asText(new Uint8Array(await content.arrayBuffer()));
    return text === undefined ? { file, notice: notice("warn", "folder.notText") } : { file, text };
  });
}

export function saveFile(flow: Flow<Recovery>, opened: Opened, file: ZipFile): Promise<void> {
  return withContent(flow, opened, file, (content) => {
    flow.device.download(file.path.slice(file.path.lastIndexOf("/") + 1), content);
    return Promise.resolve(undefined);
  });
}
