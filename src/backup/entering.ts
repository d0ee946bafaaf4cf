// Help for someone who is typing a share.
import { wordNumber, WORDS } from "../base/wordlist.js";
import { WORD_COUNT } from "../spelling/words.js";
import { mendedCopies } from "./copies.js";
import { examine, type ReadOptions } from "./examine.js";
import { isGenuine } from "./verdicts.js";

/** The shortest code, less a few dropped characters. */
const WHOLE_LINE = 116;
/** A longer text was pasted, not typed, and is not searched at every key. */
const LONGEST_TYPED = 2000;
/** A list of words has at least this part from the list, with all its slips. Prose has far less. */
const LISTED = 0.6;

/** Whether more lines of the same share may follow, beside the shares that are held. */
export async function mayGoOn(
  text: string,
  options: ReadOptions,
  held: readonly string[] = [],
): Promise<boolean> {
  const examined = await examine([text], options);
  // A copy without its start is known only beside another.
  if (held.length > 0 && !text.includes(":")) {
    const { shares } = (await examine([...held, text], options)).findings;
    const found = shares.find(({ inputs }) => inputs.includes(held.length));
    if (found?.completed) return false;
    if (found?.spelling === "code" && found.status === "unreadable") return true;
  }
  if (examined.findings.corrections?.at(-1)) return false;
  const last = examined.findings.shares.at(-1);
  // A share can be mended before its end is typed, which would leave that for the next prompt.
  if (last && last.status !== "unreadable") {
    const missing = last.repaired.filter(({ kind }) => kind === "missing").map(({ position }) => position);
    const { length = 0 } = mendedCopies(examined).at(-1) ?? {};
    return missing.includes(length) && (last.spelling === "words" || missing.includes(length - 1));
  }
  const words = text.toLowerCase().match(/[a-z]+/g) ?? [];
  const oneLine = !text.includes("\n");
  if (last?.spelling === "code") return !oneLine || text.replace(/\s/g, "").length < WHOLE_LINE;
  if (
    words.filter((word) => wordNumber(word) !== undefined).length > words.length / 2 &&
    (!oneLine || words.length < WORD_COUNT)
  )
    return true;
  return (await import("../foreign/beginning.js")).beginsShare(words);
}

/** The words that the last, unfinished word of this text may become. None unless the text is a list of words. */
export function completions(text: string): { typed: string; words: string[] } {
  const tokens =
    text.length < LONGEST_TYPED && /^[a-z\d\s.,)?]*$/i.test(text) ? (text.match(/[a-z]+/gi) ?? []) : [];
  const typed = /(?:^|[\s.,)])([a-z]{2,})$/i.exec(tokens.length > 0 ? text : "")?.[1] ?? "";
  const earlier = tokens.slice(0, -1);
  const listed = earlier.filter((token) => wordNumber(token.toLowerCase()) !== undefined);
  if (typed === "" || listed.length < earlier.length * LISTED) return { typed, words: [] };
  return { typed, words: WORDS.filter((word) => word.startsWith(typed.toLowerCase())) };
}

/**
 * Whether, beside the shares that are held, what is typed so far already gives a further share to rely on: the tag
 * confirms it, or its checksum holds. The start of a code has no check of its own, so it is enough only as the last
 * share that is needed.
 */
export async function enoughTyped(held: string[], typing: string): Promise<boolean> {
  if (held.length === 0) return false;
  const { shares } = (await examine([...held, typing], { format: "secretshare" })).findings;
  return shares.some(
    ({ inputs, status, spelling, backup }) =>
      inputs[0] === held.length &&
      (isGenuine(status) || (status === "unchecked" && spelling === "code" && backup !== undefined)),
  );
}
