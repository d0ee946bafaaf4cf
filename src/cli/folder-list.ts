// What a folder holds. All of it is looked at before anything is sealed, and whatever is left out is named.
import {
  accessSync,
  type BigIntStats,
  constants,
  fstatSync,
  lstatSync,
  readdirSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { SecretShareError } from "../base/errors.js";
import { fileFault } from "./faults.js";
import { quoted } from "./input.js";
import { say, warn } from "./say.js";
import { entryAt } from "./target.js";

export interface Listed {
  /** Bytes, since a name on a disk need not be UTF-8. They are held as Latin-1, which takes less memory. */
  inside: string;
  isFolder: boolean;
  size: number;
  mode: number;
  modified: number;
  /** Differs once the file has been written to or replaced. */
  stamp: string;
}

export interface Listing {
  /** The folder itself comes first, and each folder before what is in it. */
  items: Listed[];
  leftOut: number;
}

export function stampOf({ ino, size, mtimeNs }: BigIntStats): string {
  return `${ino} ${size} ${mtimeNs}`;
}

export function pathOf(folder: string, inside: string): Buffer {
  return Buffer.concat([Buffer.from(folder), Buffer.from(inside, "latin1")]);
}

export function shownPath(folder: string, inside: string): string {
  return join(folder, Buffer.from(inside, "latin1").toString());
}

const idOf = ({ dev, ino }: BigIntStats): string => `${dev} ${ino}`;

/** The files that this command writes: those named, and any that stdout and stderr go to. */
function ownOutputs(paths: readonly string[]): Set<string> {
  const streams = [1, 2].map((fd) => fstatSync(fd, { bigint: true }));
  return new Set([...paths.flatMap((path) => entryAt(path) ?? []), ...streams].map(idOf));
}

function whyLeftOut(stats: BigIntStats, outputs: Set<string>): string | undefined {
  if (stats.isSymbolicLink()) return "it is a link, and links are not followed";
  if (stats.isDirectory()) return undefined;
  if (!stats.isFile()) return "it is a device, a pipe or a socket";
  return outputs.has(idOf(stats)) ? "it is an output of this command" : undefined;
}

/** Refuses if anything cannot be read: a backup that lacks a file must not pass for whole. */
export function listFolder(folder: string, outputPaths: readonly string[]): Listing {
  const outputs = ownOutputs(outputPaths);
  const listing: Listing = { items: [], leftOut: 0 };
  const unreadable: SecretShareError[] = [];

  function visit(inside: string): void {
    const path = pathOf(folder, inside);
    // The folder that was named may itself be a link.
    const stats = inside === "" ? statSync(path, { bigint: true }) : lstatSync(path, { bigint: true });
    const why = whyLeftOut(stats, outputs);
    if (why !== undefined) {
      warn(`Left out ${quoted(shownPath(folder, inside))}: ${why}.`);
      listing.leftOut++;
      return;
    }
    const isFolder = stats.isDirectory();
    const [size, mode, modified] = [isFolder ? 0 : stats.size, stats.mode, stats.mtimeMs].map(Number);
    listing.items.push({ inside, isFolder, size, mode, modified, stamp: stampOf(stats) });
    if (isFolder) for (const name of readdirSync(path, "latin1").sort()) tryVisit(`${inside}/${name}`);
    else accessSync(path, constants.R_OK);
  }

  function tryVisit(inside: string): void {
    try {
      visit(inside);
    } catch (error) {
      unreadable.push(fileFault("read", quoted(shownPath(folder, inside)), error));
    }
  }

  tryVisit("");
  if (unreadable.length === 0) return listing;
  say(...unreadable.map(({ message }) => message));
  throw new SecretShareError(
    "BAD_INPUT",
    `Not all of ${quoted(folder)} can be read, so nothing was sealed.`,
    "Make what is named above readable, or move it out of the folder.",
  );
}
