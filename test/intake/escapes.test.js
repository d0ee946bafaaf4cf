import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { check, recover } from "../../src/index.js";
import { plainTexts } from "../../src/intake/text/index.js";
import { base64, channelTrial, ESCAPES, quotedPrintable, SPELLINGS, WRAPPERS } from "../support/channels.js";
import { seeded } from "../support/random.js";
import { make, mistype, spaced, statuses } from "../support/shares.js";

const CHANNELS = { ...ESCAPES, ...WRAPPERS };
const plain = async (text) => (await plainTexts([text])).texts[0];

/** The first backup, by its seed, that has a code like this. */
async function backupWith(pattern) {
  for (let seed = 0; ; seed++) {
    const { codes } = await make(seeded(seed), "x", { shares: 20 });
    const code = codes.find((one) => pattern.test(one));
    if (code) return { code, other: codes.find((one) => one !== code) };
  }
}

describe("shares that a program has escaped", () => {
  it.each(Object.keys(CHANNELS))("come back from %s, with nothing to mend", async (name) => {
    for (const [seed, spelling] of ["codes", "codes", "words", "words", "SLIP-39"].entries()) {
      const { secret, shares } = await SPELLINGS[spelling](seeded(seed));
      const result = await recover(shares.map(CHANNELS[name]));
      expect(result.secret, spelling).toEqual(secret);
      expect(result.shares).toMatchObject(Array(2).fill({ status: "used", repaired: [] }));
    }
  });

  it.each([
    ["codes", 2],
    ["codes", 3],
    ["words", 2],
    ["mistyped codes", 1],
  ])("come back as %s under %d layers, each by ways of its own", async (spelling, layers) => {
    for (let seed = 0; seed < 30; seed++)
      expect(await channelTrial(seed, spelling, layers)).toMatchObject({ outcome: "right" });
  });

  it("come back from base 64 beside a prefix that a mail has broken over two lines", async () => {
    expect(await channelTrial(3000, "codes", 1)).toMatchObject({
      outcome: "right",
      ways: [["base 64"], ["quoted-printable"]],
    });
  });

  it("come back from base 64 that ends with a full line, whatever the next line begins with", async () => {
    const { codes, words } = await make(seeded(5), "x");
    for (const next of ["title=a", "https://example.org", "Love you", "Love"])
      expect((await recover([codes[0], `${base64(words[1].join(" ").padEnd(3 * 57))}\n${next}`])).text).toBe(
        "x",
      );
  });

  it("come back from base 64 in an address that goes on, with or without its padding", async () => {
    const { codes, words } = await make(seeded(5), "x");
    for (const length of [150, 151, 152]) {
      const link = ESCAPES["a link"](base64(words[1].join(" ").padEnd(length)));
      for (const text of [link, ESCAPES.XML(link)]) expect((await recover([codes[0], text])).text).toBe("x");
    }
  });

  it("come back as SLIP-39 where only its checksum tells the readings apart", async () => {
    const { secret, shares } = await SPELLINGS["SLIP-39"](seeded(1));
    // Only the first word is touched by an escape, as in "%3Eacid".
    const texts = shares.map((share) => ESCAPES["a form"](ESCAPES.XML(share.match(/[a-z]+/g).join(" "))));
    expect([...(await recover(texts)).secret]).toEqual([...secret]);
  });

  it("come back from the largest secret's codes", async () => {
    const secret = seeded(1).bytes(64 * 1024);
    const { codes } = await make(seeded(1), secret);
    for (const ways of [
      ["Go's JSON", "a link"],
      ["quoted-printable", "XML"],
    ]) {
      const result = await recover(ways.map((way, i) => ESCAPES[way](codes[i])));
      expect([Buffer.from(secret).equals(result.secret), result.warnings]).toEqual([true, []]);
    }
  });

  it("are told from a code that only looks escaped, in the same text", async () => {
    const { code, other } = await backupWith(/%[2-6][0-9A-F].*=[3-6][0-9A-F]/);
    for (const escape of [encodeURIComponent, quotedPrintable]) {
      for (const text of [
        `${code}\n${escape(other)}`,
        `${escape(other)}\n${code}`,
        `${escape(code)} ${other}`,
      ])
        expect((await recover(text)).shares).toMatchObject(Array(2).fill({ status: "used", repaired: [] }));
    }
    const mistyped = mistype(seeded(1), code, [5]);
    expect((await recover([mistyped, other])).shares[0].repaired).toEqual([{ position: 6, kind: "wrong" }]);
  });

  it("are found at the end of a long export", async () => {
    const { codes, words } = await make(seeded(2), "x");
    const entries = Array.from({ length: 5000 }, (_, i) => ({
      name: `Site ${i}`,
      url: `https://example.org/?q=a%20${i}&b=2F`,
    }));
    const notes = [{ notes: spaced(codes[0]) }, { notes: words[1].join("\n") }];
    const result = await recover(JSON.stringify([...entries, ...notes]).replaceAll("&", "\\u0026"));
    expect([result.text, result.warnings]).toEqual(["x", []]);
  });

  it("leave a part of a code without its entities, though no checksum speaks for it", async () => {
    const { code } = await backupWith(/^.{45,}&.*\d.{20}$/);
    expect(await plain(code.slice(40).replaceAll("&", "&amp;"))).toBe(code.slice(40));
  });
});

