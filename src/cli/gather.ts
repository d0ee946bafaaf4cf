// Shares from files, stdin or the prompt.
import { examine, type Examined, type ReadOptions, textTooLarge } from "../backup/examine.js";
import { SecretShareError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { takeParts } from "../files/part-text.js";
import { fileTooLarge, takeIn } from "../intake/index.js";
import { checkShareFiles } from "./arguments.js";
import { refusalIn } from "./faults.js";
import { quoted, readUpTo, STDIN } from "./input.js";
import { isTerminal } from "./say.js";
import { tools } from "./tools.js";
import type { Gathered, Source } from "./verdicts.js";

async function readSource(path: string): Promise<Source> {
  const bytes = readUpTo(path, LIMITS.pictureBytes);
  try {
    if (!bytes) throw fileTooLarge();
    return { name: path === STDIN ? "input" : path, ...(await takeIn(bytes, tools)) };
  } catch (error) {
    const refusal = refusalIn(error);
    if (!refusal) throw error;
    throw new SecretShareError(refusal.code, `Cannot read ${quoted(path)}. ${refusal.message}`, refusal.hint);
  }
}

export async function readSources(paths: Iterable<string>): Promise<Source[]> {
  const sources: Source[] = [];
  let length = 0;
  for (const path of paths) {
    const source = await readSource(path);
    if ((length += source.text.length) > LIMITS.textLength) throw textTooLarge();
    const { parts, rest } = takeParts(source.text);
    sources.push({ ...source, text: rest, parts });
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
