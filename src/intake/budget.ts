// What one file may unpack to, over all its layers. It is charged before the work is done.
import type { Fact } from "../base/fact.js";
import { Fault } from "../base/fault.js";
import { LIMITS, MIB } from "../base/limits.js";

/** Unlike a fault in one inner file, it ends the reading of all. */
export class OverBudget extends Fault {
  constructor(why: Fact) {
    super("TOO_LARGE", why, "file.takeOut.hint");
  }
}

export const tooManyFiles = (): OverBudget =>
  new OverBudget({ fact: "file.tooManyFiles", most: LIMITS.innerFiles });

export const tooDeep = (): OverBudget => new OverBudget("file.tooDeep");

export class Budget {
  private files = 0;
  private bytes = 0;
  private markup = 0;
  private text = 0;
  private mailLines = 0;

  addFiles(count: number): void {
    if ((this.files += count) > LIMITS.innerFiles) throw tooManyFiles();
  }

  addBytes(count: number): void {
    if ((this.bytes += count) > LIMITS.unpackedBytes)
      throw new OverBudget({ fact: "file.unpacksTooLarge", mib: LIMITS.unpackedBytes / MIB });
  }

  addMarkup(length: number): void {
    if ((this.markup += length) > LIMITS.markupBytes)
      throw new OverBudget({ fact: "input.textTooLong", mib: LIMITS.markupBytes / MIB });
  }

  addText(length: number): void {
    if ((this.text += length) > LIMITS.textLength)
      throw new OverBudget({ fact: "input.textTooLong", mib: LIMITS.textLength / MIB });
  }

  addMailLines(count: number): void {
    if ((this.mailLines += count) > LIMITS.mailLines) throw new OverBudget("file.mailTooLong");
  }
}
