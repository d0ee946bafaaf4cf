// What a holder is told of their copy: what was mended in it, or why it cannot be.
import type { Fact } from "../base/fact.js";
import type { Value } from "../base/facts.generated.js";
import type { Damage, Sighting } from "../spelling/sighting.js";

/** A sentence names this many places or runs of them, and counts the rest. */
const PLACES_NAMED = 24;
/** Fewer places in a row are named one by one. */
const SHORTEST_RUN = 4;

/** Rising numbers, with runs of them as ranges. */
function placesOf(numbers: readonly number[]): Value[] {
  const places: Value[] = [];
  let at = 0;
  while (at < numbers.length && places.length < PLACES_NAMED) {
    let run = 1;
    while (numbers[at + run] === numbers[at] + run) run++;
    if (run < SHORTEST_RUN) run = 1;
    places.push(
      run === 1 ? numbers[at] : { fact: "list.range", from: numbers[at], to: numbers[at + run - 1] },
    );
    at += run;
  }
  return at < numbers.length ? [...places, { fact: "list.more", count: numbers.length - at }] : places;
}

export function repairFacts({ repairs, recased, spelling }: Sighting): Fact[] {
  if (repairs.length === 0) return [];
  const onlyCase = new Set(recased);
  const facts = (["wrong", "unreadable", "missing", "extra"] as const).flatMap((kind): Fact[] => {
    const all = repairs
      .filter((repair) => repair.kind === kind && !(kind === "wrong" && onlyCase.has(repair.position)))
      .map(({ position }) => position);
    return all.length === 0
      ? []
      : [{ fact: `mended.${spelling}`, kind, count: all.length, places: placesOf(all) }];
  });
  return onlyCase.size > 0 ? ["mended.case", ...facts] : facts;
}

/** What is amiss, and then the easiest way on. */
export function damageFacts({ have, length, startLost, groups, stranger, enough }: Damage): Fact[] {
  const facts: Fact[] = [];
  if (startLost) facts.push("damage.startLost");
  if (have < length) facts.push({ fact: "damage.short", have, length });
  if (groups.length > 0)
    facts.push({ fact: "damage.groups", count: groups.length, places: placesOf(groups) });
  if (stranger) facts.push("damage.stranger");
  facts.push(enough === undefined ? "damage.alone.hint" : { fact: "damage.beside.hint", count: enough });
  return facts;
}
