// What spaces and line ends tell about where a share starts and ends.
import { lastIndexWhere } from "../../base/arrays.js";
import type { Run, Token } from "./tokens.js";

/** The tokens of a run from `start` up to, but without, `end`. */
export interface Span {
  run: Run;
  start: number;
  end: number;
}

/** A token this long is a share or a line of one, and not a group. */
const LONG = 12;
export const tokensOf = ({ run, start, end }: Span): Token[] => run.tokens.slice(start, end);
export const endOf = (token: Token): number => token.offset + token.text.length;
export const lengthOf = ({ run, start, end }: Span): number =>
  endOf(run.tokens[end - 1]) - run.tokens[start].offset;

export function firmLength({ run, start, end }: Span): number {
  let sum = 0;
  for (let i = start; i < end; i++) if (run.tokens[i].firm) sum += run.tokens[i].text.length;
  return sum;
}

/** Whether the layout lets one share end, and another start, before this token. */
export function isBreak({ tokens }: Run, at: number): boolean {
  if (at === 0 || at === tokens.length || tokens[at].startsLine) return true;
  const width = tokens[at - 1].text.length;
  return width >= LONG || width !== tokens[at].text.length;
}

/** Whether the span ends as a share does, rather than with a word or number of the text around it. */
function endsWell({ run, start, end }: Span): boolean {
  const last = run.tokens[end - 1];
  if (last.firm) return true;
  if (end - start < 2) return false;
  const before = run.tokens[end - 2];
  const grouped = !before.endsLine && before.text.length < LONG && last.text.length <= before.text.length;
  return grouped || (last.endsLine && last.line - before.line < 2 && !/^[A-Z][a-z]+$/.test(last.text));
}

/** Whether the span looks like several shares: equal long tokens, or a remainder with more coming after it. */
function isLump(span: Span): boolean {
  const tokens = tokensOf(span);
  const widths = tokens.map((token) => token.text.length);
  if (widths.length > 1 && widths[0] >= LONG && widths[0] === widths.at(-1)) return true;
  return tokens.some(
    (token, i) => token.endsLine && widths[i] < widths[i - 1] && widths[i + 1] === widths[i - 1],
  );
}

/** Whether the span ends with the short remainder of a wrapped share, which by chance looks ordinary. */
function hasFaintTail({ run, start, end }: Span): boolean {
  const last = run.tokens[end - 1];
  return (
    end - start > 1 && !last.firm && (last.startsLine || last.text.length < run.tokens[end - 2].text.length)
  );
}

/** What the shares leave of the open stretches, where it holds anything firm. */
export function between(open: readonly Span[], shares: readonly Span[]): Span[] {
  const left: Span[] = [];
  let next = 0;
  for (const { run, start: first, end } of open) {
    let start = first;
    for (; next < shares.length && shares[next].run === run && shares[next].start < end; next++) {
      left.push({ run, start, end: shares[next].start });
      start = shares[next].end;
    }
    left.push({ run, start, end });
  }
  return left.filter((span) => firmLength(span) > 0);
}

/** The span from its first firm token to its last. */
export function trimmed(span: Span): Span {
  const tokens = tokensOf(span);
  const first = tokens.findIndex((token) => token.firm);
  const last = lastIndexWhere(tokens, (token) => token.firm);
  return { run: span.run, start: span.start + first, end: span.start + last + 1 };
}

/** How well these spans, all of one length, explain the text. Compared part by part; the higher wins. */
export function scoreOf(shares: readonly Span[], usual: boolean): number[] {
  const firm = shares.map(firmLength).filter((length) => length > 0);
  const covered = firm.reduce((sum, length) => sum + length, 0);
  const lasts = shares.map(({ run, end }) => run.tokens[end - 1]);
  const paddedAlike = lasts.every((last) => last.text.endsWith("=") === lasts[0].text.endsWith("="));
  // Any run at all can pass for one long share, so one alone counts for little.
  const weight = firm.length < 2 ? (usual ? 0.6 : 0.25) : paddedAlike ? 1 : 0.9;
  // What follows every share alike, such as a year, is not part of them.
  const echo = lasts.length > 1 && lasts.every((last) => !last.firm && last.text === lasts[0].text);
  const tidyEnds = !echo && shares.every(endsWell);
  const length = shares.length > 0 ? lengthOf(shares[0]) : 0;
  return [
    covered * weight,
    Number(usual && !echo && !shares.every(isLump)),
    Number(tidyEnds && shares.some(hasFaintTail)),
    firm.length,
    tidyEnds ? length : -length,
  ];
}

/** Gives a share the scrap that follows it, where that is likelier its own end than something else. */
export function extend(shares: readonly Span[], left: readonly Span[]): void {
  const scraps = new Map(left.map((span) => [span.run.tokens[span.start], span]));
  const tails = shares.map((share) => {
    const scrap = scraps.get(share.run.tokens[share.end]);
    const tail = scrap && trimmed(scrap);
    if (!tail || tail.run.tokens[tail.start].line > share.run.tokens[share.end - 1].line + 2)
      return undefined;
    return lengthOf(tail) < 0.75 * lengthOf(share) ? tail : undefined;
  });
  const everyShare = tails.every((tail) => tail !== undefined);
  shares.forEach((share, i) => {
    const tail = tails[i];
    const spread = share.end - share.start > 1;
    if (tail && (everyShare || (spread && lengthOf(tail) < lengthOf(share) / 2))) share.end = tail.end;
  });
}
