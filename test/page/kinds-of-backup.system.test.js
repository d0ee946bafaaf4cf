// Groups, the passphrase, reissue, sealed files and other tools' shares, on the page.
import { readFileSync } from "node:fs";
import { split as vaultSplit } from "shamir-secret-sharing";
import { describe, expect, it } from "vitest";
import {
  addShare,
  codesOn,
  downloaded,
  goTo,
  press,
  shownSecret,
  unfold,
  useBrowser,
} from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";

const { cli, path, sh, tool, write } = scratch();
const open = useBrowser();

it("groups and a passphrase are said back, tracked by group, and a share is made again", async () => {
  const maker = await open("back-up");
  await maker.getByLabel("Your secret").fill("two levels");
  await press(maker, "Use groups of holders");
  expect(await maker.locator("#rule").innerText()).toContain('any 2 of 3 shares of "family" and any 2');
  await maker.getByText("More options").click();
  await maker.getByText("the backup is lost").waitFor();
  for (const label of ["Passphrase (optional)", "The passphrase once more"])
    await maker.getByLabel(label).fill("sésame");
  await press(maker, "Make the shares");
  const codes = await codesOn(maker);
  expect(cli(["recover", "--passphrase-file", write("pass", "sésame")], codes.join("\n")).out).toBe(
    "two levels",
  );

  const page = await open("recover");
  await addShare(page, `${codes[3]} ${codes[5]} ${codes[0]}`);
  expect(await page.locator("#status").innerText()).toMatch(/"family" has 1 of 2[^]*"friends" is complete/);
  await addShare(page, codes[2]);
  await page.getByText("Make a lost share again").click();
  await page.getByLabel("Share number").fill("2");
  await press(page, "Make this share");
  expect(await codesOn(page)).toEqual([codes[1]]);
  await goTo(page, "recover");

  await page.getByLabel("The passphrase that the owner chose").fill("sesame");
  await press(page, "Unlock");
  await page.getByText("The passphrase is wrong. The shares are good.").waitFor();
  await page.getByLabel("The passphrase that the owner chose").fill("sésame");
  await page.getByLabel("Show the passphrase").check();
  expect(await page.locator("#passphrase").getAttribute("type")).toBe("text");
  await press(page, "Unlock");
  await page.getByRole("heading", { name: "The secret is ready" }).waitFor();
  expect([await shownSecret(page), await page.getByRole("button", { name: "Unlock" }).count()]).toEqual([
    "two levels",
    0,
  ]);
});

it("asks before shares are lost to a reload", async () => {
  const page = await open("back-up");
  await page.getByLabel("Your secret").fill("not yet printed");
  await press(page, "Make the shares");
  const codes = await codesOn(page);
  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await (await asked).dismiss();
  expect(await codesOn(page)).toEqual(codes);
});

describe("sealed files", () => {
  const content = Buffer.from(seeded(22).bytes(200_000));
  const made = cli(["split", "--file", write("vault", content)]);

  it("of the CLI's open, and a cut one gives nothing", async () => {
    const page = await open("recover");
    await addShare(page, made.out);
    write("cut.age", readFileSync(path("vault.age")).subarray(0, 150_000));
    await page.locator("#picture").setInputFiles(path("cut.age"));
    await page.getByText("is cut off").waitFor();
    expect(await page.getByRole("button", { name: "Download cut" }).count()).toBe(0);
    await page.locator("#picture").setInputFiles(path("vault.age"));
    expect(readFileSync((await downloaded(page, "Download vault")).path).equals(content)).toBe(true);
  });

  it("are made for a recipient, and age opens them", async () => {
    const page = await open("seal");
    await page.getByLabel("The recipient").fill(/age1\w+/.exec(made.err)[0]);
    await page.getByLabel("The newer file").setInputFiles(path(write("newer", "newer content")));
    await press(page, "Seal it");
    const sealed = await downloaded(page, "Download newer.age");
    expect(tool("age", ["-d", "-i", write("key", cli("recover", made.out).out), sealed.path]).out).toBe(
      "newer content",
    );
  });

  it("past the limit are refused, and no share is shown", async () => {
    const page = await open("back-up");
    sh("truncate -s 513M large");
    await press(page, "Back up files or a folder instead");
    await page.getByLabel("Your file").setInputFiles(path("large"));
    await press(page, "Make the shares");
    await page.getByText("larger than this page's limit").waitFor();
    expect(await page.locator("article").count()).toBe(0);
  });
});

describe("other tools' shares", () => {
  it("of ssss need their threshold, are unverified without a spare, and are backed up again", async () => {
    const shares = tool("ssss-split", "-t 2 -n 3 -q", "an old master password\n").lines;
    const page = await open("recover");
    await addShare(page, shares.slice(0, 2).join("\n"));
    await page.getByLabel("Shares needed").fill("2");
    await press(page, "Go on");
    await page.getByText("The secret is ready").waitFor();
    expect(await page.locator("main").innerText()).toContain("made with ssss");
    expect(await page.locator("#status").innerText()).toContain("unverified");
    await addShare(page, shares[2]);
    expect(await page.locator("main").innerText()).not.toContain("unverified");
    await press(page, /Back it up again/);
    await press(page, "Make the shares");
    expect(cli("recover", (await codesOn(page)).join("\n")).out).toBe("an old master password");
  });

  it("of Vault are read once the format is named", async () => {
    const shares = await vaultSplit(new TextEncoder().encode("a key of thirty-two bytes, or so"), 3, 2);
    const page = await open("recover");
    await page.getByText("Shares from another tool").click();
    await page.getByLabel("Made with").selectOption("vault");
    for (const share of shares.slice(1)) await addShare(page, Buffer.from(share).toString("base64"));
    expect(await shownSecret(page)).toBe("a key of thirty-two bytes, or so");
  });

  it("of SLIP-39 are written and read", async () => {
    const hex = "00112233445566778899aabbccddeeff";
    const page = await open("back-up");
    await page.getByLabel("Your secret").fill(hex);
    await page.getByText("More options").click();
    await page.getByLabel("Make SLIP-39 shares").check();
    await press(page, "Make the shares");
    await unfold(page, "each");
    const files = [await downloaded(page, "Download Share 1"), await downloaded(page, "Download Share 3")];
    expect(cli(["recover", "--hex", ...files.map((file) => file.path)]).out).toBe(hex);

    const reader = await open("recover");
    for (const file of files) await addShare(reader, readFileSync(file.path, "utf8"));
    await press(reader, "Unlock");
    expect(await shownSecret(reader)).toBe(hex);
  });
});
