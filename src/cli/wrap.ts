// Messages as lines for a terminal, which would itself cut them in the middle of a word.
import { visible } from "../base/text.js";

/** Stands for a space at which no line may end. Unicode keeps this character for a program's own use. */
const TIE = "\ufdd0";
/** Characters that take two columns. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

/** A path, say, that stands in a message without quotation marks. */
export function unbroken(text: string): string {
  return text.replaceAll(" ", TIE);
}

function wrap(line: string, columns: number): string {
  const indent = /^ */.exec(line)?.[0] ?? "";
  const lines = [""];
  // A word is never cut, however long, and what stands in quotation marks is one word.
  for (const word of line.match(/ *(?:"[^"]*"|[^ ])+/g) ?? []) {
    const last = lines.length - 1;
    if (lines[last] === "" || (lines[last] + word).replace(WIDE, "  ").length <= columns) lines[last] += word;
    else lines.push(indent + word.trimStart());
  }
  return lines.join("\n");
}

/** Whatever is in the lines, it cannot act on a terminal. With no `columns`, as for a log, a message is one line. */
export function forPeople(lines: readonly string[], columns?: number): string {
  return lines
    .map((line) => `${columns ? wrap(visible(line), columns) : visible(line)}\n`.replaceAll(TIE, " "))
    .join("");
}
