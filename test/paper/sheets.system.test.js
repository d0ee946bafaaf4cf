import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { WORDS } from "../../src/base/wordlist.js";
import { check, split } from "../../src/index.js";
import { ENGLISH } from "../../src/language/say.js";
import { ownerRecord } from "../../src/paper/record.js";
import { POCKET_READER } from "../../src/pocket/address.generated.js";
import { scratch } from "../support/cli.js";
import { expectOnlyShares, expectWhole, pageCount, squeezed, textOf, zbar } from "../support/paper.js";
import { seeded } from "../support/random.js";
import { DAY, firstSheet, pdfOf, WORDY } from "../support/sheets.js";

const { cli, tool, path, write } = scratch();
const random = seeded(14);
const flat = (pdf, ...flags) => textOf(pdf, "-raw", ...flags).replace(/\s+/g, " ");
const GROUPS = "--group family:2/2 --group друзья:1/1 --groups-needed 2";
write("pass.txt", "pässphrase");
write("vault", "a whole file");
write("wordlist.txt", WORDS.join("\n"));

describe("a sheet", () => {
  const made = cli(
    [
      "split",
      "--out",
      "plain",
      "--holders",
      "Zoë O'Neil, Ελένη,../<b>Иван</b>",
      ...["--owner", "Jo Smith", "--address", "https://example.org/?a=1&b=2"],
      ...["--contact", "zoë o'neil=555 0100", "--contact", "1=zoe@example.org", "--contact", "Ελένη=Athens"],
      "--label",
      "Jo's vault",
      "--note",
      "Ring Sam first.\n(office) \\ 100%",
    ],
    "correct horse",
  );
  const sheet = path("plain/share-2.pdf");

  it("is written for each holder, with the owner's record, under fixed names", () => {
    expect([made.status, made.out]).toEqual([0, ""]);
    expect(readdirSync(path("plain"))).toEqual(["owner.pdf", "share-1.pdf", "share-2.pdf", "share-3.pdf"]);
    expect(statSync(sheet).mode & 0o777).toBe(0o600);
    expect(tool("qpdf", ["--check", sheet]).status).toBe(0);
  });

  it("says on its front what a holder needs", () => {
    const front = flat(sheet, "-l", "1");
    const id = /backup (\S+),/.exec(made.err)[1];
    for (const part of [
      "Share 2 of 3, for Ελένη",
      "One share of Jo Smith's secret",
      "Zoë O'Neil 555 0100, zoe@example.org",
      "../<b>Иван</b>",
      "A copy is at: https://example.org/?a=1&b=2",
      "Jo's vault",
      "Ring Sam first. (office) \\ 100%",
      id,
      "any 2 of 3",
      "Never post a photo",
      "17. ",
    ])
      expect(front).toContain(part);
    expect(front).toMatch(
      /\d [A-Z][a-z]+ 20\d\d .*split into shares.* 1 When .* 2 Open .* 3 Show .*camera app.* SS1: /,
    );
    expect(front).not.toMatch(/Athens|passphrase|sealed/);
    expect(made.err).toContain("help a thief");
    expect(textOf(path("plain/share-3.pdf"))).toContain("../<b>Иван</b>");
  });

  it("has an owner's record that holds no share", async () => {
    const record = textOf(path("plain/owner.pdf"), "-layout");
    expect(record).toMatch(/Share 1\s+Zoë O'Neil +555 0100[^]*Share 2\s+Ελένη +Athens/);
    expect(new Set(record.match(/^ *20\d\d .*/m)[0].match(/\d+/g)).size).toBe(20);
    expect([(await check(record)).shares, zbar(path("plain/owner.pdf"), 1)]).toEqual([[], []]);
  });

  it("is made again by reissue", () => {
    expect(
      cli([
        "reissue",
        "--index",
        "2",
        "--out",
        "again",
        "--holders",
        "Smith, Jo",
        ...["--owner", "Jo", "--contact", "Dev=555 0199"],
        "plain/share-1.pdf",
        "plain/share-3.pdf",
      ]).status,
    ).toBe(0);
    expect([readdirSync(path("again")), zbar(path("again/share-2.pdf"), 1)]).toEqual([
      ["share-2.pdf"],
      zbar(sheet, 1),
    ]);
    expect(flat(path("again/share-2.pdf"))).toMatch(/Jo's secret.*Dev 555 0199.*for Smith, Jo/);
  });

  it("tells whoever gives its back to turn it over", () => {
    tool("pdftoppm", "-jpeg -singlefile -r 200 -f 2 -l 2 plain/share-1.pdf back");
    tool("qpdf", "plain/share-1.pdf --pages . 2 -- back.pdf");
    for (const file of ["back.jpg", "back.pdf", write("back.txt", POCKET_READER)]) {
      const { status, err } = cli(["recover", file]);
      expect([status, err]).toEqual([
        1,
        expect.stringMatching(/Turn the sheet over[^]*No share was found\./),
      ]);
    }
    expect(cli("recover back.jpg plain/share-2.pdf plain/share-3.pdf").out).toBe("correct horse");
  });

  it("replaces no other without --force, and then warns of those left over", () => {
    const before = readFileSync(sheet);
    expect([cli("split --out plain", "x").status, readFileSync(sheet).equals(before)]).toEqual([1, true]);
    expect(cli("split -n 2 --out plain --force", "x").err).toContain("earlier backup: share-3.pdf");
  });

  it.each([
    [["--holders", "王伟,B"], "x", /U\+738B[^]*the page/],
    [["--note", "שלום"], "x", /U\+05E9[^]*the page/],
    [["--label", "x".repeat(101)], "x", /100 characters/],
    [[], "x".repeat(1025), /1 KiB[^]*as a file/],
  ])("is refused, with nothing written, case %#", (flags, secret, cause) => {
    const result = cli(["split", "--out", "refused", ...flags], secret);
    expect([result.status, result.err, existsSync(path("refused"))]).toEqual([
      1,
      expect.stringMatching(cause),
      false,
    ]);
  });
});

it.each([
  ["--kits", /Add --out/],
  ["--owner Jo", /Add --out/],
  ["--out x --contact Ana", /equals sign/],
  ["--out x --holders Ana,Ben,Cho --contact Dev=1", /Contact 1 is for nobody/],
  ["--out x --contact 4=1", /Contact 1 is for nobody/],
  ["--out x --passphrase-kept safe", /would have none/],
  ["--out x --owner a\u001bb", /control character/],
  ["--out x -n 3 --holders Ana,Ben", /3 shares, but 2 names/],
])("split %s is wrong usage", (flags, cause) => {
  const { status, err } = cli(`split ${flags}`, "x");
  expect([status, err, existsSync(path("x"))]).toEqual([2, expect.stringMatching(cause), false]);
});

it("a sheet names the sealed file and the passphrase's place, and has no reader that cannot open it", () => {
  cli("split -n 2 --out both --file vault --sealed my.age --passphrase-file pass.txt --passphrase-kept safe");
  for (const file of ["share-1.pdf", "owner.pdf"])
    for (const part of ["is called: my.age", "kept at: safe"])
      expect(flat(path("both", file))).toContain(part);
  expect(flat(path("both/share-1.pdf"))).toMatch(/Whose secret it is:.*back of this sheet to a programmer/);
  expect(zbar(path("both/share-1.pdf"), 2, 200)).toEqual([]);
});

const kib = Buffer.from(random.bytes(1024));
describe.each([
  ["text", "-n 2", "correct hörse", 2],
  ["medium", "-n 2", "m".repeat(127), 2],
  ["bytes", "--binary -k 3 -n 3", kib, 4],
  ["passphrase", "-n 2 --passphrase-file pass.txt", "locked", 2],
  ["groups", GROUPS, "grouped", 4],
  ["file", "-n 2 --file vault", "", 2],
  ["everything", `${GROUPS} --file vault --sealed all.age --passphrase-file pass.txt`, "", 2],
  ["largest", `--binary ${GROUPS} --passphrase-file pass.txt`, kib, 4],
])("sheets for %s", (name, flags, secret, pages) => {
  const count = flags.includes("-n 2") ? 2 : 3;
  const long = [
    "--holders",
    Array(count).fill("Ш".repeat(100)).join(","),
    ...["--owner", "Ж".repeat(100), "--address", "M".repeat(200), "--contact", `2=${"Щ".repeat(200)}`],
    "--label",
    "W".repeat(100),
    "--note",
    "Wide WWW ".repeat(55),
  ];
  const made = cli(["split", "--out", name, ...flags.split(" "), ...(pages === 2 ? [] : long)], secret);
  const files = Array.from({ length: count }, (_, i) => path(name, `share-${i + 1}.pdf`));

  it("print whole: on two sides, or on four with the longest texts", () => {
    expect(made.status, made.err).toBe(0);
    expect(pageCount(files[0])).toBe(pages);
    for (const file of [files[0], path(name, "owner.pdf")]) expectWhole(file);
    if (pages > 2)
      for (const part of [
        "Ш".repeat(100),
        "Ж".repeat(100),
        "M".repeat(200),
        "Щ".repeat(200),
        "W".repeat(100),
        "WideWWW".repeat(55),
      ])
        expect(squeezed(textOf(files[0], "-raw"))).toContain(part);
  });

  it("hold their share as text, and nothing else that is taken for one", async () => {
    await expectOnlyShares(files[1], [2]);
    expect(JSON.parse(cli(["check", "--json", files[1]]).out).shares).toMatchObject([
      { index: 2, repaired: [] },
    ]);
  });

  it("are read by zbarimg at 150 dpi, and opened by the second reader", () => {
    const codes = files.flatMap((file) => zbar(file, pages === 2 ? 1 : 3));
    codes.forEach((code, i) => expect(squeezed(textOf(files[i]))).toContain(code));
    const words = [
      ...textOf(files[0], "-raw", "-l", "1")
        .split("The 17 words")[1]
        .matchAll(/\d+\. (\w+)/g),
    ].map((match) => match[1]);
    for (const given of [codes, codes.with(0, words.join(" "))]) {
      const opened = tool(
        "python3",
        [
          resolve("test/second-reader/reader.py"),
          "--wordlist",
          "wordlist.txt",
          "--passphrase-file",
          "pass.txt",
        ],
        given.join("\n"),
      ).bytes;
      if (secret.length > 0) expect(opened).toEqual(Buffer.from(secret));
      else {
        expect(
          tool("age", ["-d", "-i", write("key.txt", opened), name === "file" ? "vault.age" : "all.age"]).out,
        ).toBe("a whole file");
        expect(textOf(path(name, "owner.pdf"))).toContain(/age1\w+/.exec(made.err)[0]);
      }
    }
  });
});

it("the owner's record lists every holder, and the longest rule fits", async () => {
  const groups = Array.from({ length: 16 }, (_, i) => ({
    name: `${i} the family of my late wife`.padEnd(64, " and"),
    threshold: 2,
    shares: 16,
  }));
  const { shares } = await split("x", { groups });
  const holders = shares.map((_, i) => ({ name: `Holder${i}x`, contact: `Phone${i}x` }));
  write("record.pdf", await pdfOf(ownerRecord(shares, { holders }, DAY, ENGLISH)));
  write("rule.pdf", await pdfOf(firstSheet(shares, { holders })));
  expect(textOf(path("record.pdf"), "-raw").match(/(Holder|Phone)\d+x/g)).toEqual(
    holders.flatMap(Object.values),
  );
  const front = flat(path("rule.pdf"), "-l", "1");
  expect(front.match(/Phone\d+x/g).length + Number(/lists (\d+) more holders/.exec(front)[1])).toBe(255);
  for (const file of ["record.pdf", "rule.pdf"]) expectWhole(path(file));
});

it("the default sheet stays one piece of paper where every sentence is 35% longer", async () => {
  const { shares } = await split("correct horse");
  write("wordy.pdf", await pdfOf(firstSheet(shares, {}, WORDY)));
  expect([pageCount(path("wordy.pdf")), zbar(path("wordy.pdf"), 1), zbar(path("wordy.pdf"), 2, 200)]).toEqual(
    [2, [shares[0].code], [POCKET_READER]],
  );
  expectWhole(path("wordy.pdf"));
});
