// Cuts runs of tokens into shares. These formats mark no end, so a share that was wrapped or spaced out is told from
// its neighbours only by this: the shares of one backup are all of one length. That is a guess; scraps.ts checks it.
import { groupBy } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import { type Alphabet, findRuns, type Run, type Token } from "./tokens.js";

export interface Shape extends Alphabet {
  /** Whether the tool can write a share that starts so and has this length, and whether it does by default. */
  fit: (first: Token, length: number) => "impossible" | "possible" | "usual";
}

/** What may be a share. */
export interface Piece {
  input: number;
  line: number;
  from: number;
  to: number;
  text: string;
  head: string | undefined;
  alphabet: Alphabet["name"];
  /** It has its lines to itself. */
  alone: boolean;
}

/** A token this long is a share or a line of one. People write shorter groups. */
const LONG = 12;
/** What stands alike beside every share is no part of them, once it is too long to be alike by chance. */
const ECHO = 4;
/** Lengths are measured from this many starts in this many runs: enough to get past a damaged share. */
const STARTS = 8;
/** Token visits for the whole choice of a length: about a tenth of a second. */
const EFFORT = 600_000;

const endOf = (token: Token): number => token.offset + token.text.length;
const lengthOf = (tokens: readonly Token[]): number => endOf(tokens[tokens.length - 1]) - tokens[0].offset;
const firmLength = (tokens: readonly Token[]): number =>
  tokens.reduce((sum, { firm, text }) => sum + (firm ? text.length : 0), 0);

/** Whether one share may end, and another start, before this token: anywhere but amid a line of equal groups. */
function isBreak(tokens: readonly Token[], at: number): boolean {
  if (at === 0 || at === tokens.length || tokens[at].startsLine) return true;
  const width = tokens[at - 1].text.length;
  return width >= LONG || width !== tokens[at].text.length;
}

function isStart(tokens: readonly Token[], at: number): boolean {
  return isBreak(tokens, at) && (tokens[at].firm || !isBreak(tokens, at + 1));
}

/** From a few starts to each place where a share may end, those of the fewest tokens first. */
function lengthsToTry(runs: readonly Run[], shape: Shape): number[] {
  const lengths: { length: number; size: number }[] = [];
  for (const { tokens } of [...runs]
    .sort((a, b) => firmLength(b.tokens) - firmLength(a.tokens))
    .slice(0, STARTS)) {
    for (const start of [...tokens.keys()].filter((at) => isStart(tokens, at)).slice(0, STARTS)) {
      for (let end = start + 1; end <= tokens.length; end++) {
        const length = endOf(tokens[end - 1]) - tokens[start].offset;
        if (isBreak(tokens, end) && shape.fit(tokens[start], length) !== "impossible")
          lengths.push({ length, size: end - start });
      }
    }
  }
  const visits = runs.reduce((sum, { tokens }) => sum + tokens.length, 0);
  return [...new Set(lengths.sort((a, b) => a.size - b.size).map(({ length }) => length))].slice(
    0,
    EFFORT / visits,
  );
}

function tile({ tokens }: Run, length: number, shape: Shape): Token[][] {
  const shares: Token[][] = [];
  for (let start = 0, end = 1; start < tokens.length; start++) {
    const goal = tokens[start].offset + length;
    while (end < tokens.length && endOf(tokens[end - 1]) < goal) end++;
    if (endOf(tokens[end - 1]) !== goal || !isStart(tokens, start) || !isBreak(tokens, end)) continue;
    const share = tokens.slice(start, end);
    if (shape.fit(share[0], length) === "impossible" || firmLength(share) === 0) continue;
    shares.push(share);
    start = end - 1;
  }
  return shares;
}

/** The tokens, cut wherever their layout allows: into lines of groups, and long tokens. */
function rowsOf(tokens: readonly Token[]): Token[][] {
  let row = 0;
  return groupBy(tokens.entries(), ([at, { startsLine }]) =>
    at > 0 && (startsLine || tokens[at - 1].text.length >= LONG) ? ++row : row,
  ).map((entries) => entries.map(([, token]) => token));
}

/** Whether this looks like one share: a single row, or rows of which only the first and the last are short. */
function isOneShare(tokens: readonly Token[]): boolean {
  const widths = rowsOf(tokens).map(lengthOf);
  const short = 0.75 * widths.reduce((most, width) => Math.max(most, width));
  return (
    widths.length === 1 || widths.slice(1).every((width, i) => width < short === (i === widths.length - 2))
  );
}

