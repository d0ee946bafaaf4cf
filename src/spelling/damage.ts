// What can be told of a code that cannot be read.
import { PREFIX, symbolAt } from "./alphabet.js";
import { GROUP, lengthFor } from "./code.js";
import type { Model } from "./common.js";
import { draftOf, groupForToken } from "./pieces.js";
import { apparentEnd, MARK, type Scrap, tokensOf } from "./scrap.js";
import type { Damage } from "./sighting.js";

/** Of fewer characters of the common part than this, all may be miscopied. */
const TELLING = 4;

/** The whole code whose common part this scrap has too. By chance, one character in thirty agrees. */
export function kinOf({ chars }: Scrap, models: readonly Model[]): Model | undefined {
  return models.find((model) => {
    const { same, different } = model.compare(chars);
    return (
      (same.length >= TELLING && 2 * same.length >= different.length) || model.anchorsIn(chars).length > 0
    );
  });
}

export function damageOf(scrap: Scrap, models: readonly Model[]): Damage {
  const have = apparentEnd(scrap);
  const kin = kinOf(scrap, models);
  const tokens = tokensOf(scrap, MARK, 0, have);
  const grouped = tokens.filter(({ length }) => length === GROUP).length > tokens.length / 2;
  // The last group may be short, and so may the last that was typed.
  const draft = grouped
    ? draftOf(groupForToken(tokens.slice(0, -1))) + (tokens.at(-1) ?? "")
    : scrap.chars.slice(0, have);

  const length = kin?.parts.length ?? lengthFor(have);
  const startLost = !scrap.chars.slice(0, 2 * GROUP).includes(":") && have + GROUP < length;
  const model = kin ?? models.at(0);
  const { same = [], different = [] } = model?.compare(draft) ?? {};
  const stranger = !kin && same.length + different.length >= TELLING;

  const places: number[] = [];
  for (let place = PREFIX.length; place < draft.length; place++)
    if (symbolAt(draft, place) < 0) places.push(place);
  if (kin && draft.length >= kin.parts.common) {
    // Beside a whole code only the point is needed. If no fault shows in it, it hides one.
    const { own, common } = kin.parts;
    if (!places.some((place) => place >= own && place < common))
      for (let place = own; place < common; place++) places.push(place);
  }
  // After a slip all differs, and that tells nothing.
  const doubted = kin && same.length > different.length ? places.concat(different) : places;
  const groups = startLost ? [] : [...new Set(doubted.map((place) => Math.floor(place / GROUP) + 1))];
  return {
    have,
    length,
    startLost,
    groups: groups.sort((a, b) => a - b),
    stranger,
    ...(model && !stranger && { enough: GROUP * Math.ceil(model.parts.common / GROUP) }),
  };
}
