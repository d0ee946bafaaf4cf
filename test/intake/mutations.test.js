// The fuzzer's targets, on seeded damage to its seeds. `npm run fuzz` goes much further.
import { expect, it } from "vitest";
import { Fault } from "../../src/base/fault.js";
import { seeded } from "../support/random.js";
import { INTAKE_TARGETS } from "../tools/fuzz-intake.js";
import { INTAKE_SEEDS } from "../tools/fuzz-intake-seeds.js";

const ROUNDS = Number(process.env.MUTATIONS ?? 150);

function damaged(random, seed) {
  let bytes = Buffer.from(seed);
  for (let slips = random.between(1, 4); slips > 0; slips--) {
    const [from, to] = [random.below(bytes.length), random.below(bytes.length)];
    if (random.below(4) > 0) bytes[from] = random.pick([0, 1, 0xff, random.below(256)]);
    else bytes = Buffer.concat([bytes.subarray(0, from), bytes.subarray(to)]);
  }
  return bytes;
}

it.each(Object.keys(INTAKE_TARGETS))(
  "damaged input for %s is read, or refused with a cause",
  async (target) => {
    const random = seeded(1);
    const strange = [];
    for (let round = 0; round < ROUNDS; round++) {
      const input = damaged(random, random.pick(INTAKE_SEEDS[target]));
      try {
        await INTAKE_TARGETS[target](input);
      } catch (error) {
        if (!(error instanceof Fault)) strange.push([error.stack, input.toString("base64")]);
      }
    }
    expect(strange.slice(0, 2)).toEqual([]);
  },
);
