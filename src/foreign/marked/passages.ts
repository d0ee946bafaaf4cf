// Finds the places in a text where a mark says that a share begins.
import { lineCounter } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";

/** A pattern for these characters, wherever a line was broken or a space was put among them. */
export const spaced = (characters: string): string => Array.from(characters).join("\\s{0,8}");

export interface Passage {
  input: number;
  line: number;
  /** What the mark matched. */
  head: string;
  /** What follows it, up to the next mark. */
  body: string;
}

/** What follows each mark, up to `length` characters. The pattern is global. */
export function passages(texts: readonly string[], mark: RegExp, length: number): Passage[] {
  const found: Passage[] = [];
  texts.forEach((text, input) => {
    const lineAt = lineCounter(text);
    const marks: RegExpExecArray[] = [];
    for (const match of text.matchAll(mark))
      if (found.length + marks.push(match) > FOREIGN_LIMITS.pieces) throw tooMany();
    marks.forEach(({ 0: head, index }, i) => {
      const from = index + head.length;
      const body = text.slice(from, Math.min(from + length, marks.at(i + 1)?.index ?? Infinity));
      found.push({ input, line: lineAt(index), head, body });
    });
  });
  return found;
}
