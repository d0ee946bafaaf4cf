// A share's mended copy, for its holder's eyes. Reports leave it out, since reports may be logged.
import { shareToCode } from "../spelling/code.js";
import { pointToWords } from "../spelling/words.js";
import type { Examined } from "./examine.js";
import { isGenuine } from "./verdicts.js";

/**
 * For each report, the right characters or words where it tells of repairs. A part of a code has none until the tag
 * confirms it: a slip in it would become a well-formed false code.
 */
export function mendedCopies({ findings, own }: Examined): (string[] | undefined)[] {
  return findings.shares.map(({ repaired, spelling, status }, i) => {
    const held = own?.entries[i].held;
    if (!held || repaired.length === 0) return undefined;
    if (spelling === "words") return pointToWords(held.point);
    const envelope = held.envelope ?? (isGenuine(status) ? own.outcome.backups[0].envelope : undefined);
    return envelope && Array.from(shareToCode({ envelope, point: held.point }));
  });
}
