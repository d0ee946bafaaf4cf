// The public functions for folders, and for sealed files on paper. Each loads its code when it is called.
import { LIMITS } from "../base/limits.js";
import type { Worded } from "../base/report.js";
import type { ByteSource } from "../files/bytes.js";
import { asItIs, inWords, languageOf, wordedError } from "../language/public.js";

export interface PackedFile {
  /** Within the ZIP, with "/" between folders. */
  path: string;
  /** A `Blob` or `File` is read when its turn comes. With none, this is an empty folder. */
  content?: Blob | Uint8Array | undefined;
  /** By default, now. */
  modified?: Date | undefined;
}

/**
 * Packs files of any size into one ordinary ZIP, as a stream that {@link seal} takes.
 *
 * @throws {@link SecretShareError} `BAD_OPTION` for a path that is given twice, or has an empty, `.` or `..` part.
 *
 * @example
 * ```ts
 * const { recipient } = await splitFileKey();
 * const zip = pack([{ path: "papers/will.txt", content: new Blob(["All to the cat."]) }]);
 * const pieces = [];
 * for await (const piece of seal(recipient, zip)) pieces.push(piece);
 * console.log(await new Blob(pieces).slice(0, 3).text()); // age
 * ```
 */
export async function* pack(
  files: Iterable<PackedFile>,
  options: Worded = {},
): AsyncGenerator<Uint8Array, void> {
  const readable = (content: Blob | Uint8Array): { size: number; read: () => ByteSource } =>
    ArrayBuffer.isView(content)
      ? { size: content.length, read: () => content }
      : { size: content.size, read: () => content.stream() };
  const entries = Array.from(files, ({ path, content, modified = new Date() }) => ({
    path,
    modified,
    content: content && readable(content),
  }));
  try {
    yield* (await import("../files/pack.js")).packEntries(entries);
  } catch (error) {
    throw wordedError(error, await languageOf(options.language));
  }
}

/**
 * A sealed file of up to 100 kB as the texts of QR codes, of which any four fifths give it back.
 *
 * @throws {@link SecretShareError} `TOO_LARGE`, or `WRONG_SEALED_FILE` for a file that is not sealed: the codes hide
 * nothing themselves.
 *
 * @example
 * ```ts
 * const pieces = [];
 * for await (const piece of seal((await splitFileKey()).recipient, new Uint8Array(5000))) pieces.push(piece);
 * const parts = await toPaper(new Uint8Array(await new Blob(pieces).arrayBuffer()));
 * console.log(parts.length, (await fromPaper(parts.slice(6))).length); // 18 5200
 * ```
 */
export function toPaper(sealed: Uint8Array, options: Worded = {}): Promise<string[]> {
  const file = Uint8Array.from(sealed.subarray(0, LIMITS.paperFileBytes + 1));
  const work = async (): Promise<string[]> => {
    if (!(await import("../intake/kinds/sealed.js")).isSealed(file))
      throw (await import("../files/faults.js")).wrongFile("sealed.notAge");
    return (await import("../files/parts.js")).toParts(file);
  };
  return inWords(options, work, asItIs);
}

/**
 * The sealed file from the texts of its QR codes, in any order, with repeats and amid other text.
 *
 * @throws {@link SecretShareError} `DAMAGED_SEALED_FILE` where there are too few, with the pages that are wanted in
 * its hint; `BAD_INPUT` where they complete more than one file.
 */
export function fromPaper(texts: string | readonly string[], options: Worded = {}): Promise<Uint8Array> {
  return inWords(options, async () => (await import("../files/piles.js")).fileIn([texts].flat()), asItIs);
}
