import { expect, it } from "vitest";
import { trial } from "../support/trials.js";

it("the first 1,000 trials give the right secret or a refusal, and nothing else", async () => {
  const outcomes = new Set();
  for (let number = 0; number < 1000; number++) outcomes.add((await trial(number)).outcome);
  expect([...outcomes].sort()).toEqual(["refused", "right secret"]);
});
