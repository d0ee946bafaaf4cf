// Badly damaged codes on the page, in Chromium.
import { expect, it } from "vitest";
import { addShare, shownSecret, useBrowser } from "../support/browser.js";
import { withoutLines } from "../support/mending.js";
import { seeded } from "../support/random.js";
import { make, replaceAt } from "../support/shares.js";

const open = useBrowser();
const { codes } = await make(seeded(32), "correct horse");

it.each([
  ["small letters, and then a first line", [codes[0].toLowerCase(), withoutLines(codes[1], 1, 2)]],
  ["a code without its first line, and then a whole one", [withoutLines(codes[1], 0), codes[0]]],
  [
    "two codes with 30 characters left out",
    [replaceAt(codes[0], 32, "", 30), replaceAt(codes[1], 63, "", 30)],
  ],
])("%s give the secret, and the full code", async (_, texts) => {
  const page = await open("recover");
  for (const text of texts) await addShare(page, text);
  expect(await shownSecret(page)).toBe("correct horse");
  expect(await page.locator("#verdicts").textContent()).toContain("This copy is not whole");
  expect(await page.locator("#verdicts .code").allTextContents()).toContain(codes[1]);
});
