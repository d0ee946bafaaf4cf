// The page reads what the command line does: PDFs, mail, archives, documents and pictures of every kind.
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { deflateSync } from "node:zlib";
import { PDFDocument } from "@cantoo/pdf-lib";
import { afterAll, describe, expect, it } from "vitest";
import { pdfWithContent } from "../support/bombs.js";
import { addFiles, backUp, launch, PAGE_FILE, printed, shownSecret, useBrowser } from "../support/browser.js";
import { attachment, mailWith } from "../support/channels.js";
import { scratch } from "../support/cli.js";
import { WITHOUT_LATER_BUILT_INS } from "../support/compat.js";
import { launchWebKit } from "../support/webkit.js";

const { cli, cwd, path, sh, write } = scratch();
const open = useBrowser();

cli("split -k 5 -n 5 --out .", "from anywhere");
sh(`for i in 2 3 4 5; do pdftoppm -png -singlefile -r 80 share-$i.pdf $i; done
  convert 2.png -negate -alpha copy -fill black -colorize 100 PNG32:clear.png
  convert 3.png 3.webp
  convert 4.png -threshold 50% -type bilevel -compress group4 4.tif
  convert 5.png 5.jpg
  printf '\\0\\0\\0\\030ftypheic' > IMG_7.heic
  zip -q pictures.zip clear.png 3.webp 4.tif 5.jpg IMG_7.heic`);
const attached = (name) => attachment(name, readFileSync(path(name)));
const everything = path(
  write("all.eml", mailWith("\r\nR&amp;D", attached("share-1.pdf"), attached("pictures.zip"))),
);
const HEIC = 'Cannot read "IMG_7.heic".';

it("the page is at most 6 MB", () => {
  expect(statSync(PAGE_FILE).size).toBeLessThanOrEqual(6_000_000);
});

describe("in Chromium", () => {
  it("the file is just what the browser writes back, as kits are made from that", async () => {
    const page = await open("", { javaScriptEnabled: false });
    const [file, written] = [
      readFileSync(PAGE_FILE, "utf8"),
      await page.evaluate(() => document.documentElement.outerHTML),
    ];
    expect(file.slice(file.indexOf("<html")) === written).toBe(true);
    expect(file.split('<script id="program"')[0]).toContain('<div id="kit"></div>');
  });

  it.each([
    ["with a worker", undefined],
    ["with every later built-in deleted", WITHOUT_LATER_BUILT_INS],
  ])(
    "%s, a mail gives a PDF and a ZIP of pictures, and names the one that it cannot read",
    async (_, before) => {
      const page = await open("recover", { before });
      expect(await addFiles(page, everything)).toContain(HEIC);
      expect(await shownSecret(page)).toBe("from anywhere");
    },
  );

  it("a document gives its shares", async () => {
    const page = await open("recover");
    await addFiles(page, resolve("test/intake/documents/letter.docx"));
    expect(await shownSecret(page)).toBe("kept in a document");
  });

  it("the first release's PDFs give theirs", async () => {
    const sheets = [1, 3].map((i) => resolve(`test/frozen/format-1/samples/sheet-${i}.pdf`));
    const page = await open("recover");
    await addFiles(page, sheets);
    expect(await shownSecret(page)).toBe(cli(["recover", ...sheets]).out);
  });

  it("a PDF that the browser printed, and a scan of one, give theirs", async () => {
    const owner = await open("back-up");
    await backUp(owner, "printed");
    await printed(owner, "Print Share 1", path("one.pdf"));
    await printed(owner, "Print Share 2", path("two.pdf"));
    sh("pdftoppm -png -singlefile -r 120 two.pdf two; convert two.png -rotate 2 two.jpg");
    const scan = await PDFDocument.create();
    const image = await scan.embedJpg(new Uint8Array(readFileSync(path("two.jpg"))));
    scan.addPage([595, 842]).drawImage(image, { width: 595, height: 842 });

    const page = await open("recover");
    await addFiles(page, [path("one.pdf"), path(write("scan.pdf", await scan.save()))]);
    expect(await shownSecret(page)).toBe("printed");
  });

  it("a PDF that unpacks without end is refused, and the next is read", async () => {
    const page = await open("recover");
    const bomb = write("bomb.pdf", pdfWithContent(deflateSync(Buffer.alloc(4e8, " "), { level: 1 })));
    expect(await addFiles(page, path(bomb))).toContain("larger than the limit of 320 MiB");
    await page.locator("#picture").setInputFiles(path("share-1.pdf"));
    await page.getByText("Share 1 added.").waitFor();
  });
});

describe("on a slow line", () => {
  it("the page takes input before its heavy parts have come, and waits for them to read a PDF and to save itself", async () => {
    const file = readFileSync(PAGE_FILE);
    const half = file.indexOf('<script id="packed-pdf-reader"');
    let finish;
    const server = createServer((_, response) => {
      response.setHeader("content-type", "text/html").write(file.subarray(0, half));
      finish = () => response.end(file.subarray(half));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const browser = await launch();
    try {
      const page = await browser.newPage();
      page.setDefaultTimeout(200_000);
      await page.goto(`http://127.0.0.1:${server.address().port}/#recover`, { waitUntil: "commit" });
      const end = finish;
      await page.locator("#picture").setInputFiles(path("share-1.pdf"));
      const saved = page.waitForEvent("download");
      await page.locator("footer button").first().dispatchEvent("click");
      expect(await page.evaluate(() => document.readyState)).toBe("loading");
      end();
      await page.getByText("Share 1 added.").waitFor();
      expect(readFileSync(await (await saved).path()).equals(file)).toBe(true);
    } finally {
      await browser.close();
      server.close();
    }
  });
});

describe("in WebKit, from file://", () => {
  let page;
  afterAll(() => page?.close());

  it("the same mail gives the same", async () => {
    page = await launchWebKit(cwd);
    await page.open("recover");
    await page.type("#picture", everything);
    await page.until(HEIC);
    await page.press("Show the secret");
    expect(await page.texts(".secret")).toEqual(["from anywhere"]);
  });
});
