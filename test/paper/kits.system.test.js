// Kits as the CLI makes and reads them.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, it } from "vitest";
import { check } from "../../src/index.js";
import { kitParts } from "../../src/intake/kinds/kit.js";
import { ENGLISH } from "../../src/language/say.js";
import { makeKit } from "../../src/paper/kit.js";
import { sheetsFor } from "../../src/paper/sheet.js";
import { POCKET_READER } from "../../src/pocket/address.generated.js";
import { scratch } from "../support/cli.js";
import { launch, PAGE_FILE } from "../support/driver.js";
import { expectWhole, pageCount, zbar } from "../support/paper.js";
import { DAY, WORDY } from "../support/sheets.js";

const { cli, path, write } = scratch();
const HOSTILE = {
  owner: "</script><script>alert(1)</script>",
  holders: ['<img src=x onerror="alert(2)">', "</div><!-- $& $' &amp;", 'x id="program" id="kit-data">'],
  contact: '<p class="lines">{{policy}}',
  address: "javascript:alert(3)//<a href=x>",
  label: '<div id="kit"></div>',
  note: "<style>*{display:none}</style>\n\\u003c <script id=",
};
const made = cli(
  [
    ...["split", "--out", "kits", "--kits", "--contact", `2=${HOSTILE.contact}`],
    ...["owner", "holders", "address", "label", "note"].flatMap((flag) => [`--${flag}`, `${HOSTILE[flag]}`]),
  ],
  "correct hörse",
);
const file = (number, ending = "html") => path(`kits/share-${number}.${ending}`);
const kits = [1, 2, 3].map((number) => readFileSync(file(number), "utf8"));
const codes = [1, 2, 3].map((number) => zbar(file(number, "pdf"), 1)[0]);
const slotOf = (kit) => /<div id="kit">([^]*?<\/script>\n)<\/div>/.exec(kit)[1];

const browser = await launch();
afterAll(() => browser.close());
async function open(kit, options) {
  const page = await browser.newPage({ offline: true, ...options });
  await page.goto(pathToFileURL(kit).href);
  return page;
}

describe("a kit", () => {
  it("is written for each holder, beside their sheet", () => {
    expect(made.status, made.err).toBe(0);
    expect(readdirSync(path("kits")).filter((name) => name.endsWith(".html"))).toHaveLength(3);
    expect(statSync(file(1)).mode & 0o777).toBe(0o600);
  });

  it("is the page, byte for byte, apart from its slot", () => {
    const page = readFileSync(PAGE_FILE, "utf8");
    expect(kits.map((kit) => kit.replace(slotOf(kit), "") === page)).toEqual([true, true, true]);
  });

  it("holds its own share and no other: not as a code, as words or as a QR code", async () => {
    for (const [i, kit] of kits.entries()) {
      expect(kitParts(kit).data.code).toBe(codes[i]);
      const text = slotOf(kit).replace(/<.*?>/g, " ").replaceAll("&#38;", "&");
      const readable = (await check(text)).shares.filter(({ index }) => index !== undefined);
      expect(readable.map(({ index }) => index)).toEqual([i + 1]);
      // Characters 9 to 31 are a share's own point.
      const squeezed = text.replace(/\s/g, "");
      expect(codes.map((code) => squeezed.includes(code.slice(8, 31)))).toEqual(codes.map((_, j) => j === i));
      // The share's QR code and the pocket reader's, which the test of printing reads.
      expect(slotOf(kit).match(/<svg/g)).toHaveLength(2);
    }
  });

  it("shows hostile names as text, with scripts off", async () => {
    const page = await open(file(1), { javaScriptEnabled: false });
    const shown = await page.locator("#kit").innerText();
    for (const text of [...Object.values(HOSTILE).flat(), "only a preview"]) expect(shown).toContain(text);
    expect(await page.locator("#kit :is(img, a, style, script:not(#kit-data))").count()).toBe(0);
    expect(kitParts(kits[0]).data).toMatchObject({ owner: HOSTILE.owner, note: HOSTILE.note });
  });

  it.each([
    ["A4", "English", ENGLISH],
    ["Letter", "a wordier language", WORDY],
  ])(
    "prints its sheet on one piece of %s, in %s, with no script to shrink it",
    async (format, _, language) => {
      const [sheet] = sheetsFor([{ index: 2, code: codes[1] }], {}, DAY);
      const kit = write("plain.html", makeKit(readFileSync(PAGE_FILE, "utf8"), sheet, language));
      const pdf = path(`${format}.pdf`);
      await (await open(path(kit), { javaScriptEnabled: false })).pdf({ path: pdf, format });
      expect([pageCount(pdf), zbar(pdf, 1), zbar(pdf, 2, 200)]).toEqual([2, [codes[1]], [POCKET_READER]]);
      expectWhole(pdf);
    },
  );

  it("is made again by reissue", () => {
    expect(cli(["reissue", "--index", "2", "--out", "again", "--kits", file(1), file(3)]).status).toBe(0);
    expect(kitParts(readFileSync(path("again/share-2.html"), "utf8")).data.code).toBe(codes[1]);
  });
});

describe("recover takes a kit as data", () => {
  const planted = `<script id="program">process.exit(7); "${codes[2]}"</script>`;
  it.each([
    ["as it was made", (kit) => kit],
    ["with Windows' line ends and a byte-order mark", (kit) => `\ufeff${kit.replaceAll("\n", "\r\n")}`],
    ["saved as UTF-16", (kit) => Buffer.from(`\ufeff${kit}`, "utf16le")],
    ["cut off before its data", (kit) => kit.slice(0, kit.indexOf('<script id="kit-data"'))],
    ["with broken data", (kit) => kit.replace('{"kit":1', "{{")],
    ["with other types in its data", (kit) => kit.replace(/\{"kit":1.*\}/, '{"code":[1],"sealedName":{}}')],
    ["with another program in it", (kit) => kit.replace('<script id="program">', () => planted)],
  ])("%s", (_, change) => {
    const { out, err } = cli(["recover", write("given.html", change(kits[0])), write("code.txt", codes[1])]);
    expect([out, err.match(/Share \d/g)]).toEqual(["correct hörse", ["Share 1", "Share 2"]]);
  });

  it("and tells the page from a kit", () => {
    const { status, err } = cli(["recover", PAGE_FILE]);
    expect([status, err]).toEqual([1, expect.stringContaining("the program itself")]);
  });
});
