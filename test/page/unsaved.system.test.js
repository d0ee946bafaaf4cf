// Nothing that exists on the page alone is dropped unasked.
import { describe, expect, it } from "vitest";
import {
  addShare,
  backUp,
  codesOn,
  downloaded,
  goTo,
  openBox,
  press,
  printed,
  shownSecret,
  useBrowser,
} from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { make, mistype } from "../support/shares.js";

const { path, write } = scratch();
const open = useBrowser();
const random = seeded(32);
const { codes } = await make(random, "recovered");

const question = (page) => page.getByRole("alertdialog").getByRole("heading").innerText();

describe("new shares", () => {
  it("are cleared unasked only once each was printed or downloaded", async () => {
    const page = await open("back-up");
    const made = await backUp(page, "x");
    await downloaded(page, "Download Share 1");
    await printed(page, "Print the owner's record", path("owner.pdf"));
    await press(page, "Clear everything from this page");
    expect(await question(page)).toBe("2 shares have not been printed or saved.");
    await page.keyboard.press("Enter");
    await printed(page, "Print Share 2", path("two.pdf"));
    await press(page, "Clear everything from this page");
    expect(await question(page)).toBe("1 share has not been printed or saved.");
    await page.keyboard.press("Escape");
    expect(await codesOn(page)).toEqual(made);
    await printed(page, "Print all sheets", path("all.pdf"));
    await press(page, "Clear everything from this page");
    await page.getByLabel("Your secret").waitFor();
  });

  it("of SLIP-39 are asked for too", async () => {
    const page = await open("back-up");
    await page.getByLabel("Your secret").fill("ab".repeat(16));
    await page.getByText("More options").click();
    await page.getByLabel("Make SLIP-39 shares").check();
    await press(page, "Make the shares");
    await press(page, "Clear everything from this page");
    await press(page, "Discard the shares");
    await page.getByLabel("Your secret").waitFor();
    expect(await page.locator("article").count()).toBe(0);
  });

  it("of a sealed file are asked for before they were ever shown", async () => {
    const page = await open("back-up");
    await press(page, "Back up files or a folder instead");
    await page.getByLabel("Your file").setInputFiles(path(write("vault", "content")));
    await press(page, "Make the shares");
    await downloaded(page, "Download vault.age");
    await press(page, "Clear everything from this page");
    expect(await question(page)).toContain("3 shares");
  });

  it("are asked for before a recovered secret is backed up in their place", async () => {
    const page = await open("back-up");
    const made = await backUp(page, "x");
    await goTo(page, "recover");
    await addShare(page, codes.join("\n"));
    await press(page, "Make a new backup of it");
    await press(page, "Keep the shares");
    await goTo(page, "back-up");
    expect(await codesOn(page)).toEqual(made);
    await goTo(page, "recover");
    await press(page, "Make a new backup of it");
    await press(page, "Discard the shares");
    await page.getByText("The secret that you just recovered").waitFor();
  });
});

it("a share that was made again outlasts other entries, and is asked for", async () => {
  const page = await open("recover");
  const reissue = async (number) => {
    await page.getByLabel("Share number").fill(number);
    await press(page, "Make this share");
  };
  await addShare(page, codes.slice(0, 2).join("\n"));
  await page.getByText("Make a lost share again").click();
  await reissue("3");
  expect(await codesOn(page)).toEqual([codes[2]]);
  await reissue("0");
  await page.locator("#status .bad").waitFor();
  await reissue("1");
  await press(page, "Keep the shares");
  await goTo(page, "recover");
  await addShare(page, codes[2]);
  await press(page, "Remove Share 1");
  await page.getByText("1 of 2 shares").waitFor();
  await press(page, "Clear everything from this page");
  await press(page, "Keep the shares");
  await goTo(page, "reissue");
  expect(await codesOn(page)).toEqual([codes[2]]);
  await goTo(page, "recover");
  await press(page, "Clear everything from this page");
  await press(page, "Discard the shares");
  await page.getByText("Start with any one sheet").waitFor();
  await goTo(page, "reissue");
  expect(await page.locator("article").count()).toBe(0);
});

describe("a reload", () => {
  it.each([
    ["a secret", "back-up", "#secret"],
    ["a passphrase", "back-up", "#passphrase"],
    ["half a share", "recover", "#share"],
  ])("is asked for while %s is typed, and not once it is deleted", async (_, view, selector) => {
    const page = await open(view);
    const field = page.locator(selector);
    if (selector.includes("passphrase")) await page.getByText("More options").click();
    if (view === "recover") await openBox(page);
    await field.click();
    await field.fill("SS1:4083");
    const asked = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    await (await asked).dismiss();
    expect(await field.inputValue()).toBe("SS1:4083");

    await field.fill("");
    page.on("dialog", (dialog) => page.faults.push(dialog.type()) && dialog.accept());
    await page.reload();
  });
});

describe("a refused code stays in its box", () => {
  const ruined = mistype(random, codes[0], random.places(40, 4, 120));

  it.each([
    ["a ruined one", ruined],
    ["the start of one", codes[0].slice(0, 14)],
  ])("when another is added beside %s, until it is corrected", async (_, refused) => {
    const page = await open("recover");
    await addShare(page, refused);
    expect(await addShare(page, `${refused}\n${codes[1]}`)).toMatch(/^Share 2 added[^]*still in the box/);
    expect(await page.locator("#share").inputValue()).toBe(`${refused}\n`);
    await addShare(page, codes[0]);
    await openBox(page);
    expect([await page.locator("#share").inputValue(), await shownSecret(page)]).toEqual(["", "recovered"]);
  });

  it("when it comes in one text with a good one, however often that is added", async () => {
    const page = await open("recover");
    const text = `${codes[1]}\n\n${ruined}`;
    for (let times = 0; times < 2; times++) {
      expect(await addShare(page, text)).toContain("unreadable");
      expect(await page.locator("#share").inputValue()).toBe(text);
      expect(await page.locator("#progress").innerText()).toBe("1 of 2 shares");
    }
  });

  it.each([4, 60])("until the rest is typed after its first %i characters", async (length) => {
    const page = await open("recover");
    await addShare(page, codes[0].slice(0, length));
    expect(await addShare(page, codes[0])).toBe("Share 1 added.");
    expect(await page.locator("#share").inputValue()).toBe("");
  });
});
