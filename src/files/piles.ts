// Parts as people bring them: in any order, with repeats, and perhaps of several files.
import type { Fact } from "../base/fact.js";
import { Fault } from "../base/fault.js";
import { takeParts } from "./part-text.js";
import { fromParts, layoutOf, type Part, readPart, shortId } from "./parts.js";

/** The parts of one file. */
export interface Pile {
  /** As its pages print it. */
  id: string;
  have: number;
  needed: number;
  /** The pages with a code that has not been read. */
  wanted: number[];
  /** Once there are enough parts, unless one of them is false. */
  file?: Uint8Array | undefined;
}

export interface Piles {
  /** Those that are whole come first, and then the largest. */
  piles: Pile[];
  /** About parts that could not be used. */
  notes: Fact[];
}

function pileOf(parts: readonly Part[]): Pile {
  const [{ id, size }] = parts;
  const { needed, perPage, pages } = layoutOf(size);
  const numbers = [...new Set(parts.map(({ number }) => number))];
  const readOn = (page: number): number => numbers.filter((one) => Math.ceil(one / perPage) === page).length;
  return {
    id: shortId(id),
    have: numbers.length,
    needed,
    wanted: Array.from({ length: pages }, (_, i) => i + 1).filter((page) => readOn(page) < perPage),
    file: numbers.length >= needed ? fromParts(parts) : undefined,
  };
}

/** `texts`: as `takeParts` gives them. */
export function sortParts(texts: readonly string[]): Piles {
  const read = [...new Set(texts)].map(readPart);
  const byFile = new Map<string, Part[]>();
  for (const part of read) {
    if (typeof part === "string") continue;
    const key = `${part.id}:${part.size}`;
    if (!byFile.get(key)?.push(part)) byFile.set(key, [part]);
  }
  const piles = [...byFile.values()].map(pileOf);
  piles.sort((a, b) => Number(!a.file) - Number(!b.file) || b.have - a.have);
  const notes: Fact[] = [];
  if (read.includes("damaged")) notes.push("paper.damagedPart");
  if (read.includes("later")) notes.push("paper.laterPart");
  return { piles, notes };
}

/** Pages as a sentence lists them, with three or more in a row as "4–9". */
function pageRuns(pages: readonly number[]): (string | number)[] {
  const firsts = pages.filter((page) => !pages.includes(page - 1));
  const lasts = pages.filter((page) => !pages.includes(page + 1));
  return firsts.flatMap<string | number>((first, i) =>
    lasts[i] - first > 1 ? `${first}–${lasts[i]}` : [...new Set([first, lasts[i]])],
  );
}

/** How far a pile has come, and if it is not whole, what to do next. */
function pileFacts({ id, have, needed, wanted, file }: Pile): [state: Fact, ...next: Fact[]] {
  if (file) return [{ fact: "paper.complete", id }];
  if (have >= needed) return [{ fact: "paper.disagree", id }, "sealed.damaged.hint"];
  return [
    { fact: "paper.progress", id, have, needed },
    { fact: "paper.wanted", count: wanted.length, pages: pageRuns(wanted) },
  ];
}

/** All that there is to tell of the pages so far. */
export function pilesFacts({ piles, notes }: Piles): Fact[] {
  const others = piles.slice(1).map(({ id, have }): Fact => ({ fact: "paper.otherFile", id, count: have }));
  return [...piles.slice(0, 1).flatMap(pileFacts), ...others, ...notes];
}

/** Where no pile is whole. */
export function pilesFault({ piles, notes }: Piles): Fault {
  if (piles.length === 0)
    return new Fault("DAMAGED_SEALED_FILE", notes.length > 0 ? notes : "paper.noPart", "sealed.damaged.hint");
  const [state, ...next] = pileFacts(piles[0]);
  return new Fault("DAMAGED_SEALED_FILE", state, next);
}

/** The one file that the parts in these texts complete. */
export function fileIn(texts: readonly string[]): Uint8Array {
  const sorted = sortParts(texts.flatMap((text) => takeParts(text).parts));
  const files = sorted.piles.flatMap(({ file }) => (file ? [file] : []));
  if (files.length === 0) throw pilesFault(sorted);
  if (files.length > 1) throw new Fault("BAD_INPUT", pilesFacts(sorted), "copy.several.hint");
  return files[0];
}
