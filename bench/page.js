// How long the page's main thread is blocked, by the longest gap between the ticks of a timer.
import { randomBytes } from "node:crypto";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import {
  addShare,
  codesOn,
  downloaded,
  launch,
  openPage,
  press,
  shownSecret,
} from "../test/support/driver.js";
import { launchWebKit } from "../test/support/webkit.js";
import { report, run, watched } from "./measure.js";

function watch() {
  let last = performance.now();
  window.longest = 0;
  setInterval(() => {
    window.longest = Math.max(window.longest, performance.now() - last);
    last = performance.now();
  }, 1);
}

/** There every byte of a file passes through the main thread too. It takes the files that Chromium's part left. */
async function inWebKit(cwd) {
  const page = await launchWebKit(join(cwd, "webkit"));
  const measure = async (name, view, work) => {
    await page.open(view);
    await page.evaluate(watch);
    const start = performance.now();
    const result = await work();
    const took = `in ${((performance.now() - start) / 1000).toFixed(1)} s`;
    report(
      `Page in WebKit, ${name}, longest block in ms`,
      await page.evaluate(() => window.longest),
      100,
      took,
    );
    return result;
  };
  try {
    await measure("reading a photo of 12 megapixels", "recover", async () => {
      await page.type("#picture", join(cwd, "photo.jpg"));
      await page.until("Share 1 added.");
    });
    const [sealed, keys] = await measure("sealing 500 MB", "back-up", async () => {
      await page.press("Back up files or a folder instead");
      await page.type("#file", join(cwd, "big"));
      await page.press("Make the shares");
      const path = await page.download("big.age");
      await page.press("It is saved: show the shares");
      return [path, await page.texts("article .code")];
    });
    await measure("opening 500 MB", "recover", async () => {
      await page.press("Type a code or words");
      await page.type("#share", keys.slice(1).join(" "));
      await page.press("Add this share");
      await page.until("Choose the sealed file");
      await page.type("#picture", sealed);
      run("cmp", [await page.download("big"), "big"], { cwd });
    });
  } finally {
    await page.close();
  }
}

export default async function (cwd) {
  const browser = await launch();
  const measure = async (name, view, work) => {
    const page = await openPage(browser, view);
    page.setDefaultTimeout(300_000);
    // The driver's own script is loaded by its first search, which is not the page's time.
    await page.getByRole("heading").first().waitFor();
    await page.evaluate(watch);
    const start = performance.now();
    const result = await work(page);
    const took = `in ${((performance.now() - start) / 1000).toFixed(1)} s`;
    report(`Page, ${name}, longest block in ms`, await page.evaluate(() => window.longest), 100, took);
    await page.context().close();
    return result;
  };
  const backUp = async (page) => {
    await page.locator("#secret").fill("correct horse battery staple");
    await press(page, "Make the shares");
    return codesOn(page);
  };

  const codes = await measure("splitting a password", "back-up", backUp);
  await measure("mending and recovering it", "recover", async (page) => {
    for (const code of codes.slice(1)) await addShare(page, code.slice(0, 60) + code.slice(61));
    await shownSecret(page);
  });
  await measure("splitting with a passphrase", "back-up", async (page) => {
    await page.locator("#more-options summary").click();
    for (const id of ["#passphrase", "#passphraseAgain"]) await page.locator(id).fill("phrase");
    await backUp(page);
  });

  watched("echo x | secretshare split --out . && pdftoppm -jpeg -singlefile -r 363 share-1.pdf photo", cwd);
  await measure("reading a photo of 12 megapixels", "recover", async (page) => {
    await page.locator("#picture").setInputFiles(join(cwd, "photo.jpg"));
    await page.getByText("Share 1 added.").waitFor();
  });

  for (let part = 0; part < 10; part++) appendFileSync(join(cwd, "big"), randomBytes(50e6));
  const keys = await measure("sealing 500 MB", "back-up", async (page) => {
    await press(page, "Back up files or a folder instead");
    await page.locator("#file").setInputFiles(join(cwd, "big"));
    await press(page, "Make the shares");
    run("cp", [(await downloaded(page, "Download big.age")).path, "big.age"], { cwd });
    await press(page, "It is saved: show the shares");
    return codesOn(page);
  });
  await measure("opening 500 MB", "recover", async (page) => {
    await addShare(page, keys.join("\n"));
    await page.locator("#picture").setInputFiles(join(cwd, "big.age"));
    run("cmp", [(await downloaded(page, "Download big")).path, "big"], { cwd });
  });
  await browser.close();
  await inWebKit(cwd);
}
