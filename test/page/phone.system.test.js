// On 360 by 640, each action's answer and the next step are on the screen together, in a region that is announced.
import { expect, it } from "vitest";
import { split } from "../../src/index.js";
import { addFiles, addShare, press, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { forge, make, mistype } from "../support/shares.js";

const { cli, path, tool, write } = scratch();
const open = useBrowser();
const random = seeded(42);
const { codes, words } = await make(random, "phone");
const other = await make(random, "other");
const groups = ["family", "friends"].map((name) => ({ name, threshold: 2, shares: 3 }));
const grouped = await make(random, "groups", { groups });
const locked = (await split("locked", { passphrase: "p" })).shares.map(({ code }) => code);
const keys = cli(["split", "--file", write("will", "the will")]).lines;
cli(["split", "--file", write("other", "another")]);
tool("convert", "-size 300x300 xc:white blank.png");
const ssss = tool("ssss-split", "-t 2 -n 3 -q", "from ssss\n").lines;

const type = (text) => (page) => addShare(page, text);
const give = (name) => (page) => addFiles(page, path(name));
const push = (name) => (page) => press(page, name);
const unlock = (passphrase) => async (page) => {
  await page.locator("#passphrase").fill(passphrase);
  await press(page, "Unlock");
};

// Each step is an action, what the status must then say, and the control for the next step.
const ADD = "Add this share";
it.each([
  [
    "typed shares",
    "recover",
    [type("hello"), /No share was found[^]*SS1/, ADD],
    [type(mistype(random, codes[0], random.places(60, 4, 120))), /unreadable/, ADD],
    [type(words[0].join(" ")), /added[^]*one whole code is needed/, ADD],
    [type(mistype(random, codes[0], [50])), /already[^]*Add 1 more share/, ADD],
    [type(other.codes[1]), /another backup[^]*Add 1 more share/, ADD],
    [type(forge(random, codes[1])), /one more share will tell which[^]*another holder/, ADD],
    [type(codes[2]), /added[^]*owner's record/, "Show the secret"],
  ],
  [
    "a mended share, and groups",
    "recover",
    [type(mistype(random, grouped.codes[0], [50])), /mended[^]*lacks 1 share[^]*Complete 2 more groups/, ADD],
  ],
  [
    "files and the camera",
    "recover",
    [push("Use the camera"), /No camera[^]*photo/, "Choose a photo or file"],
    [give("blank.png"), /blank.png[^]*type the printed code/, "Choose a photo or file"],
    [give("other.age"), /is the sealed file[^]*enough shares/, "Use the camera"],
    [give(write("1.txt", keys[0])), /Share 1 added[^]*Add 1 more share/, "Use the camera"],
    [give(write("2.txt", keys[1])), /another backup[^]*choose that file/, "Choose the sealed file"],
    [give("will.age"), /will.age[^]*whole/, "Download will"],
  ],
  [
    "a passphrase",
    "recover",
    [type(locked.join("\n")), /3 shares added[^]*enter the passphrase/, "Unlock"],
    [unlock("q"), /passphrase is wrong[^]*Try again/, "Unlock"],
    [unlock("p"), /nobody else can see/, "Show the secret"],
  ],
  [
    "another tool's shares",
    "recover",
    [type(ssss.slice(1).join("\n")), /Say how many shares are needed/, "Go on"],
    [(page) => page.locator("#known-threshold").pressSequentially("2\n"), /unverified/, "Show the secret"],
  ],
  [
    "the yearly check",
    "check",
    [give(write("good.txt", codes[0])), /Good news[^]*put it back/, "Use the camera"],
    [type(mistype(random, codes[0], [50])), /can still be read[^]*ask the owner/, ADD],
  ],
])("%s", async (_, view, ...steps) => {
  const page = await open(view, { viewport: { width: 360, height: 640 } });
  const status = await page.locator("#status[role=status]").elementHandle();
  for (const [act, answer, control] of steps) {
    await act(page);
    // The same element as at the start: one that is put in anew is not announced.
    await expect.poll(() => status.innerText(), { timeout: 30_000 }).toMatch(answer);
    for (const part of [status, page.locator("#now").getByRole("button", { name: control, exact: true })]) {
      const { y, height } = await part.boundingBox();
      expect([answer, y >= -1, y + height <= 641]).toEqual([answer, true, true]);
    }
    expect(await page.locator("main").innerText()).not.toMatch(/command.line|--[a-z]/);
  }
});
