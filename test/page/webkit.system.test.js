// The page's main paths in WebKit, from file://, where a worker can read no file.
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { png } from "../support/bombs.js";
import { scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { mistype, spaced } from "../support/shares.js";
import { launchWebKit } from "../support/webkit.js";

const { cli, cwd, path, tool, write } = scratch();
let page;
beforeAll(async () => (page = await launchWebKit(cwd)));
afterAll(() => page?.close());

/** A picture of the first sheet as the page lays it out for the printer, a little askew and blurred. */
async function photoOfSheet(name) {
  await page.evaluate(() => void (window.print = () => document.body.append("Printed.")));
  await page.press("Print all sheets");
  await page.until("Printed.");
  await page.evaluate(() => {
    const style = "width: auto; height: auto; zoom: 0.6; visibility: visible; background: #fff";
    document.getElementById("print").style.cssText = style;
  });
  tool(
    "convert",
    `${write("screen.png", await page.screenshot())} -resize 300% -rotate 4 -blur 0x0.8 ${name}`,
  );
  return path(name);
}

async function enter(photo, code) {
  await page.open("recover");
  await page.type("#picture", photo);
  await page.until("Share 1 added.");
  await page.press("Type a code or words");
  await page.type("#share", spaced(mistype(seeded(31), code, [10, 50])));
  await page.press("Add this share");
}

it("a password comes back from a photo and a typed code", async () => {
  await page.open("back-up");
  await page.type("#secret", "correct horse, in WebKit");
  await page.press("Make the shares");
  await page.until("Your 3 shares");
  const codes = await page.texts("article .code");
  await enter(await photoOfSheet("password.jpg"), codes[2]);
  await page.press("Show the secret");
  expect(await page.texts(".secret")).toEqual(["correct horse, in WebKit"]);
});

it("a sealed file comes back from a photo and a typed code", async () => {
  // More than two of the pieces in which files travel to the worker.
  const content = randomBytes(9_000_000);
  await page.open("back-up");
  await page.press("Back up files or a folder instead");
  await page.type("#file", path(write("vault", content)));
  await page.press("Make the shares");
  const sealed = await page.download("vault.age");
  await page.press("It is saved: show the shares");
  const codes = await page.texts("article .code");
  await enter(await photoOfSheet("key.jpg"), codes[1]);
  await page.until("Choose the sealed file");
  await page.type("#picture", path(write("back.age", readFileSync(sealed))));
  expect(readFileSync(await page.download("back")).equals(content)).toBe(true);
});

it("shares come from a text file, a PNG, and a picture that only the browser can decode", async () => {
  const { lines } = cli("split -k 2 -n 2", "from text");
  await page.open("recover");
  await page.type("#picture", path(write("shares.txt", lines.join("\r\n"))));
  await page.press("Show the secret");
  expect(await page.texts(".secret")).toEqual(["from text"]);

  cli("split --out sheets", "from pictures");
  for (const number of [1, 2])
    tool("pdftoppm", `-png -singlefile -r 100 sheets/share-${number}.pdf ${number}`);
  tool("convert", "2.png 2.gif");
  await page.open("recover");
  for (const [name, answer] of [
    [write("huge.png", png(30_000, 30_000, Buffer.alloc(0))), "900 megapixels"],
    ["1.png", "Share 1 added."],
    ["2.gif", "Share 2 added."],
  ]) {
    await page.type("#picture", path(name));
    await page.until(answer);
  }
  await page.press("Show the secret");
  expect(await page.texts(".secret")).toEqual(["from pictures"]);
});
