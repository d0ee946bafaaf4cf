import { expect, it } from "vitest";
import { choicesFor } from "../../src/math/bits.js";
import { seeded } from "../support/random.js";

it("gives exactly the choices that trying all of them finds", () => {
  const random = seeded(2);
  for (let trial = 0; trial < 300; trial++) {
    const vectors = Array.from({ length: random.below(8) }, () => BigInt(random.below(32)));
    const sum = BigInt(random.below(32));
    const expected = Array.from({ length: 2 ** vectors.length }, (_, choice) => choice).filter(
      (choice) =>
        vectors.reduce((total, vector, i) => ((choice >> i) & 1 ? total ^ vector : total), 0n) === sum,
    );
    const choices = choicesFor(vectors, sum);
    const found = choices?.idle.reduce(
      (all, idle) => [...all, ...all.map((one) => one ^ idle)],
      [choices.one],
    );
    expect((found ?? []).map(Number).sort((a, b) => a - b)).toEqual(expected);
  }
});
