// The words of a text that may be a wallet's seed phrase. No word list is needed yet.

/** The lengths that BIP-39 allows. */
export const LENGTHS = [12, 15, 18, 21, 24];
/** A phrase that has lost two words, or gained as many, is still told. */
export const [FEWEST, MOST] = [10, 26];
/** Room for several phrases amid notes. A longer secret is a document. */
const LONGEST = 8192;

/** As they are written, without labels such as "Seed:", punctuation and numbers. Numbers give the order. */
export function wordsIn(text: string): string[] {
  // Chinese needs no spaces: each character is a word.
  if (/^[\u4e00-\u9fff]+$/.test(text.trim())) return Array.from(text.trim());
  const unlabelled = text.replace(/^[^\p{L}\d\n:：]*\p{L}[^\n:：]*[:：]/gmu, "");
  const found = [...unlabelled.matchAll(/(?:(\d+)[^\p{L}\d]{0,8})?(\p{L}[\p{L}\p{M}\d]*)/gu)];
  const numbered = found.map((_, i) => found.find(([, number]) => Number(number) === i + 1)?.[2]);
  return numbered.every((word) => word !== undefined) ? numbered : found.map(([, , word]) => word);
}

/** Whether the word lists are worth loading. It is asked of every secret, so it stays plain and quick. */
export function mayHoldPhrase(text: string): boolean {
  const pieces =
    text.length > LONGEST
      ? []
      : text.match(/[\u4e00-\u9fff]|[a-z\u00c0-\u1fff\u3040-\u30ff\uac00-\ud7ff]{2,}/gi);
  return (pieces?.length ?? 0) >= FEWEST;
}
