// Warnings stand where the decision is made, and at the result.
import { describe, expect, it } from "vitest";
import { recover, split, splitFileKey, splitSlip39 } from "../../src/index.js";
import { addShare, downloaded, press, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";

const { path, write } = scratch();
const open = useBrowser();
const noSpare = (page) => page.getByText("has no spare share").filter({ visible: true });

describe("a rule with no spare share", () => {
  it.each(["a password", "SLIP-39", "a file"])(
    "is warned of in the form and at the result, for %s",
    async (kind) => {
      const page = await open("back-up");
      await page.getByLabel("Your secret").fill("ab".repeat(16));
      if (kind === "SLIP-39") {
        await page.getByText("More options").click();
        await page.getByLabel("Make SLIP-39 shares").check();
      } else if (kind === "a file") {
        await press(page, "Back up files or a folder instead");
        await page.getByLabel("Your file").setInputFiles(path(write("vault", "content")));
      }
      for (const [needed, warnings] of [
        ["2", 0],
        ["4", 0],
        ["", 0],
        ["3", 1],
      ]) {
        await page.locator("#threshold").fill(needed);
        expect(await noSpare(page).count()).toBe(warnings);
      }
      await press(page, "Make the shares");
      if (kind === "a file") {
        await downloaded(page, "Download vault.age");
        await press(page, "It is saved: show the shares");
      }
      await page.getByRole("heading", { name: /^Your 3/ }).waitFor();
      expect(await noSpare(page).count()).toBe(1);
    },
  );

  it("is not the example of groups, and names its group", async () => {
    const page = await open("back-up");
    await press(page, "Use groups of holders");
    expect(await noSpare(page).count()).toBe(0);
    const group = page.getByRole("group", { name: "Group 2" });
    for (const label of ["Shares needed", "Shares to make"]) await group.getByLabel(label).fill("1");
    expect(await noSpare(page).innerText()).toContain('Group "friends" is needed');
  });
});

describe("the warnings of a recovery stand once, at the result", () => {
  const slip39 = async () => (await splitSlip39(new Uint8Array(16))).shares.map(({ mnemonic }) => mnemonic);
  const beside = async ({ shares }) => [...shares, (await split("other")).shares[0]].map(({ code }) => code);

  it.each([
    ["of SLIP-39", slip39, "", "Show the secret"],
    ["beside another backup", async () => beside(await split("x")), undefined, "Show the secret"],
    ["after a passphrase", async () => beside(await split("x", { passphrase: "p" })), "p", "Show the secret"],
    ["of a sealed file", async () => beside(await splitFileKey()), undefined, "Choose the sealed file"],
  ])("%s", async (_, texts, passphrase, control) => {
    const text = (await texts()).join("\n\n");
    const { warnings } = await recover(text, { passphrase: passphrase || undefined });
    expect(warnings).not.toEqual([]);
    const page = await open("recover");
    await addShare(page, text);
    if (passphrase !== undefined) {
      await page.locator("#passphrase").fill(passphrase);
      await press(page, "Unlock");
    }
    const card = page.locator("#now", { hasText: control });
    for (const warning of warnings) {
      expect(await card.innerText()).toContain(warning);
      expect(await page.getByText(warning).count()).toBe(1);
    }
  });
});
