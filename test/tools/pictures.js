// The whole set of degraded pictures, or one half of it: npm run pictures [-- fronts|backs]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pictureTrials } from "../support/picture-trials.js";
import { pocketTrials } from "../support/pocket-trials.js";

const folder = mkdtempSync(join(tmpdir(), "secretshare-"));
const asked = (set) => [set, undefined].includes(process.argv[2]);
const fronts = asked("fronts") ? await pictureTrials(folder, 300) : [];
const backs = asked("backs") ? await pocketTrials(folder, 200) : [];
rmSync(folder, { recursive: true });

const count = (some) => some.filter(({ read }) => read).length;
const score = (some) => `${count(some)} of ${some.length}`;
for (const missed of [...fronts, ...backs].filter(({ read }) => !read))
  console.log("missed", JSON.stringify(missed));
for (const size of new Set(fronts.map((result) => result.size)))
  console.log(`${size}-byte secret: ${score(fronts.filter((result) => result.size === size))}`);
console.log(`shares: ${score(fronts)}\npocket readers: ${score(backs)}`);
process.exitCode = Number([fronts, backs].some((set) => count(set) < 0.95 * set.length));
