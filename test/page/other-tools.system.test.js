// What ReMemory, Banana Split, SSKR and codex32 need of the page, on a small phone.
import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import {
  addFiles,
  addShare,
  answerOn,
  downloaded,
  openBox,
  press,
  shownSecret,
  useBrowser,
} from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { qrPhoto, recoverHtml } from "../support/foreign-files.js";
import {
  bananaSplit,
  codex32Split,
  rememoryManifest,
  rememorySplit,
  SSKR_SPELLINGS,
  sskrSplit,
} from "../support/marked-dealers.js";
import { seeded } from "../support/random.js";

const { path, write } = scratch();
const open = useBrowser();
const phone = () => open("recover", { viewport: { width: 360, height: 640 } });
const status = (page) => page.locator("#status").innerText();

it("Banana Split: photos, and then the passphrase, which unmasks a wrong share", async () => {
  const shards = bananaSplit(seeded(1), {
    text: "correct horse",
    title: "Jo – wallet",
    passphrase: "a-b-c-d",
    k: 2,
    n: 3,
  });
  const page = await phone();
  const wrong = shards[0].replace(/("d":".{40})(.)/, (_, start, char) => start + (char === "A" ? "B" : "A"));
  expect(
    await addFiles(
      page,
      [wrong, shards[1], shards[2]].map((shard, i) => path(write(`${i}.jpg`, qrPhoto(shard)))),
    ),
  ).toContain("in handwriting");
  await page.locator("#passphrase").fill("a-b-c");
  await press(page, "Unlock");
  await expect.poll(() => status(page), { timeout: 60_000 }).toContain("The passphrase is wrong");
  await page.locator("#passphrase").fill("A b c d");
  await press(page, "Unlock");
  expect(await shownSecret(page)).toBe("correct horse");
  expect(await status(page)).toContain("Share 1 is false");
});

it("SSKR: the phrase, and the bytes below it", async () => {
  const page = await phone();
  for (const share of sskrSplit(seeded(1), Buffer.alloc(16), ["2-of-2"])[0])
    await addShare(page, SSKR_SPELLINGS.words(share));
  expect(await page.content()).not.toContain("12. about");
  await press(page, "Show the secret");
  expect((await page.locator("#now .words li").allInnerTexts()).slice(-2)).toEqual([
    "11. abandon",
    "12. about",
  ]);
  expect(await page.locator("details .secret").textContent()).toBe("0".repeat(32));
  expect(readFileSync((await downloaded(page, "Download the secret")).path, "utf8")).toBe(
    `${"abandon ".repeat(11)}about`,
  );
});

it("codex32: a correction is shown, and counts only once it is accepted", async () => {
  const shares = codex32Split(seeded(1), Buffer.alloc(16, 0xab), 2, 2);
  const page = await phone();
  await addShare(page, shares[1]);
  expect(await addShare(page, `${shares[0].slice(0, 20)}??${shares[0].slice(22)}`)).toContain("was not used");
  expect(await page.locator(".correction .code").textContent()).toBe(shares[0]);
  expect(await page.locator(".correction mark").allTextContents()).toEqual([...shares[0].slice(20, 22)]);
  expect(await page.locator("#progress").innerText()).toContain("1 of 2");
  await press(page, "It fits: use this correction");
  expect(await shownSecret(page)).toBe("ab".repeat(16));
  expect(await status(page)).toMatch(/unverified[^]*not a BIP-39 phrase/);
  expect(await page.locator("#share").inputValue()).toBe("");
});

const { passphrase, shares } = rememorySplit(seeded(1), 3, 5);
const archive = zipSync({ "manifest/a.txt": Buffer.from("keys") });
const manifest = await rememoryManifest(passphrase, archive);

async function expectArchive(page) {
  const { path } = await downloaded(page, "Download MANIFEST.zip");
  expect(readFileSync(path)).toEqual(Buffer.from(archive));
  expect(await status(page)).not.toContain("unverified");
}

it("ReMemory: a holder's page, a photo and words give the archive", async () => {
  const page = await phone();
  await addFiles(page, [
    path(write("recover.html", recoverHtml(shares[0].block, manifest))),
    path(write("qr.jpg", qrPhoto(shares[1].address))),
  ]);
  await addShare(page, shares[2].words);
  await expectArchive(page);
});

it("ReMemory: an archive that too few words did not open is kept for the next", async () => {
  const page = await phone();
  for (const { words } of shares.slice(0, 2)) await addShare(page, words);
  expect(await status(page)).toContain("MANIFEST.age");
  await page.locator("#picture").setInputFiles(path(write("MANIFEST.age", manifest)));
  await expect.poll(() => answerOn(page), { timeout: 60_000 }).toContain("There are too few");
  await addShare(page, shares[4].words);
  await expectArchive(page);
});

it("a word of ReMemory's is not completed to one of ours", async () => {
  const page = await phone();
  await openBox(page);
  await page.locator("#share").pressSequentially("rain acad ");
  expect(await page.locator("#share").inputValue()).toBe("rain academic ");
});
