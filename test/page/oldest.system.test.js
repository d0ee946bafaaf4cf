// The page in the oldest browsers that it names, and in browsers that lack something.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { OLDEST } from "../../scripts/build-page.js";
import {
  addShare,
  answerOn,
  backUp,
  codesOn,
  downloaded,
  goTo,
  PAGE_FILE,
  press,
  printed,
  shownSecret,
  unfold,
  useBrowser,
} from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { laterInScript, laterInStyle, WITHOUT_LATER_BUILT_INS } from "../support/compat.js";
import { pageCount, zbar } from "../support/paper.js";

const { cli, path, tool, write } = scratch();
const html = readFileSync(PAGE_FILE, "utf8");
const open = useBrowser();

/** Each later name that the script holds, by why the oldest browsers can do without it. */
const SCRIPT = {
  "It is tested for first": [
    "OffscreenCanvas in src/page/browser/canvas.ts",
    "getAsFileSystemHandle in src/page/browser/dropped.ts",
    "Error.captureStackTrace in node_modules/fflate/esm/browser.js",
    "Symbol.dispose in node_modules/zxing-wasm/dist/es/reader/index.js",
    "resizable in node_modules/zxing-wasm/dist/es/reader/index.js",
    "Uint8Array.fromBase64 in node_modules/@scure/base/index.js",
    "toBase64 in node_modules/@scure/base/index.js",
    "toBase64 in node_modules/qr/index.js",
    "Uint8Array.fromHex in node_modules/@noble/hashes/utils.js",
    "toHex in node_modules/@noble/hashes/utils.js",
  ],
  "It is never reached: see HEADER_ONLY in scripts/build-page.js": [
    "TransformStream in node_modules/age-encryption/dist/io.js",
    "TransformStream in node_modules/age-encryption/dist/stream.js",
    "pipeThrough in node_modules/age-encryption/dist/index.js",
    "pipeThrough in node_modules/age-encryption/dist/io.js",
  ],
  "It is another object's method of the same name": [
    "fromHex in node_modules/@noble/curves/abstract/curve.js",
    "toHex in node_modules/@noble/curves/abstract/edwards.js",
    "chunks in node_modules/@hyzyla/pdfium/dist/index.esm.browser.js",
    "chunks in node_modules/cborg/lib/bl.js",
    "chunks in node_modules/cborg/lib/encode.js",
    "chunks in node_modules/postal-mime/dist/esm/chunk-writer.js",
    "chunks in node_modules/postal-mime/dist/esm/pass-through-decoder.js",
    "fileName in src/page/flows/handout.ts",
    "toArray in node_modules/fast-png/lib/png_encoder.js",
    "grow in node_modules/@hyzyla/pdfium/dist/index.esm.browser.js",
    "grow in node_modules/zxing-wasm/dist/es/reader/index.js",
  ],
};
/** The first two have a fallback beside them. Without the last, a browser keeps its own margins. */
const STYLE = ["-webkit-text-security", "content: / alt", "@page"];

describe("the built page", () => {
  it("names the oldest browsers, as the docs do", () => {
    const { safari, chrome, firefox } = OLDEST;
    for (const text of [html, readFileSync("docs/limits.md", "utf8")])
      expect(text).toMatch(new RegExp(`Safari ${safari}, Chrome ${chrome}(,| and) Firefox ${firefox}`));
  });

  it("uses later script only where it can do without", () => {
    const found = laterInScript(/<script id="program">([^]*?)<\/script>/.exec(html)[1]);
    // ByteReader has a take() of its own, and tsconfig.json's lib keeps the iterators' out of src/.
    expect(found.filter((one) => !one.startsWith("take in src/"))).toEqual(
      Object.values(SCRIPT).flat().sort(),
    );
  });

  it("uses later style only where it can do without", () => {
    expect(laterInStyle(/<style id="style">([^]*?)<\/style>/.exec(html)[1])).toEqual(STYLE.toSorted());
  });

  it.each([
    ["a.toReversed()", "toReversed"],
    ["a.findLast(b)", "findLast"],
    ["Uint8Array.fromHex(a)", "Uint8Array.fromHex"],
    ["Object.groupBy(a, b)", "Object.groupBy"],
    ["AbortSignal.timeout(1)", "AbortSignal.timeout"],
    ["a.checkVisibility()", "checkVisibility"],
    ["new CompressionStream(a)", "CompressionStream"],
    ["/(?<=a)b/", "look-behind"],
    ['new RegExp("(?<!a)b")', "look-behind"],
    ['new RegExp("a", "v")', "regex flag v"],
    ["class A { static {} }", "static block"],
    ["{ using a = b; }", expect.stringContaining("Parsing error")],
  ])("would be refused with %s", (script, name) => {
    expect(laterInScript(script)).toEqual([name]);
  });

  it.each([
    ["a:has(b) {}", ":has"],
    ["a { b {} }", "nesting"],
    ["@container (width: 0) {}", "@container"],
    ["@media (width < 0) {}", "media range"],
    ["a { color: color-mix(in srgb, red, blue) }", "color-mix()"],
    ["a { height: 100dvh }", "dvh"],
    ["a { text-wrap: initial }", "text-wrap"],
    ["a { grid-template-rows: subgrid }", "grid-template-rows: subgrid"],
  ])("would be refused with %s", (style, name) => {
    expect(laterInStyle(style)).toEqual([name]);
  });
});

