// A damaged code beside a whole one of its backup. Only its point is needed: from its start, or from its end.
import { shareFromBytes, shareToBytes } from "../scheme/layout.js";
import { folded, PREFIX, symbolAt } from "./alphabet.js";
import { byteAt, GROUP, type Meter, shareToCode, SYMBOL_BITS } from "./code.js";
import { type Anchor, type Model, POINT_BYTES, RUN } from "./common.js";
import { compared, draftOf, inStep, type Piece, plainAccounts } from "./pieces.js";
import { mendDraft, sightingOf } from "./reread.js";
import { firstParagraph, LINE, likelyEnds, MARK, nextBreak, type Scrap } from "./scrap.js";
import type { Sighting } from "./sighting.js";
import { ANY, asWritten, type Doubt, inAnyCase, solveBody, SPARE } from "./unknowns.js";

/** An account of a scrap's characters up to `at`, which stand for the code up to `place`. */
interface Start extends Anchor {
  pieces: Piece[];
}

/** The point stands where it does in a whole code, or right before the common part. The likelier comes first. */
function startsOf({ chars }: Scrap, anchors: readonly Anchor[], { parts }: Model): Start[] {
  const { own, common } = parts;
  const first = anchors.at(0);
  const starts: Start[] = [];
  if ((first?.at ?? chars.length) >= common)
    starts.push({ pieces: [inStep(chars.slice(0, common))], at: common, place: common });
  if (first && first.at !== first.place) {
    const at = Math.max(0, first.at - (first.place - own));
    const lost = { typed: chars.slice(0, at), length: first.place - (first.at - at) };
    const start = { pieces: [lost, inStep(chars.slice(at, first.at))], ...first };
    if (first.place < common + GROUP) starts.unshift(start);
    else starts.push(start);
  }
  return starts.map(({ pieces, at, place }) => {
    for (const next of anchors) {
      pieces.push({ typed: chars.slice(at, next.at), length: next.place - place });
      [at, place] = [next.at + RUN, next.place + RUN];
      pieces.push(inStep(chars.slice(next.at, at)));
    }
    return { pieces, at, place };
  });
}

function goingOn({ chars }: Scrap, { pieces, at }: Start, end = chars.length): Piece[] {
  return [...pieces, inStep(chars.slice(at, end))];
}

/** The check symbols follow in step, or are the last that was typed. */
function accountsFrom(scrap: Scrap, start: Start, { parts: { checks, length } }: Model): Piece[][] {
  const froms = likelyEnds(scrap)
    .map((end) => end - (length - checks))
    .filter((from) => from >= start.at);
  return [
    goingOn(scrap, start),
    ...froms.map((from) => [
      ...start.pieces,
      { typed: scrap.chars.slice(start.at, from), length: checks - start.place },
      inStep(scrap.chars.slice(from)),
    ]),
  ];
}

/** The point as it was typed. No checksum speaks for it, so it has no envelope, and is judged as words are. */
function fromItsStart(scrap: Scrap, start: Start, model: Model): Sighting | undefined {
  const { own, common, length } = model.parts;
  const draft = model.filled(draftOf(start.pieces));
  const body = Array.from({ length: common - PREFIX.length }, (_, i) => symbolAt(draft, PREFIX.length + i));
  if (body.slice(own - PREFIX.length).some((symbol) => symbol < 0)) return undefined;
  const bytes = shareToBytes(model.share);
  const header = model.share.envelope.headerBytes.length;
  for (let i = header; i < header + POINT_BYTES; i++) bytes[i] = byteAt(body, i);
  const share = shareFromBytes(bytes);
  if (typeof share === "string") return undefined;

  // The copy goes on for as long as its groups are mostly right.
  const code = shareToCode(share);
  const shift = start.place - start.at;
  let end = scrap.breaks[start.at] >= MARK ? start.at : nextBreak(scrap, start.at, MARK);
  while (end < scrap.chars.length && end + shift < length) {
    const next = nextBreak(scrap, end, MARK);
    const right = folded(code.slice(end + shift, next + shift));
    const agreeing = Array.from(folded(scrap.chars.slice(end, next))).filter(
      (c, i) => c === "?" || c === right[i],
    );
    if (2 * agreeing.length < next - end) break;
    end = next;
  }
  const comparison = compared(scrap, goingOn(scrap, start, end), code);
  const fits =
    comparison.repairs.every(({ kind }) => kind === "missing" || kind === "unreadable") &&
    (scrap.breaks[end] >= LINE || end + shift >= common + GROUP);
  return {
    spelling: "code",
    content: { point: share.point },
    completed: fits ? "likely" : "doubtful",
    ...comparison,
  };
}

