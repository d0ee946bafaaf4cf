import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { catalogueOf, faultsIn, tags } from "../../scripts/build-messages.js";
import { check, recover, split, unseal } from "../../src/index.js";
import { bestOf } from "../../src/language/choose.js";
import { loadLanguage } from "../../src/language/load.js";
import { refusal } from "../support/shares.js";

const english = catalogueOf("en");
const { id, shares } = await split("x", { threshold: 3, shares: 3 });

it("there are fourteen languages", () => {
  expect(tags()).toEqual("en ar de es fr hi it ja nl pl pt ru tr zh-Hans".split(" "));
});

describe.each(tags().slice(1))("%s", (tag) => {
  const own = catalogueOf(tag);

  it("has every message, with the same arguments and all of its plural forms", () => {
    expect(faultsIn(tag, own, english)).toEqual([]);
  });

  it("keeps what people must type or look for, and leaves no sentence in English", () => {
    const literals = (text) => text.match(/SS1|secretshare\.html|\.age\b|age1|SLIP-39|BIP-39|data:/g) ?? [];
    const lost = Object.keys(own).filter((key) =>
      literals(english[key]).some((one) => !own[key].includes(one)),
    );
    const same = Object.keys(own).filter(
      (key) => own[key] === english[key] && /(?:[a-z]+ ){4}/.test(own[key]),
    );
    expect([...lost, ...same]).toEqual([]);
  });

  it("names buttons as they are labelled", () => {
    const quoted = Object.keys(own).flatMap((key) =>
      ["home.recover", "home.check", "other.title"]
        .filter((label) => english[key].includes(`"${english[label]}"`) && !own[key].includes(own[label]))
        .map((label) => `${key}: ${label}`),
    );
    expect(quoted).toEqual([]);
  });

  it("is what the library reports and throws in", async () => {
    const { say } = await loadLanguage(tag);
    const { problem } = await check(shares[0].code, { language: tag });
    expect(problem.hint).toBe(say({ fact: "problem.addShares.hint", lacking: 2, id }));
    expect(await refusal(recover("nothing", { language: tag }))).toMatchObject({
      code: "NO_SHARES",
      message: own["problem.noneFound"],
    });
    expect((await refusal(split("", { language: tag }))).hint).toBe(own["secret.empty.hint"]);
    expect((await refusal(unseal("no key", new Uint8Array(9), { language: tag }).next())).message).toBe(
      own["sealed.badKey"],
    );
  });
});

it.each([
  ["a message that is missing", {}, /missing/],
  ["a message too many", { a: "{n, plural, other {# x}} {who}", b: "b" }, /not in en/],
  ["a lost argument", { a: "{n, plural, other {# x}}" }, /places and cases/],
  ["a lost plural form", { a: "{n, plural, one {# x} other {# y}} {who}" }, /few, many/],
])("the build refuses %s", (_, catalogue, fault) => {
  expect(faultsIn("pl", catalogue, { a: "{who} has {n, plural, one {# share} other {# shares}}" })).toEqual([
    expect.stringMatching(fault),
  ]);
});

it("every message is in use", () => {
  const source = ["src", "scripts"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((name) => /(?<!generated)\.[jt]s$/.test(name))
    .map((name) => readFileSync(name, "utf8"))
    .join();
  const computed = [...source.matchAll(/`(\w+\.[\w.]*|(?=\$\{\w+\}\.\w{5}))\$\{[^`]*?\}([\w.]*)`/g)];
  const used = (key) =>
    source.includes(`"${key}"`) ||
    computed.some(([, head, tail]) => key.startsWith(head) && key.endsWith(tail));
  expect(Object.keys(english).filter((key) => !used(key))).toEqual([]);
});

it.each([
  [["pt-BR"], "pt"],
  [["de_AT.UTF-8"], "de"],
  [["zh-TW"], "zh-Hans"],
  [["sv", "FR-ca", "en"], "fr"],
  [["sv"], "en"],
  [[], "en"],
])("%j falls back to %s", (wanted, tag) => {
  expect(bestOf(wanted).tag).toBe(tag);
});

it("plurals, lists and dates follow the language", async () => {
  const [ru, de, ja, ar] = await Promise.all(["ru", "de", "ja", "ar"].map(loadLanguage));
  const forms = [1, 2, 5, 22].map((have) => ru.say({ fact: "progress.count", have }).replace(/\d/g, ""));
  expect([new Set(forms).size, forms[1]]).toEqual([3, forms[3]]);
  expect([de.list([1, 2, 3]), de.date("2031-04-09"), ja.date("2031-04-09")]).toEqual([
    "1, 2 und 3",
    "9. April 2031",
    "2031年4月9日",
  ]);
  expect(ar.say({ fact: "made.about", id: "1234-5678" })).toContain("\u20681234-5678\u2069");
});

it("a language that is no text is refused, and one that we lack is English", async () => {
  expect((await refusal(check("x", { language: 7 }))).code).toBe("BAD_OPTION");
  expect((await check("x", { language: "sv" })).problem.message).toBe(english["problem.noneFound"]);
});