cli("split --out sheets", "on paper");
tool("pdftoppm", "-png -singlefile -r 100 sheets/share-1.pdf photo");
tool("pdftoppm", "-jpeg -singlefile -r 100 sheets/share-2.pdf photo");

/** Backs a file up and prints its sheets; opens it from a text file and a mistyped code. */
async function fileThereAndBack(page) {
  await press(page, "Back up files or a folder instead");
  await page.getByLabel("Your file").setInputFiles(path(write("vault", "its content")));
  await press(page, "Make the shares");
  const sealed = await downloaded(page, "Download vault.age");
  await press(page, "It is saved: show the shares");
  const codes = await codesOn(page);
  const sheets = await printed(page, "Print all sheets", path("all.pdf"));
  expect([pageCount(sheets), zbar(sheets, 3)]).toEqual([6, [codes[1]]]);
  await goTo(page, "recover");
  await page.locator("#picture").setInputFiles(path(write("share.txt", codes[0])));
  await page.getByText("Share 1 added.").waitFor();
  await addShare(page, codes[2].slice(0, 50) + codes[2].slice(51));
  await page.locator("#picture").setInputFiles(path(write("vault.age", readFileSync(sealed.path))));
  expect(readFileSync((await downloaded(page, "Download vault")).path, "utf8")).toBe("its content");
  const key = write("key", cli("recover", codes.join("\n")).out);
  expect(tool("age", ["-d", "-i", key, sealed.path]).out).toBe("its content");
}

describe("with every later built-in deleted", () => {
  const before = WITHOUT_LATER_BUILT_INS;

  it("files are sealed, printed and opened", async () => {
    const page = await open("back-up", { before });
    await fileThereAndBack(page);
    const left = () =>
      [[].findLast, Uint8Array.fromHex, self.OffscreenCanvas, self.TransformStream].filter(Boolean).length;
    expect([await page.evaluate(left), await page.workers()[0].evaluate(left)]).toEqual([0, 0]);
    expect(await page.locator("#lacks").innerText()).toBe("");
  });

  it("a password comes back, and so do photos and other tools' shares", async () => {
    const page = await open("back-up", { before });
    const codes = await backUp(page, "pässword");
    await goTo(page, "recover");
    const clear = async () => {
      await press(page, "Clear everything from this page");
      await page.locator(".secret").waitFor({ state: "detached" });
    };
    const threshold = async (value) => {
      await page.getByLabel("Shares needed").fill(value);
      await page.keyboard.press("Enter");
    };
    await addShare(page, codes.join("\n"));
    expect(await shownSecret(page)).toBe("pässword");
    await clear();
    await addShare(page, tool("ssss-split", "-t 2 -n 3 -q", "from ssss\n").out);
    await threshold("2");
    expect(await shownSecret(page)).toBe("from ssss");
    await clear();
    await page.locator("#picture").setInputFiles([path("photo.png"), path("photo.jpg")]);
    expect(await shownSecret(page)).toBe("on paper");
  });

  describe("the camera", () => {
    tool("convert", "photo.png -crop 640x480+180+340 +repage frame.mjpeg.jpg");
    const withCamera = useBrowser(
      "--use-fake-device-for-media-stream",
      "--use-fake-ui-for-media-stream",
      `--use-file-for-fake-video-capture=${path(write("camera.mjpeg", readFileSync(path("frame.mjpeg.jpg"))))}`,
    );
    it("reads a sheet", async () => {
      const page = await withCamera("recover", { before });
      await press(page, "Use the camera");
      expect(await answerOn(page)).toBe("Share 1 added.");
    });
  });
});

describe("a browser is told at the start", () => {
  // As Safari 15 takes the policy.
  const forbidding = `file://${path(write("no-wasm.html", html.replace(" 'wasm-unsafe-eval'", "")))}`;

  it.each([
    ["has no WebAssembly", { before: "delete globalThis.WebAssembly" }],
    ["forbids WebAssembly", { url: forbidding }],
  ])("that it %s, and all but pictures works", async (_, options) => {
    const page = await open("back-up", options);
    await page.getByText("Photos and the camera will not work").waitFor();
    await fileThereAndBack(page);
    await page.locator("#picture").setInputFiles(path("photo.jpg"));
    await page.getByText('Cannot read "photo.jpg". This browser does not let the page read').waitFor();
    await unfold(page, "more");
    await press(page, "Use the camera");
    await page.getByText(/^This browser does not let the page read/).waitFor();
    // The QR reader logs its own refusal.
    page.faults = page.faults.filter((line) => !line.includes("WebAssembly"));
  });

  it("that it has no workers, and all works", async () => {
    const page = await open("back-up", { before: "delete globalThis.Worker" });
    await page.getByText("no work in the background").waitFor();
    await fileThereAndBack(page);
  });

  it.each([
    ["offers no camera", "delete globalThis.Navigator?.prototype.mediaDevices", "The camera will not work"],
    ["is too old", "delete globalThis.HTMLDialogElement", "It needs Safari 15.4"],
  ])("that it %s", async (_, before, told) => {
    const page = await open("", { before });
    await page.getByText(told).waitFor();
    expect(await page.locator("#lacks p, #not-running").count()).toBe(1);
  });
});
