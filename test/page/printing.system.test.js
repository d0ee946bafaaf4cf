// The browser's own Print command. A PDF from Chromium goes the same way.
import { describe, expect, it } from "vitest";
import { check } from "../../src/index.js";
import { addShare, backUp, press, printed, shownSecret, unfold, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { expectWhole, squeezed, textOf } from "../support/paper.js";

const { cli, path } = scratch();
const open = useBrowser();

async function ownPrint(page, format = "A4") {
  await page.pdf({ path: path("own.pdf"), format });
  return path("own.pdf");
}

/** The numbers of the shares on each piece of paper, printed on both sides. */
function onEachPaper(pdf) {
  const papers = textOf(pdf, "-raw").match(/[^\f]*\f(?:[^\f]*\f)?/g);
  return Promise.all(papers.map(async (text) => (await check(text)).shares.map(({ index }) => index)));
}

async function expectOnlyNote(page, hidden, cause = "") {
  const text = squeezed(textOf(await ownPrint(page)));
  expect(text).toMatch(/^Thisscreenisnotprinted.*Printbutton\.$/);
  expect(text).toContain(squeezed(cause));
  for (const one of hidden) expect(text).not.toContain(squeezed(one).slice(0, 30));
}

describe("gives each share a piece of paper", () => {
  it.each([
    ["with WebAssembly", undefined],
    ["without WebAssembly", "delete globalThis.WebAssembly"],
  ])("%s", async (_, before) => {
    const page = await open("back-up", { before });
    await backUp(page, "x");
    // Until the QR codes have been read back, it is the note.
    await expect
      .poll(async () => onEachPaper(await ownPrint(page)), { timeout: 60_000 })
      .toEqual([[1], [2], [3]]);
  });

  it.each(["A4", "Letter"])("for SLIP-39, on %s", async (format) => {
    const page = await open("back-up");
    await page.getByLabel("Your secret").fill("ab".repeat(32));
    await page.getByText("More options").click();
    await page.getByLabel("Make SLIP-39 shares").check();
    await press(page, "Make the shares");
    await page.getByText("Your 3 shares").waitFor();
    await unfold(page, "each");
    const all = await ownPrint(page, format);
    expect(await onEachPaper(all)).toEqual([[1], [2], [3]]);
    expect(cli("recover --hex", textOf(all)).out).toBe("ab".repeat(32));
    expectWhole(all);
    expect(await onEachPaper(await printed(page, "Print Share 2", path("one.pdf"), format))).toEqual([[2]]);
  });
});

describe("gives only a note", () => {
  it("for a secret too long for a sheet", async () => {
    const page = await open("back-up");
    await expectOnlyNote(page, await backUp(page, "s".repeat(1025)), "does not fit a sheet");
  });

  it("for a name too long for a sheet", async () => {
    const page = await open("back-up");
    const codes = await backUp(page, "x");
    await unfold(page, "names");
    await page.locator("#name-0").fill("n".repeat(101));
    await expectOnlyNote(page, codes, "Name 1: it is longer");
  });

  it("in a browser that does not tell the page of printing", async () => {
    const before = 'addEventListener("beforeprint", (event) => event.stopImmediatePropagation())';
    const page = await open("back-up", { before });
    await expectOnlyNote(page, await backUp(page, "x"));
  });

  it("for a typed secret, mended copies and a shown secret", async () => {
    const maker = await open("back-up");
    await maker.getByLabel("Your secret").fill("typed and private");
    await expectOnlyNote(maker, ["typed and private"]);

    const page = await open("recover");
    const codes = cli("split", "shown and private").lines;
    for (const code of codes) await addShare(page, code.replace(/.$/, "?"));
    await expectOnlyNote(page, [...codes, await shownSecret(page)]);
  });
});
