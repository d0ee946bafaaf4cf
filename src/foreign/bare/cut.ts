// Cuts runs of tokens into shares. These formats mark no end, so a share that was wrapped or spaced out can be
// told from its neighbours only by this: the shares of one backup are all of one length.
import { groupBy, type Place } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import {
  between,
  endOf,
  extend,
  firmLength,
  isBreak,
  lengthOf,
  scoreOf,
  tokensOf,
  trimmed,
} from "./layout.js";
import type { Span } from "./layout.js";
import { findRuns, type Alphabet, type Run, type Token } from "./tokens.js";

export interface Shape extends Alphabet {
  /** Undefined where no share starts like this. The shares of one backup have the same mark. */
  mark: (start: string, token: Token) => string | undefined;
  /** Whether the tool can write a share of this length, and whether it does by default. */
  length: (length: number, mark: string) => "impossible" | "possible" | "usual";
  /** Nothing in a share shows where it starts, so only the layout can. */
  unmarked?: boolean;
}

/** What may be a share. */
export interface Piece extends Place {
  text: string;
  head?: string;
  /** It has its lines to itself. */
  alone: boolean;
  /** What comes next is no share of its length, and may be the rest of this one. */
  crowded: boolean;
  from: number;
  to: number;
}

/** Token visits for the whole choice of a length. */
const EFFORT = 600_000;
/** Backups of this many different lengths are told apart. */
const ROUNDS = 3;

/** The mark of a share that would start at each token. */
function marksOf(run: Run, shape: Shape): (string | undefined)[] {
  return run.tokens.map((token, at) => {
    const next = run.tokens.at(at + 1);
    const grouped = next !== undefined && !token.endsLine && next.text.length === token.text.length;
    if (shape.unmarked && !(isBreak(run, at) && (token.firm || grouped))) return undefined;
    let start = token.text.slice(0, 6);
    for (let i = at + 1; start.length < 6 && i < run.tokens.length; i++) start += run.tokens[i].text;
    return shape.mark(start, token);
  });
}

class Cutter {
  private readonly marks: Map<Run, (string | undefined)[]>;

  constructor(
    runs: readonly Run[],
    private readonly shape: Shape,
  ) {
    this.marks = new Map(runs.map((run) => [run, marksOf(run, shape)]));
  }

  /** The shares of the length that explains these stretches best, and the stretches that are left. */
  round(open: readonly Span[]): { shares: Span[]; left: Span[] } {
    let best: Span[] = [];
    let bestScore = [0];
    for (const { length, mark } of this.guesses(open)) {
      const shares = open.flatMap((span) => this.tile(span, length, mark));
      const score = scoreOf(shares, this.shape.length(length, mark) === "usual");
      const differs = score.findIndex((part, i) => part !== bestScore[i]);
      if (score[0] > 0 && score[differs] > bestScore[differs]) [best, bestScore] = [shares, score];
    }
    extend(best, between(open, best));
    return { shares: best, left: between(open, best) };
  }

  /** Lengths to try: from a few starts, to each place where the layout or the format suggests an end. */
  private guesses(open: readonly Span[]): { length: number; mark: string }[] {
    const guesses = new Map<string, { length: number; mark: string; rank: number }>();
    let starts = 0;
    for (const span of [...open].sort((a, b) => firmLength(b) - firmLength(a)).slice(0, 8)) {
      const { run } = span;
      const marks = this.marks.get(run) ?? [];
      for (let start = span.start, tried = 0; start < span.end && tried < 4; start++) {
        const mark = marks[start];
        if (mark === undefined) continue;
        if (run.tokens[start].firm) tried++;
        if (++starts > 48) break;
        for (let end = start + 1; end <= span.end; end++) {
          const length = lengthOf({ run, start, end });
          if (this.shape.length(length, mark) === "impossible") continue;
          const whole = end === span.end || run.tokens[end - 1].firm !== run.tokens[end].firm;
          const rank = end === span.end || end === start + 1 ? 0 : (end - start) * (whole ? 1 : 2);
          const key = `${mark} ${length}`;
          if (rank < (guesses.get(key)?.rank ?? Infinity)) guesses.set(key, { length, mark, rank });
          if (end - start > 2000 && end < span.end) end = span.end - 1;
        }
      }
    }
    const tokens = open.reduce((sum, span) => sum + span.end - span.start + 4, 0);
    return [...guesses.values()]
      .sort((a, b) => a.rank - b.rank)
      .slice(0, Math.ceil(EFFORT / ROUNDS / tokens));
  }

  private tile({ run, start: first, end: limit }: Span, length: number, mark: string): Span[] {
    const marks = this.marks.get(run) ?? [];
    const shares: Span[] = [];
    for (let start = first, end = first + 1; start < limit; start++) {
      if (marks[start] !== mark) continue;
      const goal = run.tokens[start].offset + length;
      while (end < limit && endOf(run.tokens[end - 1]) < goal) end++;
      if (endOf(run.tokens[end - 1]) !== goal || (this.shape.unmarked && !isBreak(run, end))) continue;
      shares.push({ run, start, end });
      start = end - 1;
    }
    return shares;
  }
}

/** Everything in the texts that may be a share of this shape, whole or damaged, in the order of the input. */
export function cutShares(texts: readonly string[], shape: Shape): Piece[] {
  const runs = findRuns(texts, shape);
  const cutter = new Cutter(runs, shape);
  let open: Span[] = runs.map((run) => ({ run, start: 0, end: run.tokens.length }));
  let spans: Span[] = [];
  for (let round = 0; round < ROUNDS && open.length > 0; round++) {
    const { shares, left } = cutter.round(open);
    spans = spans.concat(shares.filter((share) => firmLength(share) > 0));
    open = left;
  }
  spans = spans.concat(open.map(trimmed));
  const tooLong = spans.some((span) => lengthOf(span) > FOREIGN_LIMITS.shareLength);
  if (tooLong || spans.length > FOREIGN_LIMITS.pieces) throw tooMany();
  const lengths = new Map(spans.map((span) => [span.run.tokens[span.start], lengthOf(span)]));
  return spans
    .map((span) => {
      const next = span.run.tokens.at(span.end);
      const last = span.run.tokens[span.end - 1];
      const spaced = !last.endsLine && texts[span.run.input][last.to] === " ";
      return toPiece(span, next ? lengths.get(next) !== lengthOf(span) : spaced);
    })
    .sort((a, b) => a.inputs[0] - b.inputs[0] || a.from - b.from);
}

function toPiece(span: Span, crowded: boolean): Piece {
  const tokens = tokensOf(span);
  const [first, last] = [tokens[0], tokens[tokens.length - 1]];
  return {
    inputs: [span.run.input],
    line: first.line,
    text: tokens.map((token) => token.text).join(""),
    head: first.head,
    alone: first.startsLine && last.endsLine,
    crowded,
    from: first.from,
    to: last.to,
  };
}

/** The texts with these pieces, which are in order, struck out. Lines keep their numbers. */
export function without(texts: readonly string[], pieces: readonly Piece[]): string[] {
  const result = [...texts];
  for (const group of groupBy(pieces, (piece) => piece.inputs[0])) {
    const [input] = group[0].inputs;
    const text = texts[input];
    let at = 0;
    result[input] = "";
    for (const { from, to } of group) {
      result[input] += text.slice(at, from) + text.slice(from, to).replace(/[^\n]+/g, "~");
      at = to;
    }
    result[input] += text.slice(at);
  }
  return result;
}
