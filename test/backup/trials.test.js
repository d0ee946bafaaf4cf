import { expect, it } from "vitest";
import { trial } from "../support/trials.js";

it("the first 240 trials give the right secret, a refusal or a warning, and nothing else", async () => {
  const outcomes = new Set();
  for (let number = 0; number < 240; number++) outcomes.add((await trial(number)).outcome);
  expect([...outcomes].sort()).toEqual(["refused", "right secret", "theirs, with a warning"]);
});
