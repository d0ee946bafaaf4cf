import { readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { BROWSERS, onPath } from "../../scripts/which.js";
import { PAGE_URL } from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { expectOnlyShares, expectWhole, pageCount, zbar } from "../support/paper.js";
import { seeded } from "../support/random.js";
import { mistype } from "../support/shares.js";

const { cli, cwd, path, tool, write } = scratch();
let browser;
beforeAll(async () => {
  const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": cwd };
  const executablePath = onPath(BROWSERS.firefox);
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox,
    timeout: 120_000,
  });
});
afterAll(() => browser?.close());

async function open(view) {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(`${PAGE_URL}#${view}`);
  const until = (text) =>
    page.waitForFunction((wanted) => document.body.innerText.includes(wanted), { polling: 100 }, text);
  const press = async (name) => {
    await until(name);
    await page.$$eval(
      "button",
      (all, wanted) => all.find((one) => one.innerText.trim() === wanted).click(),
      name,
    );
  };
  await page.waitForSelector("h1");
  const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent));
  return { page, until, press, texts };
}

it("Firefox backs a secret up from file://, and prints its sheets", async () => {
  const { page, until, press, texts } = await open("back-up");
  await page.type("#secret", "in Firefox ü");
  await press("Make the shares");
  await until("Your 3 shares");
  const codes = await texts("article .code");
  expect(cli("recover", codes.slice(1).join("\n")).out).toBe("in Firefox ü");

  await page.evaluate(() => void (window.print = () => document.body.append("Printed.")));
  await press("Print all sheets");
  await until("Printed.");
  await page.evaluate(() => document.body.lastChild.remove());
  await page.pdf({ path: path("all.pdf"), format: "a4" });
  expect([pageCount(path("all.pdf")), zbar(path("all.pdf"), 3)]).toEqual([6, [codes[1]]]);
  expectWhole(path("all.pdf"));
  await expectOnlyShares(path("all.pdf"), [1, 2, 3]);
});

it("Firefox opens a sealed file from a photo, a mistyped code and a passphrase", async () => {
  const flags = ["--file", write("vault", "sealed content"), "--passphrase-file", write("pass", "phrase")];
  cli(["split", "--out", "sheets", "--sealed", "opened.txt.age", ...flags]);
  tool("pdftoppm", "-jpeg -singlefile -r 120 sheets/share-1.pdf photo");
  const { page, until, press } = await open("recover");
  await (await page.$("#picture")).uploadFile(path("photo.jpg"));
  await until("1 of 2 shares");
  await press("Type a code or words");
  await page.type("#share", mistype(seeded(23), zbar(path("sheets/share-3.pdf"), 1)[0], [10, 50]));
  await press("Add this share");
  await until("One more step");
  await page.type("#passphrase", "phrase");
  await press("Unlock");
  await until("Choose the sealed file");
  await (await page.$("#picture")).uploadFile(path("opened.txt.age"));
  await press("Download opened.txt");
  await expect
    .poll(() => readFileSync(path("opened.txt"), "utf8"), { timeout: 60_000 })
    .toBe("sealed content");
});
