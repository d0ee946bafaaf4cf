// Shares that were all cut at one place still agree, so no spare share can tell whether the cutting was right. Only
// the text can: if it holds what may be their beginnings or their ends, nothing is verified.
import { groupBy } from "../findings.js";
import { type Piece, STRUCK, without } from "./cut.js";
import { base64Word, hexWord } from "./tokens.js";

const ALPHABETS = {
  hex: { words: /\b[0-9a-f]{2,}\b/gi, read: hexWord },
  base64: { words: /[\w+/-]{2,}=*/g, read: base64Word },
};
/** UUIDs, dates and times. */
const KNOWN =
  /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|\b\d{4}[-/]\d\d[-/]\d\d|\d\d:\d\d(?::\d\d(?:[.,]\d{3,9})?)?\b/gi;
/** How far to look around a scrap: further than the prefix of a log's line. */
const AROUND = 200;
const AFTER_SHARE = new RegExp(`${STRUCK}\\s*$`);
const BEFORE_SHARE = new RegExp(`^\\s*${STRUCK}`);
const LINE_AFTER_SHARE = new RegExp(`${STRUCK}[^\\w\\n]*\\n[^\\n]*$`);
/** Anything nearly as long as a share is a damaged one, and no part of its neighbour. */
const NEARLY = 0.75;
/** How a narrow column shows that it has cut its text short. */
const ELLIPSIS = "...";

/** `pieces` are the shares of one backup, of which `different` differ. `usual`: the tool writes that length. */
export function leavesScraps(
  texts: readonly string[],
  pieces: readonly Piece[],
  different: number,
  usual: boolean,
): boolean {
  if (pieces.every(({ input, to }) => texts[input].endsWith(ELLIPSIS, to))) return true;
  const rests = without(texts, pieces).map((text) => text.replace(KNOWN, "~"));
  return groupBy(pieces, ({ alphabet }) => alphabet).some(([{ alphabet, text: share }]) => {
    const { words, read } = ALPHABETS[alphabet];
    const scraps: string[] = [];
    for (const rest of rests) {
      for (const { 0: scrap, index } of rest.matchAll(words)) {
        // A word that a dash joins to others is still a scrap if its parts look like one.
        const firm = scrap.split(/[-_]/).some((part) => read(part)?.firm);
        if (!firm && usual && alphabet === "base64") continue;
        const before = rest.slice(Math.max(0, index - AROUND), index);
        const after = rest.slice(index + scrap.length, index + scrap.length + AROUND);
        const touches = AFTER_SHARE.test(before) || BEFORE_SHARE.test(after);
        const remainder = /^[^\w\n]*(?:\n|$)/.test(after) && LINE_AFTER_SHARE.test(before);
        if (firm || !usual || touches || remainder) scraps.push(scrap);
        if (firm && touches && scrap.length < NEARLY * share.length && !usual) return true;
      }
    }
    // What stands beside every share alike is a label. The ends of shares differ, and have one width.
    const unlike = groupBy(scraps, (scrap) => scrap).filter((copies) => copies.length < different);
    return groupBy(unlike, ([scrap]) => scrap.length).some((ends) => ends.length > 1);
  });
}
