import { createRequire } from "node:module";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { completions, mayGoOn } from "../../src/backup/entering.js";
import { WORDS } from "../../src/base/wordlist.js";
import { check, recover } from "../../src/index.js";
import { P } from "../../src/math/field.js";
import { pointToWords } from "../../src/spelling/words.js";
import { seeded } from "../support/random.js";
import { forge, make, refusal, statuses } from "../support/shares.js";

const columns = (words) =>
  [0, 1, 2, 3, 4, 5].map((row) =>
    [0, 6, 12]
      .filter((first) => first + row < 17)
      .map((first) => `${first + row + 1}. ${words[first + row]}`)
      .join("   "),
  );

const WAYS = {
  spaces: (words) => words.join(" "),
  capitals: (words) => words.join(" ").toUpperCase(),
  commas: (words) => words.join(","),
  lines: (words) => words.join("\r\n"),
  numbered: (words) => words.map((word, i) => `${i + 1}. ${word}`).join("\n"),
  "numbered tightly": (words) => words.map((word, i) => `${i + 1})${word}`).join(" "),
  "numbered down columns": (words) => columns(words).join("\n"),
  "four letters": (words) => words.map((word) => word.slice(0, 4)).join(" "),
  "a chat": (words) =>
    `Jo: are you there? these are my words, friend: ${words.join(" ")}\nthank you, and do tell me what happens`,
  "a quoted e-mail": (words) =>
    `> Here they are\n> ${words.slice(0, 9).join(" ")}\n> ${words.slice(9).join(" ")}\n> Love from us all`,
};

const other = (random, word) => random.pick(WORDS.filter((one) => one !== word));

const DAMAGE = {
  none: (_, words) => [words, []],
  "one wrong word"(random, words) {
    const at = random.below(17);
    return [words.with(at, other(random, words[at])), [{ position: at + 1, kind: "wrong" }]];
  },
  "one word from off the list"(random, words) {
    const at = random.below(17);
    return [words.with(at, "xylophone"), [{ position: at + 1, kind: "wrong" }]];
  },
  "up to three ?"(random, words) {
    const places = random.places(random.between(1, 3), 0, 17);
    return [
      words.map((word, i) => (places.includes(i) ? "?" : word)),
      places.map((at) => ({ position: at + 1, kind: "unreadable" })),
    ];
  },
};

describe.each(Object.keys(WAYS))("words given as %s", (way) => {
  it.each(Object.keys(DAMAGE))("recover beside one code; damage: %s", async (damage) => {
    const random = seeded(8);
    for (let trial = 0; trial < 60; trial++) {
      const { codes, words } = await make(random, "by phone", { threshold: 3, shares: 4 });
      const damaged = [words[3], words[0]].map((one) => DAMAGE[damage](random, one));
      const text = damaged.map(([one]) => WAYS[way](one)).join("\n\n");
      const result = await recover([text, codes[1]]).catch((error) => expect.fail(`${error.code}: ${text}`));
      expect(result.text).toBe("by phone");
      expect(result.shares, text).toMatchObject([
        ...damaged.map(([, repaired], i) => ({ spelling: "words", index: [4, 1][i], repaired })),
        { spelling: "code" },
      ]);
    }
  });
});

describe("words", async () => {
  const random = seeded(9);
  const { codes, words } = await make(random, "by phone");

  it("are those of npm slip39's list", () => {
    const source = readFileSync(
      createRequire(import.meta.url).resolve("slip39/src/slip39_helper.js"),
      "utf8",
    );
    expect(WORDS).toEqual(/const WORD_LIST = \[([^\]]+)\]/.exec(source)[1].match(/[a-z]+/g));
  });

  it("alone say that one whole code is needed", async () => {
    const error = await refusal(recover(words.map((one) => one.join(" ")).join(" ")));
    expect([error.code, statuses(error)]).toEqual(["CODE_NEEDED", Array(3).fill("unchecked")]);
    expect(error.message).toContain("one whole code is needed");
  });

  it("are mended with any one left out, doubled or cut in two", async () => {
    const [one] = words;
    const reading = async (list) => (await recover([codes[1], list.join(" ")])).shares[1];
    for (let at = 0; at < 17; at++) {
      expect((await reading(one.toSpliced(at, 1))).repaired).toEqual([{ position: at + 1, kind: "missing" }]);
      expect((await reading(one.toSpliced(at, 0, one[at]))).status).toBe("used");
      expect((await reading(one.with(at, one[at].replace(/^../, "$& ")))).status).toBe("used");
    }
    const numbered = one.map((word, i) => `${i + 1}. ${word}`);
    expect((await reading(numbered.toSpliced(7, 2))).repaired).toEqual(
      [8, 9].map((position) => ({ position, kind: "missing" })),
    );
  });

  it("are waited for until the last is typed", async () => {
    const numbered = words[0].map((word, i) => `${i + 1}. ${word}`);
    for (const list of [words[0], numbered]) {
      for (let typed = 1; typed <= 17; typed++)
        expect(await mayGoOn(list.slice(0, typed).join("\n"), {}), `${typed}`).toBe(typed < 17);
      expect(await mayGoOn(list.toSpliced(5, 1).join("\n"), {})).toBe(false);
    }
  });

  it("are unreadable with two wrong, four ?, or more left out than can be checked", async () => {
    const [one] = words;
    const ruined = [
      one.with(2, other(random, one[2])).with(9, other(random, one[9])),
      one.map((word, i) => (i % 5 ? word : "?")),
      one.toSpliced(8, 2),
      one.toSpliced(8, 1).with(2, "?"),
      one.map((word, i) => `${i + 1}. ${word}`).toSpliced(8, 3),
      one
        .map((word, i) => `${i + 1}. ${word}`)
        .toSpliced(8, 2)
        .with(2, "3. ?"),
    ];
    for (const list of ruined)
      expect(
        statuses(await check([codes[1], `My words are these: ${list.join(" ")}. Is that all?`])),
      ).toEqual(["unchecked", "unreadable"]);
  });

  it("are unreadable where they spell no point", async () => {
    for (const point of [
      { x: 0, y: 1n, group: 0 },
      { x: 1, y: P, group: 0 },
    ]) {
      expect(statuses(await check([codes[1], pointToWords(point).join(" ")]))).toEqual([
        "unchecked",
        "unreadable",
      ]);
    }
  });

  it("of another backup or group never give a secret, and are named once k true shares are there", async () => {
    const strangers = [(await make(random, "other")).words[0], pointToWords({ x: 1, y: 1n, group: 3 })].map(
      (one) => one.join(" "),
    );
    expect((await refusal(recover([codes[1], strangers[0]]))).code).toBe("SHARES_DISAGREE");
    expect(statuses(await recover([codes[1], ...strangers, words[2].join(" ")]))).toEqual([
      "used",
      "false",
      "false",
      "used",
    ]);
  });

  it("stand in for their holder's code where that is false", async () => {
    expect(statuses(await recover([forge(random, codes[0], "tag"), words[0].join(" "), codes[1]]))).toEqual([
      "false",
      "used",
      "used",
    ]);
  });

  it("are completed, but a code is not", () => {
    expect(completions("1. academic 2. ACI")).toEqual({ typed: "ACI", words: ["acid"] });
    expect(completions("zero, ye").words).toEqual(["year", "yelp"]);
    for (const text of ["SS1: 4083 acad", "4083 xKqz acad", "academic ", "4acad"])
      expect(completions(text).words).toEqual([]);
  });
});
