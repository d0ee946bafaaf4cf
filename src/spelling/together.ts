// Codes that cannot be read alone, read beside the others.
import { shareFromBytes } from "../scheme/layout.js";
import { sameEnvelope, type Share } from "../scheme/share.js";
import { ALLOWANCE, type Meter } from "./code.js";
import { Model, RUN } from "./common.js";
import { complete } from "./complete.js";
import { damageOf, kinOf } from "./damage.js";
import { fillFrom } from "./fill.js";
import { apparentEnd, type Scrap, scrapAt } from "./scrap.js";
import { refuseTooMany, type Sighting } from "./sighting.js";

/** Backups that serve as models, and codes that fill each other's gaps. People bring fewer, and each costs a search. */
const [MOST_MODELS, MOST_FILLING] = [16, 8];
/** A copy without its start is of use only if it has the check symbols, and a run of the common part before them. */
const FEWEST = 26 + RUN;
/** On the meter, for each character: comparing it with a model, and scanning past it. */
const [COMPARING, SCANNING] = [0.1, 0.003];

function isBroken({ spelling, content }: Sighting): boolean {
  return spelling === "code" && content === "unreadable";
}

/** One share of each backup, up to one more than can be models. */
function oneOfEach(sightings: readonly Sighting[]): Share[] {
  const shares: Share[] = [];
  for (const { content } of sightings) {
    if (typeof content === "string" || shares.length > MOST_MODELS) continue;
    const { envelope, point } = content;
    if (envelope && !shares.some((other) => sameEnvelope(other.envelope, envelope)))
      shares.push({ envelope, point });
  }
  return shares;
}

/** Adds the backups of which there are only damaged codes. */
function addFilled(models: Model[], scraps: readonly Scrap[], meter: Meter): void {
  const orphans: Scrap[] = [];
  for (const scrap of scraps) {
    if (orphans.length === MOST_FILLING || (meter.left -= models.length * scrap.chars.length * COMPARING) < 0)
      break;
    if (!kinOf(scrap, models)) orphans.push(scrap);
  }
  for (const scrap of orphans) {
    const others = orphans.filter((other) => other !== scrap && !kinOf(other, models));
    if (others.length === 0 || meter.left < 0 || kinOf(scrap, models)) continue;
    const bytes = fillFrom(scrap, others, meter);
    const share = bytes && shareFromBytes(bytes);
    if (typeof share === "object") models.push(new Model(share));
  }
}

function readBeside(scrap: Scrap, all: readonly Model[], meter: Meter): Sighting {
  const models = meter.left < 0 ? all.slice(0, 1) : all;
  meter.left -= models.length * scrap.chars.length * COMPARING;
  const kin = models.filter((model) => kinOf(scrap, [model]));
  let best: Sighting | undefined;
  for (const model of meter.left < 0 ? [] : kin.length > 0 ? kin : models) {
    const found = complete(scrap, model, meter);
    if (found?.completed === "checked") return found;
    if (!best || found?.completed === "likely") best = found;
  }
  const [start, end] = [scrap.offsets[0], scrap.offsets[apparentEnd(scrap) - 1] + 1];
  return {
    ...(best ?? { spelling: "code", start, end, content: "unreadable", repairs: [] }),
    damage: damageOf(scrap, models),
  };
}

/** Copies that have lost their start, known by the common part. Each is taken from the start of its line. */
function headless(
  text: string,
  from: number,
  to: number,
  models: readonly Model[],
  meter: Meter,
): Sighting[] {
  const found: Sighting[] = [];
  const gap = text.slice(from, to);
  const hits = models.flatMap((model) => {
    const places: number[] = [];
    if ((meter.left -= gap.length * SCANNING) < 0) return [];
    for (const { index } of gap.matchAll(model.pattern)) {
      if (--meter.left < 0) break;
      places.push(index);
    }
    return places.map((at) => ({ at, reach: 2 * model.parts.common }));
  });
  let done = 0;
  for (const { at, reach } of hits.sort((a, b) => a.at - b.at)) {
    if (at < done || meter.left < 0) continue;
    const earliest = Math.max(done, at - reach);
    const start = earliest + gap.slice(earliest, at).lastIndexOf("\n") + 1;
    const scrap = scrapAt(text, from + start, to, meter);
    const sighting = readBeside(scrap, models, meter);
    refuseTooMany(found.push(sighting));
    done = Math.max(at + 1, sighting.end - from);
  }
  return found;
}

/** The sightings of each text, with those that others help to read. `thorough` is false where the search was cut short. */
export function readTogether(
  texts: readonly string[],
  alone: readonly Sighting[][],
): { sightings: readonly Sighting[][]; thorough: boolean } {
  const limitOf = (input: number, i: number): number => alone[input].at(i)?.start ?? texts[input].length;
  const roomy = (sightings: readonly Sighting[], input: number): boolean =>
    limitOf(input, 0) >= FEWEST ||
    sightings.some((one, i) => isBroken(one) || limitOf(input, i + 1) - one.end >= FEWEST);
  if (!alone.some(roomy)) return { sightings: alone, thorough: true };

  const [forFilling, meter] = [{ left: ALLOWANCE / 4 }, { left: ALLOWANCE / 2 }];
  const scraps = new Map<Sighting, Scrap>();
  alone.forEach((sightings, input) => {
    sightings.forEach((one, i) => {
      const limit = Math.max(one.start + 1, limitOf(input, i + 1));
      if (isBroken(one)) scraps.set(one, scrapAt(texts[input], one.start, limit, meter));
    });
  });
  const backups = oneOfEach(alone.flat());
  const models = backups.slice(0, MOST_MODELS).map((share) => new Model(share));
  addFilled(models, [...scraps.values()], forFilling);

  const sightings = alone.map((all, input) => {
    const between = (from: number, i: number): Sighting[] =>
      limitOf(input, i) - from < FEWEST ? [] : headless(texts[input], from, limitOf(input, i), models, meter);
    return between(0, 0).concat(
      all.flatMap((one, i) => {
        const scrap = scraps.get(one);
        const read = scrap?.chars ? readBeside(scrap, models, meter) : one;
        return [read, ...between(read.end, i + 1)];
      }),
    );
  });
  return { sightings, thorough: meter.left >= 0 && backups.length <= MOST_MODELS };
}