describe("text in which no checksum speaks for another reading", () => {
  it.each([
    ["a key after a label", "key=3Fa9+Qm8v2Yb1c0dX7hTzLk4nWq5rUe6sPo3iAj2gHf1D0E=\nnext=41"],
    [
      "JSON whose strings matter",
      String.raw`{"v":1,"t":"R&amp;D \"100%25\" <b>\u00e9</b>","r":2,"d":"8AQ=="}`,
    ],
    ["a mail's headers that are only quoted", "Content-Transfer-Encoding: base64\n\nwas what it said"],
  ])("stays as it is: %s", async (_, text) => {
    expect(await plain(text)).toBe(text);
  });

  it("loses the wrapping that it declares", async () => {
    expect(await plain("<p>a&#43;b</p>")).toContain("a+b");
    expect(await plain("Content-Transfer-Encoding: quoted-printable\n\na=\nb=3D")).toContain("ab=");
  });

  it("says so where it had too many escapes to try them all", async () => {
    const { codes } = await make(seeded(3), "x");
    const { warnings } = await check([codes[0], codes[1], `${" ".repeat(13e6)}%41 =42 &amp; \\n </b>`]);
    expect(warnings).toEqual([expect.stringContaining("cut short")]);
  });
});

describe("a table", async () => {
  const { codes, words } = await make(seeded(4), "x");
  const rows = (columns) => columns[0].map((_, i) => columns.map((column) => column[i] ?? ""));
  const numbers = Array.from({ length: 33 }, (_, i) => String(i + 1));
  const TABLES = {
    "CSV with a header and numbers": (all) =>
      ["no,Mother,Sister", ...rows([numbers.slice(0, all[0].length), ...all])].join("\r\n"),
    "semicolons, quotes and notes": (all) =>
      rows(all)
        .map((row) => `"${row.join('";"')}";"checked, twice; fine"`)
        .join("\n"),
    "tabs, with blank rows between": (all) =>
      rows(all)
        .map((row) => row.join("\t"))
        .join("\n\n"),
    Markdown: (all) =>
      ["| A | B |", "|---|---|", ...rows(all).map((row) => `| ${row.join(" | ")} |`)].join("\n"),
    "aligned and numbered": (all) =>
      rows(all)
        .map((row, i) => row.map((word) => `${i + 1}. ${word.padEnd(9)}`).join(""))
        .join("\n"),
    HTML: (all) =>
      `<table>${rows(all)
        .map((row) => `<tr>\n <td><p>${row.join("</p></td>\n <td><p>")}</p></td>\n</tr>`)
        .join("\n")}</table>`,
    "a grid for each share": (all) =>
      all
        .map((one) =>
          rows([one.slice(0, 7), one.slice(7, 14), one.slice(14, 21), one.slice(21, 28), one.slice(28)]).join(
            "\n",
          ),
        )
        .join("\n\n"),
    "a row for each share": (all) => all.join("\n"),
  };

  it.each(Object.keys(TABLES))("gives its words: %s", async (name) => {
    const result = await recover([codes[2], TABLES[name](words.slice(0, 2))]);
    expect(result.shares.map(({ index, repaired }) => [index, repaired])).toEqual([
      [3, []],
      [1, []],
      [2, []],
    ]);
    const { secret, shares } = await SPELLINGS["SLIP-39"](seeded(name.length));
    expect((await recover(TABLES[name](shares.map((one) => one.match(/[a-z]+/g))))).secret).toEqual(secret);
  });

  it("has a misspelt word mended, and keeps the numbers of later lines", async () => {
    const table = rows([words[0].with(4, "zzzz"), words[1]]).join("\n");
    const { shares } = await recover(`${table}\n${codes[2]}`);
    expect(shares.map(({ line, repaired }) => [line, repaired.length])).toEqual([
      [1, 1],
      [1, 0],
      [18, 0],
    ]);
  });

  it("is not made of a numbered list that has other text on its first and last lines", async () => {
    expect(await channelTrial(311, "SLIP-39", 3)).toMatchObject({ outcome: "right" });
  });

  it("gives codes that stand side by side", async () => {
    const lines = codes.slice(0, 2).map((code) => spaced(code, 10).trim().split("\n"));
    expect(statuses(await recover(rows(lines).join("\n")))).toEqual(["used", "used"]);
  });
});

const INPUTS = "../shared/inputs";

describe.skipIf(!existsSync(INPUTS))("the shared inputs (skipped where ../shared is absent)", () => {
  const texts = (start) =>
    readdirSync(INPUTS).flatMap((name) =>
      name.startsWith(start) ? [readFileSync(`${INPUTS}/${name}`, "utf8")] : [],
    );

  it.each([
    "amp-keepass",
    "amp-lastpass",
    "json-u0026",
    "json-newlines",
    "url-encoded",
    "qp-body-only",
    "eml-base64",
    "three-lines",
  ])("%s", async (name) => {
    expect((await recover(texts(name))).text).toBe("correct horse 42");
  });

  it("slip39-columns", async () => {
    expect(Buffer.from((await recover(texts("slip39-columns"))).secret).toString("hex")).toBe(
      "00112233445566778899aabbccddeeff",
    );
  });
});
