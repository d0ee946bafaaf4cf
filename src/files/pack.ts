// Files that a program or a browser hands over, as one ZIP.
import CRC32 from "crc-32";
import { badOption } from "../base/fault.js";
import { hasLoneSurrogate } from "../base/text.js";
import { type ZipEntry, zipStream } from "./zip.js";

/** A ZIP gives a name 16 bits of length, and a character takes up to three bytes. */
const LONGEST_PATH = 21_000;

/** Refuses paths that would unpack outside the folder, or onto each other. */
export function packEntries(
  entries: readonly (ZipEntry & { path: string })[],
): AsyncGenerator<Uint8Array, void> {
  const folders = new Set(
    entries.flatMap(({ path }) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index))),
  );
  const seen = new Set<string>();
  for (const { path, content } of entries) {
    const malformed =
      path.split("/").some((name) => /^\.{0,2}$|\0/.test(name)) ||
      hasLoneSurrogate(path) ||
      path.length > LONGEST_PATH;
    if (malformed || seen.has(path) || (content && folders.has(path)))
      throw badOption({ fact: "folder.badPath", name: path }, "folder.badPath.hint");
    seen.add(path);
  }
  return zipStream(entries, (bytes, before) => CRC32.buf(bytes, before));
}
