// Reckoning with the owner's texts before anything is laid out.
import type { Person } from "./blocks.js";

/** Characters in a line of the whole width, of a holder's name, and of their contact. */
const WIDE = { line: 80, name: 28, contact: 48 };

export function linesOf(text: string): number {
  return text.split("\n").reduce((sum, line) => sum + Math.ceil(line.length / WIDE.line), 0);
}

export function rowLines({ name, contact }: Person): number {
  return Math.max(1, Math.ceil(name.length / WIDE.name), Math.ceil(contact.length / WIDE.contact));
}

/** The rows in runs of at most so many lines each. */
export function paginate<Row>(rows: readonly Row[], lines: (row: Row) => number, most: number): Row[][] {
  const runs: Row[][] = [];
  let room = 0;
  for (const row of rows) {
    if (lines(row) > room) {
      runs.push([]);
      room = most;
    }
    runs[runs.length - 1].push(row);
    room -= lines(row);
  }
  return runs;
}
