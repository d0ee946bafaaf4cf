import type { Share } from "../scheme/share.js";
import { ALLOWANCE, type Meter } from "./code.js";
import { findCodes, findRemnants } from "./find-codes.js";
import { findWords } from "./find-words.js";
import { type Located, refuseTooMany, type Sighting } from "./sighting.js";
import { readTogether } from "./together.js";

/** What each text gets however much those before it have used. Very many texts share a quarter of the allowance. */
const FLOOR = 1000;

/** Every share in these tidied texts, in order. `thorough` is false where the search had to cut corners. */
export function findShares(texts: readonly string[]): { sightings: Located[]; thorough: boolean } {
  const meters = [{ left: ALLOWANCE }, { left: ALLOWANCE }];
  const floor = Math.min(FLOOR, ALLOWANCE / 4 / texts.length);
  let [thorough, count] = [true, 0];
  const alone = texts.map((text) => {
    for (const meter of meters) meter.left = Math.max(meter.left, floor);
    const found = inText(text, meters[0], meters[1]);
    refuseTooMany((count += found.length));
    thorough &&= meters.every((meter) => meter.left >= 0);
    return found;
  });

  const together = readTogether(texts, alone);
  const sightings: Located[] = [];
  texts.forEach((text, input) => {
    let line = 1;
    let lineEnd = text.indexOf("\n");
    for (const sighting of together.sightings[input]) {
      for (; lineEnd >= 0 && lineEnd < sighting.start; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
      refuseTooMany(sightings.push(Object.assign(sighting, { input, line })));
    }
  });
  return { sightings, thorough: together.thorough && thorough };
}

function inText(text: string, forCodes: Meter, forWords: Meter): Sighting[] {
  const codes = findCodes(text, forCodes);
  const found = [...codes];
  for (let i = 0; i <= codes.length && forCodes.left >= 0; i++)
    found.push(...findRemnants(text, i > 0 ? codes[i - 1].end : 0, codes.at(i)?.start ?? text.length));
  let from = 0;
  for (const { start, end, content } of codes) {
    // Where an unreadable code ends is a guess, and words may follow it.
    if (content === "unreadable") continue;
    found.push(...findWords(text, from, start, forWords));
    from = end;
  }
  found.push(...findWords(text, from, text.length, forWords));
  return found.sort((a, b) => a.start - b.start);
}

/** The share in a code that is exactly as we write it. */
export function readOwnCode(code: string): Share | undefined {
  const found = findCodes(code, { left: FLOOR });
  if (found.length !== 1 || found[0].repairs.length > 0) return undefined;
  const { content } = found[0];
  return typeof content !== "string" && content.envelope
    ? { envelope: content.envelope, point: content.point }
    : undefined;
}
