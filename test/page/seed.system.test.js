import { expect, it } from "vitest";
import {
  addShare,
  answerOn,
  backUp,
  codesOn,
  goTo,
  press,
  shownSecret,
  useBrowser,
} from "../support/browser.js";

const open = useBrowser();
const PHRASE = "legal winner thank year wave sausage worth useful legal winner thank yellow";

async function recovered(page, codes) {
  await goTo(page, "recover");
  for (const code of codes.slice(1)) await addShare(page, code);
  return [await shownSecret(page), await page.locator("#now .words li").allTextContents()];
}

it("warns of a mistyped phrase while it can be corrected, and backs it up as it is when told to", async () => {
  const page = await open("back-up");
  const typo = PHRASE.replace("sausage", "sossage");
  for (const [secret, warning] of [
    [PHRASE.replace("yellow", "year"), "its checksum (BIP-39) fails"],
    [typo, "word 6 is not in the list"],
  ]) {
    await page.getByLabel("Your secret").fill(secret);
    await press(page, "Make the shares");
    await page.getByText(warning).waitFor();
    expect(await answerOn(page)).not.toContain("sossage");
    expect(await page.getByLabel("Your secret").inputValue()).toBe(secret);
  }
  await press(page, "Make the shares anyway");
  const codes = await codesOn(page);
  await page.getByText("word 6 is not in the list").waitFor();
  expect((await recovered(page, codes))[0]).toBe(typo);
});

it.each([
  [PHRASE, PHRASE.split(" ").map((word, i) => `${i + 1}. ${word}`)],
  ["the key is under the third flower pot from the left door", []],
])("shows numbered words only for a phrase: %s", async (secret, words) => {
  const page = await open("back-up");
  expect(await recovered(page, await backUp(page, secret))).toEqual([secret, words]);
});
