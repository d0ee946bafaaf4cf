// Judging what was found, where some points are only guesses at badly damaged codes.
import type { ShareStatus } from "../base/report.js";
import { combine, type Outcome } from "../scheme/combine.js";
import type { Located } from "../spelling/sighting.js";
import { isGenuine } from "./verdicts.js";

/** Each guess that is wrong makes the search for true shares longer. */
const MOST_DOUBTFUL = 16;

export interface Weighed {
  sightings: readonly Located[];
  /** It has a verdict for each sighting that could be read, in their order. */
  outcome: Outcome;
}

function isDoubtful({ completed }: Located): boolean {
  return completed === "doubtful";
}

function unreadable({ spelling, start, end, input, line, damage }: Located): Located {
  return { spelling, start, end, input, line, content: "unreadable", repairs: [], ...(damage && { damage }) };
}

/** Of the doubtful points, only those that are `kept` count. */
function weighWith(all: readonly Located[], kept: readonly Located[]): Weighed & { confirmed: Located[] } {
  const sightings = all.map((one) => (isDoubtful(one) && !kept.includes(one) ? unreadable(one) : one));
  const readable = sightings.filter(({ content }) => typeof content !== "string");
  // The search starts at the front.
  const order = kept.length === 0 ? readable : [...readable.filter((one) => !isDoubtful(one)), ...kept];
  const outcome = combine(order.map(({ content }) => content).filter((held) => typeof held !== "string"));
  if (kept.length === 0) return { sightings, outcome, confirmed: [] };
  const verdictOn = (one: Located): ShareStatus => outcome.verdicts[order.indexOf(one)];
  return {
    sightings,
    outcome: { ...outcome, verdicts: readable.map(verdictOn) },
    confirmed: kept.filter((one) => isGenuine(verdictOn(one))),
  };
}

/** A doubtful point counts if the tag confirms it. Otherwise its code is unreadable, and casts no doubt on others. */
export function weigh(sightings: readonly Located[]): Weighed {
  const doubtful = sightings.filter(isDoubtful).slice(0, MOST_DOUBTFUL);
  const bold = weighWith(sightings, doubtful);
  const { state } = bold.outcome;
  // Where they may complete a second backup, leaving them out would let the first one win.
  if (bold.confirmed.length === doubtful.length || state === "several" || state === "exhausted") return bold;
  const careful = weighWith(sightings, bold.confirmed);
  return state === "solved" && careful.outcome.state !== "solved" ? bold : careful;
}
