// The files in a folder that is given for its shares.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import { tooManyFiles } from "../intake/budget.js";
import { isClutter } from "../intake/kind.js";
import { fileFault } from "./faults.js";
import { quoted, STDIN } from "./input.js";

export function isFolder(path: string): boolean {
  return path !== STDIN && statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * All its files, at any depth, by name. A link to a folder is not followed, as it may lead in a circle, and a pipe
 * or a device is not opened, as it may never end.
 */
export function filesUnder(folder: string): string[] {
  const files: string[] = [];
  let count = 0;
  const folders = [folder];
  for (const one of folders) {
    try {
      for (const entry of readdirSync(one, { withFileTypes: true })) {
        if (isClutter(entry.name)) continue;
        if (++count > LIMITS.innerFiles) throw tooManyFiles();
        const path = join(one, entry.name);
        if (entry.isDirectory()) folders.push(path);
        else if (isFile(path)) files.push(path);
      }
    } catch (error) {
      // An inner folder that is locked, such as a memory stick's lost+found, is passed over.
      if (error instanceof Fault) throw error;
      if (one === folder) throw fileFault("read", quoted(one), error);
    }
  }
  return files.sort();
}
