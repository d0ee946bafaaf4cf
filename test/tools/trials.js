// All the trials: npm run trials [-- own|mending|ocr|channels|foreign|marked [COUNT]]
import { channelTrial, SPELLINGS } from "../support/channels.js";
import { foreignTrial, markedTrial } from "../support/foreign-trials.js";
import { mendingTrial } from "../support/mending.js";
import { ocrTrial } from "../support/ocr.js";
import { trial } from "../support/trials.js";

/** Under several layers, a few may be refused. */
async function numberedChannelTrial(number) {
  const [spelling, layers] = [Object.keys(SPELLINGS)[number % 4], 1 + (number % 3)];
  const { outcome } = await channelTrial(number, spelling, layers);
  const failed = outcome === "wrong" || (outcome === "refused" && layers === 1);
  return { kind: `${spelling}, layers: ${layers}`, outcome: failed ? `${outcome}!` : outcome };
}

const FAMILIES = {
  own: [trial, 6000],
  mending: [mendingTrial, 16_000],
  ocr: [ocrTrial, 30],
  channels: [numberedChannelTrial, 12_000],
  foreign: [foreignTrial, 20_000],
  marked: [markedTrial, 4000],
};
const [asked, count] = process.argv.slice(2);

for (const [run, all] of asked ? [FAMILIES[asked]] : Object.values(FAMILIES)) {
  const counts = {};
  for (let number = 0; number < Number(count ?? all); number++) {
    const before = process.cpuUsage();
    const { kind, outcome } = await run(number);
    const { user, system } = process.cpuUsage(before);
    const row = (counts[kind] ??= { "most CPU ms": 0 });
    row[outcome] = (row[outcome] ?? 0) + 1;
    row["most CPU ms"] = Math.max(row["most CPU ms"], Math.round((user + system) / 1000));
    if (!outcome.endsWith("!")) continue;
    console.log(`trial ${number}: ${outcome}`);
    process.exitCode = 1;
  }
  console.table(counts);
}
