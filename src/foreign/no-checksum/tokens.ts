// Finds the stretches of a text that are written in a format's alphabet.
import { lineCounter } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";

/** What a format makes of one word of the text. */
export interface Word {
  /** The characters that count towards a share's length. */
  text: string;
  /** It is no ordinary word or number, as "face" and "2019" may be. */
  firm: boolean;
  /** A label that only the start of a share has. */
  head?: string;
}

export interface Token extends Word {
  from: number;
  to: number;
  line: number;
  startsLine: boolean;
  endsLine: boolean;
  /** The length of the tokens before it in its run. */
  offset: number;
}

/** Tokens with nothing but spaces and line ends between them. */
export interface Run {
  input: number;
  tokens: Token[];
}

export interface Alphabet {
  name: "hex" | "base64";
  /** Global. It matches whole words, so that no share is read out of the middle of something else. */
  words: RegExp;
  /** Undefined where the word cannot be part of a share. */
  read: (word: string) => Word | undefined;
}

export const WORD = /[^\s,;:"'`()[\]{}<>*|“”‘’«»„•\u3001-\u3011]+/g;

/** Chinese, Japanese and Korean put no space around a share. Before a dash, they are a token of ssss. */
const AMID_PROSE = /^[\u3040-\ud7a3]*(?!-)([!-~]+)[\u3040-\ud7a3]*$/;

/** The word without prose that touches it, the marks that end a sentence, and a name that it is assigned to. */
export function unpunctuated(word: string): string {
  return word
    .replace(AMID_PROSE, "$1")
    .replace(/^[a-z_]{1,32}\d{0,3}=(?=[^=.]{8})/i, "")
    .replace(/[.!]{1,3}$/, "");
}

/** Words and numbers of hex digits alone, such as "defaced" or a telephone number, end here. */
const LONGEST_ORDINARY = 7;

/** Hex digits, or so nearly that they were meant as such: a share with a slip must still be noticed. */
export function hexWord(text: string): Word | undefined {
  if (text === "" || /[^0-9a-z?]/i.test(text)) return undefined;
  const slips = text.replace(/[0-9a-f]+/gi, "").length;
  const long = text.length > LONGEST_ORDINARY;
  const mixed = /\d/.test(text) && /[a-z]/i.test(text);
  if (slips === 0) return { text, firm: long || (mixed && text.length > 2) };
  return mixed && long && slips <= text.length / 4 ? { text, firm: true } : undefined;
}

/** A word, a name such as UnsealKey01 or recovery_keys_b64, a number, or a UUID. */
const ORDINARY =
  /^(?:[A-Z]?[a-z]{0,19}|[A-Z]{1,12}|\d{1,7}|[A-Za-z][a-z]{2,19}(?:[A-Z][a-z]{2,19}){0,4}\d{0,4}|[a-z]{3,19}(?:[-_/][a-z\d]{1,19}){1,6}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;
/** Base 64 for addresses has - and _, but in anything shorter than this they join words. */
const SHORTEST_WITH_MARKS = 20;

export function base64Word(text: string): Word | undefined {
  if (text === "" || /[^\w+/=?-]/.test(text)) return undefined;
  const ordinary = ORDINARY.test(text);
  if (/[-_?]/.test(text) && (ordinary || text.length < SHORTEST_WITH_MARKS)) return undefined;
  return { text, firm: !ordinary && (text.length > 3 || text.endsWith("=")) };
}

/** Whether only blanks lie between a token and the edge of its line. */
function atEdge(text: string, start: number, step: 1 | -1): boolean {
  let at = start;
  while (text[at] === " " || text[at] === "\t") at += step;
  return at < 0 || at >= text.length || text[at] === "\n";
}

/** A text of nothing but equal tokens, one to a line, is a list of shares however ordinary they look. */
function isPlainList(text: string, tokens: readonly Token[]): boolean {
  const [first] = tokens;
  return (
    text.slice(0, first.from).trim() === "" &&
    text.slice(tokens[tokens.length - 1].to).trim() === "" &&
    tokens.every((token) => token.startsLine && token.text.length === first.text.length)
  );
}

/** Base 64 ends with its padding, and a head starts a share. */
function continues(before: Token, word: Word, gap: string): boolean {
  return word.head === undefined && gap.trim() === "" && (!before.text.endsWith("=") || word.text === "=");
}

/** The runs that hold anything firm. */
export function findRuns(texts: readonly string[], alphabet: Alphabet): Run[] {
  const runs: Run[] = [];
  let kept = 0;
  texts.forEach((text, input) => {
    const lineAt = lineCounter(text);
    let tokens: Token[] = [];
    const close = (): void => {
      if (tokens.some((token) => token.firm)) {
        runs.push({ input, tokens });
        kept += tokens.length;
      }
      tokens = [];
    };
    for (const { 0: raw, index: from } of text.matchAll(alphabet.words)) {
      const word = alphabet.read(raw);
      const before = tokens.at(-1);
      if (before && !(word && continues(before, word, text.slice(before.to, from)))) close();
      if (!word) continue;
      const last = tokens.at(-1);
      const to = from + raw.length;
      tokens.push({
        text: word.text,
        firm: word.firm,
        head: word.head,
        from,
        to,
        line: lineAt(from),
        startsLine: atEdge(text, from - 1, -1),
        endsLine: atEdge(text, to, 1),
        offset: last ? last.offset + last.text.length : 0,
      });
      if (kept + tokens.length > FOREIGN_LIMITS.tokens) throw tooMany();
      if (raw.endsWith(".")) close();
    }
    if (tokens.length > 0 && isPlainList(text, tokens)) for (const token of tokens) token.firm = true;
    close();
  });
  return runs;
}
