// The page and the sheets in every language.
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { catalogueOf, tags } from "../../scripts/build-messages.js";
import { check } from "../../src/index.js";
import { addShare, goTo, press, printed, unfold, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { pageCount, textOf, zbar } from "../support/paper.js";

const { cli, path } = scratch();
const open = useBrowser();
const viewport = { width: 360, height: 640 };
const whole = (index, spelling) => ({ index, spelling, repaired: [] });

/** Its copied text gives its share, by the code and by the words alone, and nothing else. */
async function expectReadBack(text, index) {
  expect((await check(text)).shares).toMatchObject([whole(index, "code")]);
  const withoutCode = text.replace(/^.*SS1: (?:\S{4} ){7}.*(?:\s+.*(?:\S{4} ){7}.*){2}/m, "");
  expect((await check(withoutCode)).shares).toMatchObject([whole(index, "words")]);
}

it.each(tags())(
  "%s follows the browser, fits 360 px on every screen, and prints two pages a sheet",
  async (tag) => {
    const say = catalogueOf(tag);
    const page = await open("", { viewport, locale: `${tag.slice(0, 2)}-CH` });
    const look = async (heading) => {
      await page.getByRole("heading", { name: heading && say[heading], level: 1 }).waitFor();
      const tooWide = await page.evaluate(() => {
        const folds = [...document.querySelectorAll("details:not([open])")];
        for (const fold of folds) fold.open = true;
        const outside = [...document.querySelectorAll("#app *")].filter((one) => {
          const { left, right } = one.getBoundingClientRect();
          return one.offsetParent && (left < 0 || right > innerWidth);
        });
        for (const fold of folds) fold.open = false;
        return [document.documentElement.scrollWidth - innerWidth, ...outside.map((one) => one.outerHTML)];
      });
      expect(tooWide).toEqual([0]);
    };
    const enter = async (text) => {
      await press(page, say["way.typing"]);
      await page.locator("#share").fill(text);
      await press(page, say["typing.add"]);
      await page.locator("#status .message").first().waitFor();
    };

    await look("home.title");
    expect(await page.evaluate(() => [document.documentElement.lang, document.dir])).toEqual([
      tag,
      say["language.direction"],
    ]);
    await goTo(page, "seal");
    await look("newer.title");
    await goTo(page, "back-up");
    await page.locator("#secret").fill("0O 1l");
    await look("home.backUp");
    await press(page, say["form.make"]);
    await page.locator("#each").waitFor();
    await look();
    const codes = await page.locator("article .code").allTextContents();
    const sheets = await printed(page, say["handout.printAll"], path(`${tag}.pdf`), "Letter");
    expect([pageCount(sheets), zbar(sheets, 3)]).toEqual([6, [codes[1]]]);
    await expectReadBack(textOf(sheets, "-l", "2"), 1);
    await press(page, say["made.toRehearsal"]);
    await enter(codes.join("\n"));
    await look("rehearsal.works");
    await press(page, say["rehearsal.finish"]);
    await look("done.title");
    await goTo(page, "check");
    await enter(codes[0].replace(/.$/, "?"));
    await look("home.check");
    await goTo(page, "recover");
    await look("home.recover");
    await enter(codes.join("\n"));
    await press(page, say["result.secret.show"]);
    await look("result.title");
    const directions = await page.locator(".secret").evaluate((one) => getComputedStyle(one).direction);
    expect(directions).toBe("ltr");
    await goTo(page, "reissue");
    await look("again.title");
  },
);

it("switching loses nothing, stores nothing, and keeps translators away", async () => {
  const [first, second] = cli("split", "x").lines;
  const page = await open("recover", { locale: "sv" });
  await addShare(page, first);
  await page.locator("#share").fill(second.slice(0, 9));
  await page.getByLabel("Language").selectOption({ label: "العربية" });
  const say = catalogueOf("ar");
  await page.getByRole("heading", { name: say["home.recover"] }).waitFor();
  expect(await page.locator("#status").innerText()).not.toMatch(/[a-z]{3}/);
  expect([await page.locator("#share").inputValue(), await page.locator("#verdicts li").count()]).toEqual([
    second.slice(0, 9),
    1,
  ]);
  expect(await page.locator("#language").textContent()).toContain(say["language.notice"]);
  const kept = () => [
    localStorage.length,
    sessionStorage.length,
    document.cookie,
    document.getElementById("share").translate,
  ];
  expect(await page.evaluate(kept)).toEqual([0, 0, "", false]);
});

it("each holder's sheet has a language of its own", async () => {
  const page = await open("back-up");
  await page.locator("#secret").fill("x");
  await unfold(page, "names");
  await page.locator("#language-1").selectOption("de");
  await press(page, "Make the shares");
  const sheets = await printed(page, "Print all sheets", path("mixed.pdf"));
  const titles = [1, 3, 5].map((side) =>
    textOf(sheets, "-f", `${side}`, "-l", `${side}`).includes(catalogueOf("de")["sheet.title"]),
  );
  expect(titles).toEqual([false, true, false]);
});

describe("the CLI", () => {
  const latin = tags().filter((tag) => !["ar", "hi", "ja", "zh-Hans"].includes(tag));

  it("sets every language that its font covers, on two pages", async () => {
    const flags = latin.flatMap((tag, i) => ["--language", `${i + 1}=${tag}`]);
    expect(
      cli(["split", "-n", `${latin.length}`, "--out", "all", "--language", "ru", ...flags], "x").status,
    ).toBe(0);
    for (const [i, tag] of latin.entries()) {
      const sheet = path(`all/share-${i + 1}.pdf`);
      expect([pageCount(sheet), textOf(sheet)]).toEqual([
        2,
        expect.stringContaining(catalogueOf(tag)["sheet.title"]),
      ]);
      await expectReadBack(textOf(sheet), i + 1);
    }
    expect(textOf(path("all/owner.pdf"))).toContain(catalogueOf("ru")["record.title"]);
  });

  it("for the rest says to print from the kit, which opens in that language", async () => {
    expect(cli("split --out none --language ja", "x")).toMatchObject({
      status: 2,
      err: expect.stringContaining("--kits"),
    });
    expect(cli("split --out none --language sv", "x")).toMatchObject({
      status: 2,
      err: expect.stringContaining("zh-Hans"),
    });
    expect(cli("split --out mixed --kits --holders Ana,Ken --language Ken=ja", "x").err).toMatch(
      /print\s+from\s+there:\s+share-2.html/,
    );
    expect(readdirSync(path("mixed")).sort()).toEqual([
      "owner.pdf",
      "share-1.html",
      "share-1.pdf",
      "share-2.html",
    ]);
    const page = await open("", { url: pathToFileURL(path("mixed/share-2.html")).href, locale: "en" });
    const sheet = await printed(page, catalogueOf("ja")["kit.print"], path("ken.pdf"));
    expect([pageCount(sheet), textOf(sheet)]).toEqual([2, expect.stringContaining("Ken")]);
  });

  it("writes kits alone, with the record as a page", () => {
    cli("split --out alone --kits-only --owner 山田 --language ar -n 2", "x");
    expect(readdirSync(path("alone")).sort()).toEqual(["owner.html", "share-1.html", "share-2.html"]);
    const record = readFileSync(path("alone/owner.html"), "utf8");
    expect([record.includes("山田"), record.includes('dir="rtl"'), /<script|SS1:/.test(record)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(cli("recover alone/share-1.html alone/share-2.html").out).toBe("x");
  });
});