/** The point that the check symbols and the checksum allow. Every one of them must be right. */
function fromItsEnd(scrap: Scrap, start: Start, model: Model, meter: Meter): Sighting | undefined {
  const { own, common, checks } = model.parts;
  const pieces = goingOn(scrap, start);
  const typed = draftOf(pieces);
  // A copy that is spoilt right before them is not worth the search.
  for (let place = checks - RUN; place < checks; place++)
    if (symbolAt(typed, place) !== symbolAt(model.code, place)) return undefined;

  const draft = model.filled(typed);
  const firstBit = 8 * model.share.envelope.headerBytes.length;
  const doubt = (i: number): Doubt => {
    if (PREFIX.length + i < own || PREFIX.length + i >= common) return asWritten(draft, i);
    const flips = ANY.flips.filter((_, bit) => {
      const inPoint = (i + 1) * SYMBOL_BITS - 1 - bit - firstBit;
      return inPoint >= 0 && inPoint < 8 * POINT_BYTES;
    });
    return { value: flips.reduce((value, flip) => value & ~flip, asWritten(model.code, i).value), flips };
  };
  const bytes = solveBody(doubt, model.shape, meter, { spare: SPARE.most });
  const found = bytes && sightingOf(scrap, pieces, bytes);
  if (!found || typeof found.content === "string") return undefined;
  // So many were tried that the checksum is no longer proof.
  return { ...found, content: { point: found.content.point }, completed: "likely" };
}

/** The whole code, if its checksum holds once the common part is put in. */
function checked(
  scrap: Scrap,
  accounts: readonly Piece[][],
  model: Model,
  meter: Meter,
): Sighting | undefined {
  const { shape, parts } = model;
  const isOwn = (place: number): boolean =>
    (place >= parts.own && place < parts.common) || place >= parts.checks;
  const mendCase = (draft: string): Uint8Array | undefined =>
    solveBody((i) => (isOwn(PREFIX.length + i) ? inAnyCase : asWritten)(draft, i), shape, meter);
  for (const read of [mendDraft, mendCase]) {
    for (const pieces of accounts) {
      if ((meter.left -= shape.blocks) < 0) return undefined;
      const bytes = read(model.filled(draftOf(pieces)), shape, meter);
      if (bytes) return { ...sightingOf(scrap, pieces, bytes), completed: "checked" };
    }
  }
  return undefined;
}

export function complete(scrap: Scrap, model: Model, meter: Meter): Sighting | undefined {
  const starts = startsOf(scrap, model.anchorsIn(scrap.chars), model);
  const accounts = [...starts.flatMap((start) => accountsFrom(scrap, start, model)), ...plainAccounts(scrap)];
  const whole = checked(scrap, accounts, model, meter);
  const [first, last] = [starts.at(0), starts.at(-1)];
  if (whole || !first || !last) return whole;
  // What follows an empty line may be the end of another holder's code.
  const paragraph = firstParagraph(scrap);
  const part = paragraph && complete(paragraph, model, meter);
  if (part && part.completed !== "doubtful") return part;

  const guess = fromItsStart(scrap, first, model);
  if (guess?.completed === "likely" || meter.left < 0) return guess;
  return fromItsEnd(scrap, last, model, meter) ?? guess;
}
