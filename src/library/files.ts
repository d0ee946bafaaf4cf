// The public functions for whole files. The code for age files is loaded only when it is needed.
import { type FileBackup, newFileKey } from "../backup/sealed.js";
import type { SplitOptions } from "../backup/split.js";
import type { Worded } from "../base/report.js";
import type { ByteSource } from "../files/bytes.js";
import { inWords, languageOf, wordedError } from "../language/public.js";

/**
 * Makes a fresh age identity and splits it. Then {@link seal} the file to the recipient, and hand the shares out only
 * once the sealed file is safely stored and has opened again. {@link recover} gives the identity back as its `text`.
 *
 * @throws {@link SecretShareError} `BAD_OPTION`, `TOO_LARGE` or `READ_BACK_FAILED`, as {@link split} does.
 *
 * @example
 * ```ts
 * const { recipient, shares } = await splitFileKey({ threshold: 2, shares: 4 });
 * console.log(recipient.slice(0, 4), shares.length); // age1 4
 * ```
 */
export function splitFileKey(options: SplitOptions = {}): Promise<FileBackup> {
  return inWords(
    options,
    () => newFileKey(options),
    ({ backup }) => backup,
  );
}

/**
 * Seals a file of any size to a backup's recipient. The pieces make an age file.
 *
 * @throws {@link SecretShareError} `BAD_OPTION` for a mistyped recipient. An error of the source passes through.
 *
 * @example
 * ```ts
 * const { recipient } = await splitFileKey();
 * const pieces = [];
 * for await (const piece of seal(recipient, new TextEncoder().encode("a file"))) pieces.push(piece);
 * console.log(await new Blob(pieces).slice(0, 3).text()); // age
 * ```
 */
export async function* seal(
  recipient: string,
  file: ByteSource,
  options: Worded = {},
): AsyncGenerator<Uint8Array, void> {
  try {
    yield* (await import("../files/age.js")).sealStream(recipient, file);
  } catch (error) {
    throw wordedError(error, await languageOf(options.language));
  }
}

/**
 * Opens a sealed file, binary or armored, with the identity from {@link recover}. Each piece is authentic, but only
 * the end tells that the file is whole: if this throws, throw away what came before. With the passphrase that
 * ReMemory's shares give, it opens their `MANIFEST.age`.
 *
 * @throws {@link SecretShareError} `WRONG_SEALED_FILE`, `DAMAGED_SEALED_FILE`, or `BAD_OPTION` for an identity that
 * is none; for ReMemory also `COST_TOO_HIGH`, and `OTHER_TOOL` for a time lock. An error of the source passes through.
 *
 * @example
 * ```ts
 * const { recipient, shares } = await splitFileKey();
 * const sealed = seal(recipient, new TextEncoder().encode("a file"));
 * const { text: identity = "" } = await recover([shares[0].code, shares[1].code]);
 * const pieces = [];
 * for await (const piece of unseal(identity, sealed)) pieces.push(piece);
 * console.log(await new Blob(pieces).text()); // a file
 * ```
 */
export async function* unseal(
  identity: string,
  sealed: ByteSource,
  options: Worded = {},
): AsyncGenerator<Uint8Array, void> {
  try {
    yield* (await import("../files/age.js")).openStream(identity, sealed);
  } catch (error) {
    throw wordedError(error, await languageOf(options.language));
  }
}