/** How well these shares, all of one length, explain the text. Compared part by part; the higher wins. */
function scoreOf(shares: readonly Token[][], length: number, shape: Shape): number[] {
  if (shares.length === 0) return [0];
  const usual = shape.fit(shares[0][0], length) === "usual";
  const [firsts, lasts] = [0, -1].map((at) => new Set(shares.map((share) => share.at(at)?.text ?? "")));
  const several = new Set(shares.map((share) => share.map(({ text }) => text).join(""))).size > 1;
  const echoes = (ends: Set<string>): boolean => several && ends.size === 1 && [...ends][0].length >= ECHO;
  if (echoes(firsts) || echoes(lasts) || (shares.length === 1 && !usual && !isOneShare(shares[0])))
    return [0];
  // A short last group may look like a number, but not all of them like words, or alike.
  const ownEnds =
    (!several || lasts.size > 1) &&
    shares.some((share) => share.at(-1)?.firm || /\d/.test(share.at(-1)?.text ?? ""));
  // Each ends in a short row, as wrapped shares do.
  const wrapped =
    ownEnds && (usual || several) && shares.every((share) => rowsOf(share).length > 2 && isOneShare(share));
  return [
    firmLength(shares.flat()),
    Number(wrapped),
    shares.length,
    Number(usual),
    ownEnds ? length : -length,
  ];
}

/** What the shares leave of a run, from each first firm token to the last: damaged shares, or another backup's. */
function leftOver({ tokens }: Run, taken: ReadonlySet<Token>): Token[][] {
  let gap = 0;
  return groupBy(tokens, (token) => (taken.has(token) ? ++gap && -1 : gap)).flatMap((stretch) => {
    const firm = stretch.flatMap((token, at) => (token.firm && !taken.has(token) ? [at] : []));
    if (firm.length === 0) return [];
    const trimmed = stretch.slice(firm[0], firm[firm.length - 1] + 1);
    return isOneShare(trimmed) ? [trimmed] : rowsOf(trimmed);
  });
}

/** Everything in the texts that may be a share of this shape, whole or damaged, in the order of the input. */
export function cutShares(texts: readonly string[], shape: Shape): Piece[] {
  const runs = findRuns(texts, shape);
  let best = { score: [0], byRun: runs.map((): Token[][] => []) };
  for (const length of lengthsToTry(runs, shape)) {
    const byRun = runs.map((run) => tile(run, length, shape));
    const score = scoreOf(byRun.flat(), length, shape);
    const differs = score.findIndex((part, i) => part !== best.score[i]);
    if (score[differs] > best.score[differs]) best = { score, byRun };
  }
  const pieces = runs.flatMap((run, i) =>
    [...best.byRun[i], ...leftOver(run, new Set(best.byRun[i].flat()))]
      .map((tokens) => toPiece(tokens, run.input, shape))
      .sort((a, b) => a.from - b.from),
  );
  const tooLong = pieces.some(({ text }) => text.length > FOREIGN_LIMITS.shareLength);
  if (tooLong || pieces.length > FOREIGN_LIMITS.pieces) throw tooMany();
  return pieces;
}

function toPiece(tokens: readonly Token[], input: number, { name }: Alphabet): Piece {
  const [{ line, from, head, startsLine }, { to, endsLine }] = [tokens[0], tokens[tokens.length - 1]];
  const text = tokens.map((token) => token.text).join("");
  return { input, line, from, to, text, head, alphabet: name, alone: startsLine && endsLine };
}

/** Stands where a share was struck out. */
export const STRUCK = "\u2588";

/** The texts with these pieces struck out. Each character keeps its place. */
export function without(texts: readonly string[], pieces: readonly Piece[]): string[] {
  const result = [...texts];
  for (const group of groupBy(pieces, ({ input }) => input)) {
    const text = texts[group[0].input];
    let [struck, at] = ["", 0];
    for (const { from, to } of group.sort((a, b) => a.from - b.from)) {
      struck += text.slice(at, from) + text.slice(from, to).replace(/[^\n]/g, STRUCK);
      at = to;
    }
    result[group[0].input] = struck + text.slice(at);
  }
  return result;
}
