// The page's sheets, and its ways of taking pictures.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { png } from "../support/bombs.js";
import { addShare, codesOn, press, printed, shownSecret, unfold, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { degrade } from "../support/degrade.js";
import { expectOnlyShares, expectWhole, pageCount, squeezed, textOf, zbar } from "../support/paper.js";
import { seeded } from "../support/random.js";

const { cli, path, tool, write } = scratch();
const open = useBrowser();

async function handout(secret) {
  const page = await open("back-up");
  await page.getByLabel("Your secret").fill(secret);
  await press(page, "Make the shares");
  return { page, codes: await codesOn(page) };
}

describe.each(["A4", "Letter"])("printing on %s", (format) => {
  it("gives each holder two pages, or one holder alone, and the owner's record", async () => {
    const { page, codes } = await handout("correct horse");
    await unfold(page, "names");
    await page.getByLabel("Name", { exact: true }).nth(1).fill("<i>Ελένη</i>");
    const all = await printed(page, "Print all sheets", path("all.pdf"), format);
    expect([pageCount(all), [1, 3, 5].flatMap((side) => zbar(all, side))]).toEqual([6, codes]);
    const one = await printed(page, "Print Share 2", path("one.pdf"), format);
    expect([pageCount(one), textOf(one)]).toEqual([2, expect.stringContaining("for <i>Ελένη</i>")]);
    await expectOnlyShares(one, [2]);
    const record = await printed(page, "Print the owner's record", path("owner.pdf"), format);
    expect([pageCount(record), textOf(record)]).toEqual([1, expect.stringContaining("Ελένη")]);
    await expectOnlyShares(record, []);
    for (const file of [one, record]) expectWhole(file);
  });

  it.each([
    [31, 2],
    [1024, 4],
  ])("cuts nothing off a secret of %i bytes with the longest names", async (length, pages) => {
    const { page, codes } = await handout("s".repeat(length));
    const texts = {
      "name-0": "Ш".repeat(100),
      label: "W".repeat(100),
      note: "Wide WWW ".repeat(55),
    };
    await unfold(page, "names");
    for (const [id, text] of Object.entries(texts)) await page.locator(`#${id}`).fill(text);
    const sheet = await printed(page, "Print Share 1", path("long.pdf"), format);
    expect([pageCount(sheet), zbar(sheet, pages - 1)]).toEqual([pages, [codes[0]]]);
    for (const text of Object.values(texts)) expect(squeezed(textOf(sheet))).toContain(squeezed(text));
    expectWhole(sheet);
    await expectOnlyShares(sheet, [1]);
  });
});

it("a secret past 1 KiB gets no sheet, and its codes stay", async () => {
  const { page, codes } = await handout("s".repeat(1025));
  await press(page, "Print Share 1");
  await page.locator("#status").getByText("does not fit a sheet").waitFor();
  expect([await page.evaluate(() => window.printed), await codesOn(page)]).toEqual([undefined, codes]);
});

describe("pictures", () => {
  cli("split -k 3 -n 3 --out sheets", "from pictures");
  const sheet = (number) => path(`sheets/share-${number}.pdf`);
  const photo = (number) => degrade(sheet(number), 1, seeded(number), 2).jpeg;
  const wordsOf = (number) => textOf(sheet(number), "-raw", "-l", "1").split("may be spelt out")[1];

  it("come by file picker, by drop and by paste", async () => {
    const page = await open("recover");
    await page.locator("#picture").setInputFiles(path(write("1.jpg", photo(1))));
    await page.getByText("Share 1 added.").waitFor();
    for (const [number, type] of [
      [2, "drop"],
      [3, "paste"],
    ]) {
      const send = ([type, base64]) => {
        const data = new DataTransfer();
        data.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], "photo.jpg"));
        const options = { dataTransfer: data, clipboardData: data, bubbles: true, cancelable: true };
        document.body.dispatchEvent(new (type === "drop" ? DragEvent : ClipboardEvent)(type, options));
      };
      await page.evaluate(send, [type, Buffer.from(photo(number)).toString("base64")]);
      await page.getByText(`Share ${number} added.`).waitFor();
    }
    expect(await shownSecret(page)).toBe("from pictures");
  });

  it("that cannot be read are named, with what to do", async () => {
    const page = await open("recover");
    tool("convert", "-size 300x300 xc:white blank.png");

    for (const [name, answer] of [
      ["blank.png", "picture of the QR code"],
      [write("huge.png", png(30_000, 30_000, Buffer.alloc(0))), "900 megapixels"],
      [write("photo.heic", "\0\0\0\x18ftypheic"), "HEIC"],
    ]) {
      await page.locator("#picture").setInputFiles(path(name));
      await page.getByText(answer).waitFor();
      expect(await page.locator("#status").innerText()).toContain(name);
    }
  });

  describe("from the camera", () => {
    // A sheet's QR code, as a video of one frame.
    tool("pdftoppm", ["-gray", "-singlefile", "-r", "100", sheet(1), "frame"]);
    tool("convert", "frame.pgm -crop 640x480+180+340 +repage -blur 0x0.6 frame.gray");
    const colours = Buffer.alloc((640 * 480) / 2, 128);
    const header = Buffer.from("YUV4MPEG2 W640 H480 F10:1 Ip A1:1 C420jpeg\nFRAME\n");
    write("camera.y4m", Buffer.concat([header, readFileSync(path("frame.gray")), colours]));
    const device = [
      "--use-fake-device-for-media-stream",
      `--use-file-for-fake-video-capture=${path("camera.y4m")}`,
    ];
    const [allowed, denied] = ["--use-fake-ui-for-media-stream", "--use-fake-ui-for-media-stream=deny"].map(
      (answer) => useBrowser(...device, answer),
    );

    it("count once, go with others' words, and then the camera stops", async () => {
      const page = await allowed("recover");
      await press(page, "Use the camera");
      await page.getByText("Share 1 added.").waitFor();
      await page.locator("#video").evaluate((video) => void (window.filming = video.srcObject));
      await addShare(page, wordsOf(2));
      expect(await page.locator("#progress").innerText()).toBe("2 of 3 shares");
      await addShare(page, wordsOf(3));
      expect(await shownSecret(page)).toBe("from pictures");
      expect(await page.evaluate(() => window.filming.active)).toBe(false);
    });

    it.each([
      ["not given permission", denied],
      ["No camera was found", open],
    ])("say: %s, and typing still works", async (cause, browser) => {
      const page = await browser("recover");
      await press(page, "Use the camera");
      await page.getByText(cause).waitFor();
      expect(await addShare(page, textOf(sheet(1)))).toBe("Share 1 added.");
    });
  });
});
