// Shares that run down the columns of a table, which a file holds row by row.
import { MIB } from "../../base/limits.js";
import type { Meter } from "../../spelling/code.js";
import { wholeCodes } from "./code-signs.js";
import { isListed, THICK, wordScore } from "./word-signs.js";

/** No longer text is searched for tables, and no longer line is a row. */
const [MOST_TEXT, MOST_LINE] = [2 * MIB, 8192];
/** The words in one of our shares, and in those of wallets. */
const SHARE_LENGTHS = [17, 20, 33];

type Row = string[];

function cellsOf(line: string): Row {
  if (line.length > MOST_LINE) return [line];
  const unquoted = line.replace(/"([^"]*)"/g, (_, cell: string) => cell.replace(/[\t;,|]/g, " "));
  const separator = ["\t", ";", ",", "|"].find((mark) => unquoted.includes(mark));
  return separator ? unquoted.split(separator).map((cell) => cell.trim()) : unquoted.trim().split(/ +/);
}

const isWord = (cell: string): boolean => isListed(/^[\d\W]{0,8}([a-z]{4,8})\W{0,2}$/i.exec(cell)?.[1] ?? "");
const isBlank = (row: Row): boolean => row.every((cell) => cell === "");

/** Column after column. */
function turned(rows: readonly Row[]): string[] {
  const columns: string[][] = [];
  for (const row of rows) for (const [i, cell] of row.entries()) (columns[i] ??= []).push(cell);
  return columns.map((column) => column.join(" ").trim()).filter(Boolean);
}

/** The same for each part between blank rows. */
function turnedApart(rows: readonly Row[]): string[] {
  const parts: Row[][] = [[]];
  for (const row of rows) {
    if (isBlank(row)) parts.push([]);
    else parts[parts.length - 1].push(row);
  }
  return parts.flatMap(turned);
}

/** The lines of a table of words, by rows or by columns, as the checksums say. */
async function readWords(lines: string[], rows: readonly Row[], meter: Meter): Promise<string[]> {
  const filled = rows.filter((row) => !isBlank(row));
  const words = filled.flat().filter(isWord).length;
  // A numbered list is no table, whatever stands on its first and last lines.
  const alone =
    filled.filter((row) => row.filter((cell) => /[a-z]/i.test(cell)).length === 1).length > filled.length / 2;
  if (words < THICK || filled.length < 2 || alone) return lines;
  const ways = [lines, [turned(rows).join("; ")], [turnedApart(rows).join("; ")]];
  const scores: number[] = [];
  for (const way of ways) scores.push(Math.floor(await wordScore(way.join("\n"), meter)));
  const best = Math.max(...scores);
  // Too damaged for a checksum. The shape then tells, so that the answer names the right words.
  const perRow = words / filled.length;
  const upright = SHARE_LENGTHS.includes(filled.length) && perRow > 1.5 && perRow < THICK;
  if (best === 0 && meter.left >= 0 && upright) return ways[1];
  return ways[scores.indexOf(best)];
}

function readCodes(lines: string[], rows: readonly Row[]): string[] {
  const columns = [turned(rows).join("\t")];
  return wholeCodes(columns.join("\n")) > wholeCodes(lines.join("\n")) ? columns : lines;
}

/** Rewrites each table whose shares read better down than across, on its first line. `text` has been tidied. */
export async function columnsInOrder(text: string, meter: Meter): Promise<string> {
  if (text.length > MOST_TEXT || !text.includes("\n")) return text;
  const lines = text.split("\n");
  const rows = lines.map(cellsOf);
  for (let first = 0; first < rows.length && meter.left >= 0; first++) {
    const ofCodes = rows[first].filter((cell) => cell.startsWith("SS1:")).length > 1;
    const belongs = (row: Row): boolean => (ofCodes ? row.length > 1 : row.some(isWord));
    if (rows[first].length < 2 || !belongs(rows[first])) continue;
    let last = first + 1;
    while (last < rows.length && (belongs(rows[last]) || isBlank(rows[last]))) last++;
    const [given, table] = [lines.slice(first, last), rows.slice(first, last)];
    const read = ofCodes ? readCodes(given, table) : await readWords(given, table, meter);
    // Later lines keep their numbers.
    for (let at = 0; at < given.length; at++) lines[first + at] = read.at(at) ?? "";
    first = last - 1;
  }
  return lines.join("\n");
}
