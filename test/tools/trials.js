// All the trials: npm run trials [-- own|foreign|marked [COUNT]]
import { foreignTrial, markedTrial } from "../support/foreign-trials.js";
import { trial } from "../support/trials.js";

const FAMILIES = { own: [trial, 100_000], foreign: [foreignTrial, 20_000], marked: [markedTrial, 8000] };
const [asked, count] = process.argv.slice(2);

for (const [run, all] of asked ? [FAMILIES[asked]] : Object.values(FAMILIES)) {
  const counts = {};
  for (let number = 0; number < Number(count ?? all); number++) {
    const { kind, outcome } = await run(number);
    counts[kind] = { ...counts[kind], [outcome]: (counts[kind]?.[outcome] ?? 0) + 1 };
    if (!outcome.endsWith("!")) continue;
    console.log(`trial ${number}: ${outcome}`);
    process.exitCode = 1;
  }
  console.table(counts);
}
