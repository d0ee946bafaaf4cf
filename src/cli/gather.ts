// Shares from files, stdin or the prompt.
import { examine, type Examined, type ReadOptions, textTooLarge } from "../backup/examine.js";
import { SecretShareError } from "../base/errors.js";
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import { takeParts } from "../files/part-text.js";
import { fileTooLarge, takeIn, takeInOneOfMany } from "../intake/index.js";
import { say as words } from "../language/say.js";
import { checkShareFiles } from "./arguments.js";
import { refusalIn } from "./faults.js";
import { quoted, readUpTo, STDIN } from "./input.js";
import { isTerminal, warn } from "./say.js";
import { filesUnder, isFolder } from "./share-folder.js";
import { tools } from "./tools.js";
import type { Gathered, Source } from "./verdicts.js";

function cannotRead(path: string, error: unknown): unknown {
  const refusal = refusalIn(error);
  return refusal
    ? new SecretShareError(refusal.code, `Cannot read ${quoted(path)}. ${refusal.message}`, refusal.hint)
    : error;
}

async function readSource(path: string, take = takeIn): Promise<Source> {
  const bytes = readUpTo(path, LIMITS.pictureBytes);
  try {
    if (!bytes && (await import("./target.js")).isSealedFile(path))
      return { name: path, text: "", seen: false, notes: ["file.isSealed"], largeSealed: true };
    if (!bytes) throw fileTooLarge();
    return { name: path === STDIN ? "input" : path, ...(await take(bytes, tools)) };
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** A folder holds much else, so a file in it that cannot be read is only named. */
async function* readFolder(folder: string): AsyncGenerator<Source> {
  let paths: string[];
  try {
    paths = filesUnder(folder);
  } catch (error) {
    throw error instanceof Fault ? cannotRead(folder, error) : error;
  }
  if (paths.length === 0) yield { name: folder, text: "", seen: true, notes: [] };
  for (const path of paths) {
    try {
      yield await readSource(path, takeInOneOfMany);
    } catch (error) {
      if (!(error instanceof SecretShareError)) throw error;
      warn(`${error.message} ${error.hint}`);
    }
  }
}

export async function readSources(paths: Iterable<string>): Promise<Source[]> {
  const sources: Source[] = [];
  let length = 0;
  for (const path of paths) {
    for await (const source of isFolder(path) ? readFolder(path) : [await readSource(path)]) {
      if ((length += source.text.length) > LIMITS.textLength) throw textTooLarge();
      for (const facts of source.passedOver ?? []) warn(`${source.name}: ${facts.map(words).join(" ")}`);
      const { parts, rest } = takeParts(source.text);
      sources.push({ ...source, text: rest, parts });
    }
  }
  return sources;
}

/** `enough` ends the prompt; an empty line does too. */
export async function gather(
  paths: readonly string[],
  options: ReadOptions,
  enough: (examined: Examined) => boolean,
): Promise<Gathered> {
  if (paths.length === 0 && isTerminal(0)) {
    const examined = await (await import("./ask-shares.js")).askShares(options, enough);
    return { ...examined, sources: [] };
  }
  checkShareFiles(paths);
  const sources = await readSources(paths.length > 0 ? new Set(paths) : [STDIN]);
  return {
    ...(await examine(
      sources.map(({ text }) => text),
      options,
    )),
    sources,
  };
}
