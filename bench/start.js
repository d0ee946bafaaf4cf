// How soon the page is ready for input, beside the page of the first release.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { launch, PAGE_URL } from "../test/support/driver.js";
import { median, reportRatio, run } from "./measure.js";

const RELEASE = "66acd01";
const ROUNDS = 21;

/** Built from the repository's history, with today's packages. */
function releasedPage(cwd) {
  writeFileSync(join(cwd, "release.tar"), run("git", ["archive", RELEASE]));
  run("tar", ["-xf", "release.tar"], { cwd });
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
  mkdirSync(join(cwd, "dist"));
  const script = 'import("./scripts/build-page.js").then((module) => module.buildPage())';
  run(process.execPath, ["-e", script], { cwd });
  return pathToFileURL(join(cwd, "dist/secretshare.html")).href;
}

/** Both pages take their note away as they start. Ready is the end of the first frame after that. */
function watch() {
  window.ready = new Promise((resolve) => {
    const look = () =>
      !document.getElementById("program") || document.getElementById("not-running")
        ? requestAnimationFrame(look)
        : setTimeout(() => resolve(performance.now()));
    requestAnimationFrame(look);
  });
}

export default async function (cwd) {
  const urls = [PAGE_URL, releasedPage(cwd)];
  const times = [[], []];
  const browser = await launch();
  for (let round = -1; round < ROUNDS; round++) {
    for (const i of round % 2 === 0 ? [0, 1] : [1, 0]) {
      // A context of its own has no cache.
      const page = await browser.newPage();
      await page.addInitScript(watch);
      await page.goto(`${urls[i]}#recover`);
      const ms = await page.evaluate(() => window.ready);
      if (round >= 0) times[i].push(ms);
      await page.close();
    }
  }
  await browser.close();
  reportRatio("Page ready for input, beside the first release's", times.map(median), 1.5);
}
