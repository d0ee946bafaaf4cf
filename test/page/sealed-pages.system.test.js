import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, it } from "vitest";
import { addFiles, addShare, codesOn, downloaded, press, printed, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { pageCount } from "../support/paper.js";
import { seeded } from "../support/random.js";

const { path, sh, tool, write } = scratch();
const open = useBrowser();
const filming = useBrowser(
  "--use-fake-device-for-media-stream",
  "--use-fake-ui-for-media-stream",
  `--use-file-for-fake-video-capture=${path("camera.y4m")}`,
);
const frozen = (name) => resolve("test/frozen/paper-1", name);

async function backedUp(content) {
  const page = await open("back-up");
  await press(page, "Back up files or a folder instead");
  await page.getByLabel("Your file").setInputFiles(path(write("vault", content)));
  await press(page, "Make the shares");
  await downloaded(page, "Download vault.age");
  await press(page, "It is saved: show the shares");
  return page;
}

it("prints pages that come back as scans, before the shares and with one missing", async () => {
  const plain = Buffer.from(seeded(5).bytes(5500));
  const owner = await backedUp(plain);
  await owner.getByText("It takes 3 pages of QR codes").waitFor();
  const pdf = await printed(owner, "Print the sealed file", path("pages.pdf"), "Letter");
  expect(pageCount(pdf)).toBe(3);
  sh("pdftoppm -r 200 -gray -png pages.pdf scan");

  const page = await open("recover");
  await addFiles(page, path("scan-3.png"));
  await page
    .getByText("you have 6 of the 12 QR codes needed. There are unread codes on pages 1 and 2.")
    .waitFor();
  const [stray] = readFileSync(frozen("parts.txt"), "utf8").split("\n");
  await addFiles(page, path(write("stray.txt", stray)));
  await page.getByText("1 code belongs to another sealed file: 412E21.").waitFor();
  await addFiles(page, path("scan-2.png"));
  await page.getByText("enough codes have been read").waitFor();
  for (const code of (await codesOn(owner)).slice(1)) await addShare(page, code);
  await page.getByText("The file on the printed pages is opened").waitFor();
  expect(readFileSync((await downloaded(page, "Download opened")).path)).toEqual(plain);
});

it("offers no pages for a larger file", async () => {
  const page = await backedUp(Buffer.alloc(100_000));
  expect(await page.getByRole("button", { name: /^Print/ }).allInnerTexts()).not.toContain(
    "Print the sealed file",
  );
});

it("reads pages from the camera, which then stops", async () => {
  // The top half of each page in turn, as a video. That shows two codes of its four.
  sh(`pdftoppm -r 130 -gray -y 150 -W 1072 -H 440 ${frozen("sealed-file.pdf")} frame`);
  const frames = [1, 2].map((page) => {
    const grey = readFileSync(path(`frame-${page}.pgm`)).subarray(-1072 * 440);
    return Buffer.concat([Buffer.from("FRAME\n"), grey, Buffer.alloc(grey.length / 2, 128)]);
  });
  write(
    "camera.y4m",
    Buffer.concat([Buffer.from("YUV4MPEG2 W1072 H440 F1:1 Ip A1:1 C420jpeg\n"), ...frames]),
  );
  const page = await filming("recover");
  await addFiles(page, frozen("shares.txt"));
  await page.getByText("If it was printed, show its pages").waitFor();
  await page.locator("#now").getByRole("button", { name: "Use the camera" }).click();
  await page.getByText("It holds 2 files.").waitFor();
  expect(await page.locator("video").count()).toBe(0);
  expect(tool("unzip", ["-p", (await downloaded(page, "Download opened.zip")).path]).out).toContain(
    "correct hörse",
  );
});
