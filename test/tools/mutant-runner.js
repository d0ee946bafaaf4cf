// A child of mutate.js, bundled with the mutated source. It runs the tests that it is told to, under one mutant.
import "../backup/bounds.test.js";
import "../backup/groups.test.js";
import "../backup/passphrase.test.js";
import "../backup/reissue.test.js";
import "../backup/trials.test.js";
import "../backup/verdicts.test.js";
import "../intake/messy-text.test.js";
import "../library/api.test.js";
import "../math/arithmetic.test.js";
import "../spelling/find.test.js";
import "../spelling/mend.test.js";
import "../vectors.test.js";
import "../spelling/words.test.js";
import { collect, passes } from "./mutant-vitest.js";

const stryker = globalThis.__stryker__;
// A bundle's modules cannot be replaced, so a test that does that is left out.
const tests = (await collect()).filter(({ body }) => !/vi\.spyOn\((?!crypto)/.test(String(body)));

/** How long each test takes, and which mutants it reaches. */
async function survey() {
  const found = [];
  for (const [index, test] of tests.entries()) {
    stryker.currentTestId = `test ${index}`;
    const start = performance.now();
    if (!(await passes(test))) throw new Error(`Fails with no mutant: ${test.name}`);
    const reaches = Object.keys(stryker.mutantCoverage.perTest[stryker.currentTestId] ?? {});
    found.push({ index, name: test.name, ms: performance.now() - start, reaches });
  }
  return found;
}

async function trial(id, indexes) {
  for (const index of indexes) {
    stryker.activeMutant = id;
    if (await passes(tests[index])) continue;
    // An earlier mutant may have spoilt a cache, so the test must pass without this one.
    stryker.activeMutant = undefined;
    return (await passes(tests[index])) ? "caught" : "unsure";
  }
  return "survived";
}

process.on("message", async ({ id, indexes }) =>
  process.send(await (indexes ? trial(id, indexes) : survey())),
);
process.send("ready");
