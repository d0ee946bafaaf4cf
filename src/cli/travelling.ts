// Sealed files that come with the shares: in kits, on paper, or as files among them.
import { statSync } from "node:fs";
import { equalBytes } from "@noble/ciphers/utils.js";
import { chooseSealed, openedFact, type SealedCopy, severalFault } from "../backup/sealed-copies.js";
import { LIMITS } from "../base/limits.js";
import { openStream } from "../files/age.js";
import { type Piles, pilesFacts, pilesFault, sortParts } from "../files/piles.js";
import type { SealedFile } from "../intake/kind.js";
import { say as words } from "../language/say.js";
import { nodeAead } from "./aead.js";
import { readSources } from "./gather.js";
import { writeFiles } from "./output.js";
import { say } from "./say.js";
import { openSealed } from "./sealing.js";
import { isSealedFile } from "./target.js";
import { carries, type Gathered, type Source } from "./verdicts.js";

function pilesIn(sources: readonly Source[]): Piles {
  return sortParts(sources.flatMap(({ parts = [] }) => parts));
}

/** How far the pages among these have come. */
export function pageLines(sources: readonly Source[]): string[] {
  return pilesFacts(pilesIn(sources)).map(words);
}

function copiesIn(sources: readonly Source[]): SealedCopy[] {
  const held = sources.flatMap(({ name, sealed = [] }) =>
    sealed.map(({ bytes, inKit }): SealedCopy => ({ from: inKit ? "kit" : "file", name, bytes })),
  );
  const printed = pilesIn(sources).piles.flatMap(({ id, file }): SealedCopy[] =>
    file ? [{ from: "paper", name: id, bytes: file }] : [],
  );
  return [...held, ...printed];
}

/** Opens the sealed file that came among `sources`, to `path`. */
export async function openTravelled(
  identity: string,
  sources: readonly Source[],
  path: string,
  force: boolean | undefined,
): Promise<void> {
  const copies = copiesIn(sources);
  const large = sources.filter(({ largeSealed }) => largeSealed);
  if (large.length > 0) {
    const given = [...large, ...copies.filter(({ from }) => from === "file")];
    if (given.length > 1) throw severalFault(given);
    return openNamed(identity, large[0].name, sources, path, force);
  }
  if (copies.length === 0) throw pilesFault(pilesIn(sources));
  const { copy, says } = await chooseSealed(identity, copies, nodeAead);
  await writeFiles([{ path, pieces: openStream(identity, copy.bytes, nodeAead) }], { force });
  say(words(says));
}

/** What --file names, where that is a kit or pages and not the sealed file itself. */
async function carriersIn(file: string): Promise<Source[]> {
  try {
    const stats = statSync(file);
    // A pipe can be read only once.
    const plain = stats.isFile()
      ? stats.size > LIMITS.pictureBytes || isSealedFile(file)
      : !stats.isDirectory();
    return plain ? [] : (await readSources([file])).filter(carries);
  } catch {
    // Opening it will tell what is wrong with it.
    return [];
  }
}

/** Opens what --file names, whatever else came with the shares. */
export async function openNamed(
  identity: string,
  file: string,
  sources: readonly Source[],
  path: string,
  force: boolean | undefined,
): Promise<void> {
  const carriers = await carriersIn(file);
  if (carriers.length > 0) return openTravelled(identity, carriers, path, force);
  await openSealed(identity, file, path, force);
  if (sources.some(carries))
    say(
      words(
        openedFact(
          { from: "file", name: file },
          copiesIn(sources).some(({ from }) => from !== "file"),
        ),
      ),
    );
}

/** For a kit that is made again: the sealed file in the kits that were given, if they agree on one. */
export function sealedInKits({ sources, findings }: Gathered): SealedFile | undefined {
  const genuine = findings.shares.filter(({ status }) => status === "used" || status === "spare");
  const held = sources
    .filter((_, input) => genuine.some(({ inputs }) => inputs.includes(input)))
    .flatMap(({ sealed = [] }) => sealed.filter(({ inKit }) => inKit));
  const agreed = held.every(({ bytes }) => equalBytes(bytes, held[0].bytes));
  return agreed ? held.at(0) : undefined;
}
