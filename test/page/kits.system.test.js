// Kits as the page makes them, and as a holder opens them.
import { copyFileSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { check } from "../../src/index.js";
import {
  addFiles,
  backUp,
  downloaded,
  PAGE_FILE,
  press,
  printed,
  shownSecret,
  unfold,
  useBrowser,
} from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { degrade } from "../support/degrade.js";
import { expectWhole, pageCount, textOf, zbar } from "../support/paper.js";
import { seeded } from "../support/random.js";

const { cli, path, write } = scratch();
const open = useBrowser();
const program = readFileSync(PAGE_FILE, "utf8");
const openKit = (name, options) => open("", { url: pathToFileURL(path(name)).href, ...options });
const withoutKit = (html) =>
  html.replace(/<div id="kit">[^]*?<\/div>(?=\s*<div id="app")/, '<div id="kit"></div>');
const HOSTILE = '</script><img src=x onerror="console.log(1)">';

it("the page's kits rehearse the backup, hold one share and the same program, and open with a photo", async () => {
  const maker = await open("back-up");
  await unfold(maker, "names");
  const fields = { owner: "Jo", "name-0": "Ana", "name-1": HOSTILE, "contact-1": "555 0101", note: HOSTILE };
  for (const [id, text] of Object.entries(fields)) await maker.locator(`#${id}`).fill(text);
  const codes = await backUp(maker, "in a kit");
  const { id } = (await check(codes[0])).backup;
  for (const i of [0, 1]) {
    const kit = await downloaded(maker, new RegExp(`^Share ${i + 1}, for`));
    copyFileSync(kit.path, path(`${i + 1}.html`));
    const html = readFileSync(kit.path, "utf8");
    expect([kit.name, withoutKit(html) === program]).toEqual([`secretshare-${id}-share-${i + 1}.html`, true]);
    expect(codes.map((code) => html.includes(code))).toEqual(codes.map((_, at) => at === i));
  }
  const third = await printed(maker, "Print Share 3", path("third.pdf"));
  await press(maker, "Next: rehearse");
  await addFiles(maker, [path("1.html"), path("2.html")]);
  await maker.getByText("Your backup works").waitFor();
  expect(cli("recover 1.html 2.html").out).toBe("in a kit");

  const page = await openKit("1.html");
  await page.getByText("1 of 2 shares").waitFor();
  expect(await page.locator("#now").innerText()).toMatch(
    /Jo's secret[^]*belongs to Ana[^]*onerror.* 555 0101/,
  );
  const sheet = await printed(page, "Print my sheet", path("own.pdf"));
  expect([pageCount(sheet), zbar(sheet, 1)]).toEqual([2, [codes[0]]]);
  await addFiles(page, path(write("photo.jpg", degrade(third, 1, seeded(3), 2).jpeg)));
  expect(await shownSecret(page)).toBe("in a kit");
  const saved = await downloaded(page, "Save this program (secretshare.html)");
  expect(readFileSync(saved.path, "utf8") === program).toBe(true);
});

cli("split --out made --kits --owner Jo --holders Ana,Ben,Cho --contact Ben=5550101", "from the CLI");

it("another holder's kit is data: a program that was changed in it does not run", async () => {
  const changed = readFileSync(path("made/share-2.html"), "utf8")
    .replace(/<meta http-equiv[^>]*>/, "")
    .replace('<script id="program">', '<script id="program">console.log("it ran");');
  const page = await openKit("made/share-1.html");
  await page.getByText("1 of 2 shares").waitFor();
  await addFiles(page, path(write("changed.html", changed)));
  expect(await shownSecret(page)).toBe("from the CLI");
});

it("with scripts off a kit shows its sheet and what to do, fits a phone, and prints", async () => {
  const page = await openKit("made/share-1.html", {
    javaScriptEnabled: false,
    viewport: { width: 360, height: 640 },
  });
  const shown = await page.locator("body").innerText();
  expect(shown).toMatch(/only a preview[^]*Jo's secret[^]*Ben\s+5550101[^]*SS1:/);
  expect((await check(shown)).shares).toMatchObject([{ index: 1, repaired: [] }]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.pdf({ path: path("preview.pdf"), format: "Letter" });
  expect([pageCount(path("preview.pdf")), textOf(path("preview.pdf")).includes("preview")]).toEqual([
    2,
    false,
  ]);
  expectWhole(path("preview.pdf"));
});

it("a kit whose data is damaged keeps its sheet on the screen, and still takes shares", async () => {
  write("damaged.html", readFileSync(path("made/share-1.html"), "utf8").replace('{"kit"', '{kit"'));
  const page = await openKit("damaged.html");
  await page.locator("#kit .lines").waitFor();
  await page.getByRole("link", { name: "Recover a secret" }).click();
  await addFiles(page, [path("damaged.html"), path("made/share-3.html")]);
  expect(await shownSecret(page)).toBe("from the CLI");
});
