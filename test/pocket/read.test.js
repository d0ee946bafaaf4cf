import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { opensInPocket } from "../../src/paper/back.js";
import { QR_CAPACITY } from "../../src/paper/qr.js";
import { POCKET_READER } from "../../src/pocket/address.generated.js";
import { read as source } from "../../src/pocket/read.js";
import { runReader } from "../support/pocket.js";
import { seeded } from "../support/random.js";
import { blot, forge, FORGERIES, make, mistype, parse, replaceAt, spaced } from "../support/shares.js";

const opened = (secret) => `The secret is:\n\n${secret}`;
const FALSE = "A code is false. Try other sheets.";
const ONE_OF_TWO = "1 of 2. Add the next code.";
const FULL = "Code 1 needs the full program.";
const damaged = (number) => `Code ${number} is unfinished or mistyped.`;

const FOLDER = "test/frozen/format-1/vectors";
const vectors = readdirSync(FOLDER).map((name) => ({
  name: name.replace(".json", ""),
  ...JSON.parse(readFileSync(`${FOLDER}/${name}`, "utf8")),
}));

describe.each([
  ["the source", source],
  ["the program in the QR code", runReader(POCKET_READER)],
])("%s", (_, read) => {
  const random = seeded(131);
  const of = (...codes) => read(codes.join("\n"));

  it("gives each frozen vector's own secret or none, and opens the undamaged texts", () => {
    const shown = vectors.filter(({ inputs }) => of(...inputs).startsWith(opened("")));
    for (const { inputs, expect: outcome, secret } of shown)
      expect([outcome, of(...inputs)]).toEqual(["success", opened(Buffer.from(secret, "hex").toString())]);
    expect(shown.map(({ name }) => name)).toEqual([
      "code-lookalikes",
      "code-spaced",
      "key-rejection",
      "key-zero",
      "spare-share",
      "text-exact",
      "text",
      "threshold-3-of-5",
    ]);
  });

  it("opens any text at any threshold, from any holders", async () => {
    for (const [threshold, shares, length] of [
      [2, 2, 1],
      [2, 3, 31],
      [3, 5, 32],
      [4, 4, 33],
      [5, 9, 64],
      [17, 255, 100],
      [2, 3, 1024],
    ]) {
      let secret = "";
      while (Buffer.byteLength(secret) < length)
        secret += random.pick([
          ...(Buffer.byteLength(secret) + 4 > length ? "a %\0\n" : "aÀ\u0080<&密🔑 \r\n"),
        ]);
      const codes = random.shuffle((await make(random, secret, { threshold, shares })).codes);
      expect(of(...codes.slice(1, threshold))).toBe(`${threshold - 1} of ${threshold}. Add the next code.`);
      for (const count of [threshold, threshold + 1])
        expect(of(...codes.slice(0, count))).toBe(opened(secret));
    }
  });

  it("takes codes as people paste and type them", async () => {
    const { codes } = await make(random, "pässword");
    for (const change of [
      (code) => spaced(code).replaceAll("\n", "\r\n"),
      (code) => code.replace(/.{4}/g, "$&-"),
      (code) => code.replace(/.{4}/g, "$&\u00a0\u200b"),
      (code) => code.replaceAll("0", "O").replaceAll("1", "l"),
      (code) => code.replaceAll("0", "o").replaceAll("1", "|"),
      (code) => code.replace("SS1:", "SsI :"),
      (code) => `Here is mine: "${code}". Love, Ana`,
      (code) => blot(code, [101, 119]),
    ])
      expect(of(change(codes[2]), change(codes[0]))).toBe(opened("pässword"));
    expect(read(codes[0] + codes[1])).toBe(opened("pässword"));
  });

  it("says what is wrong, and with which code", async () => {
    const { codes, words } = await make(random, "x");
    const other = await make(random, "y");
    const typo = mistype(random, codes[1], [20]);
    for (const nothing of ["", "hello", words[0].join(" "), codes[0].slice(4)])
      expect(of(nothing)).toBe("Codes begin with SS1:");
    expect(of(codes[0])).toBe(ONE_OF_TWO);
    expect(of(codes[0], spaced(codes[0]))).toBe("1 of 2. Same sheet twice. Add the next code.");
    expect(of(codes[0], codes[0], codes[1])).toBe(opened("x"));
    for (const bad of [typo, codes[1].slice(0, 99), "SS1:", codes[1].toLowerCase(), blot(codes[1], [9])])
      expect([of(codes[0], bad), of(bad, codes[0])]).toEqual([damaged(2), damaged(1)]);
    expect(of(codes[0], typo, codes[2])).toBe(opened("x"));
    expect(of(codes[0], other.codes[1])).toBe("Code 2 is from another backup.");
    expect(of(codes[0], forge(random, codes[1]))).toBe(FALSE);
  });

  it("shows no wrong secret for forged or miscopied codes", async () => {
    const { codes } = await make(random, "the true one", { threshold: 3, shares: 4 });
    for (const part of Object.keys(FORGERIES))
      for (const count of [3, 4]) {
        const given = random.shuffle([forge(random, codes[0], part), ...codes.slice(1, count)]);
        expect(of(...given)).toMatch(/^(A code is false|Code \d (is from another|needs the full))/);
      }
    for (let at = 4; at < 100; at++)
      for (const bad of [mistype(random, codes[0], [at]), replaceAt(codes[0], at, "")])
        expect([damaged(1), opened("the true one")]).toContain(of(bad, codes[1], codes[2]));
  });

  it("opens exactly the kinds of backup whose sheets carry it", () => {
    const whole = vectors.filter(({ dealt }) => dealt);
    const carries = whole.map(({ dealt }) => opensInPocket(parse(dealt.codes[0]).envelope.header));
    expect(new Set(carries).size).toBe(2);
    expect(whole.map(({ dealt }) => of(...dealt.codes))).toEqual(
      whole.map(({ secret }, i) => (carries[i] ? opened(Buffer.from(secret, "hex").toString()) : FULL)),
    );
  });
});

it("the address fits a QR code, and holds nothing that an address bar would cut, change or search for", () => {
  expect(POCKET_READER.length).toBeLessThanOrEqual(QR_CAPACITY);
  expect(POCKET_READER).toMatch(/^data:text\/html,[!"$-~]+$/);
  expect(decodeURIComponent(new URL(POCKET_READER).href)).toBe(decodeURIComponent(POCKET_READER));
});

it("the reader imports nothing from outside its folder", () => {
  const sources = readdirSync("src/pocket").map((name) => readFileSync(`src/pocket/${name}`, "utf8"));
  const from = sources.flatMap((text) =>
    [...text.matchAll(/(?:from|import) ?\(?"(.+?)"/g)].map(([, path]) => path),
  );
  expect(new Set(from.map((path) => path.replace(/\w+\.js$/, "")))).toEqual(new Set(["./"]));
});
