import { describe, expect, it } from "vitest";
import { check, recover } from "../../src/index.js";
import { ReedSolomon } from "../../src/math/reed-solomon.js";
import { ALPHABET } from "../../src/spelling/alphabet.js";
import { codeGroups } from "../../src/spelling/code.js";
import { findCodes } from "../../src/spelling/find-codes.js";
import { findWords } from "../../src/spelling/find-words.js";
import { readOwnCode } from "../../src/spelling/find.js";
import { pointToWords } from "../../src/spelling/words.js";
import { seeded } from "../support/random.js";
import { blot, make, mistype, parse, refusal, replaceAt, spaced, statuses } from "../support/shares.js";

const random = seeded(77);
const { codes, words } = await make(random, "edge");
const [code] = codes;
const ruined = mistype(random, code, random.places(40, 4, 120));
const seen = async (text) => statuses(await check(text));
const repairs = async (text) => (await recover([text, codes[1]])).shares[0].repaired;

/** The code with one data symbol changed, and check symbols that agree with the change. */
function recoded(original, at, mask) {
  const body = Array.from(original.slice(4), (char) => ALPHABET.indexOf(char));
  const blocks = Math.ceil(body.length / 63);
  const data = body.length - 10 * blocks;
  body[data + at] ^= mask;
  for (let first = data; first < data + blocks; first++) {
    const checks = new ReedSolomon(0b1000011, 10).encode(body, first % blocks, data, blocks);
    checks.forEach((symbol, row) => (body[first + row * blocks] = symbol));
  }
  return `SS1:${body.map((symbol) => ALPHABET[symbol]).join("")}`;
}

describe("a code", () => {
  it("needs all of its checksum, however good its check symbols", async () => {
    expect(recoded(code, -1, 0)).toBe(code);
    for (const at of [-1, -2, -3, -4, -5, -30])
      expect(await seen(recoded(code, at, 1))).toEqual(["unreadable"]);
  });

  it("needs its spare bits to be zero", async () => {
    const [longer] = (await make(random, random.bytes(40))).codes;
    for (const mask of [1, 2]) expect(await seen(recoded(longer, -1, mask))).toEqual(["unreadable"]);
  });

  it("tells its holder of a mistake in any check symbol", async () => {
    for (let at = 100; at < 120; at++)
      expect(await repairs(mistype(random, code, [at]))).toEqual([{ position: at + 1, kind: "wrong" }]);
  });

  it("is read whole with no search at all, and mended once the search is used up", () => {
    const read = (text) => findCodes(text, { left: -1 }).map(({ content }) => content);
    for (const text of [code, `It is ${code}.`, spaced(code), blot(code, [9, 10])])
      expect(read(text)).toEqual([parse(code)]);
    expect(read(replaceAt(code, 50, ""))).toEqual(["unreadable"]);
  });

  it("costs the search nothing where it is mended at once, and something where it is not", () => {
    const cost = (text) => {
      const meter = { left: 10_000 };
      findCodes(text, meter);
      return 10_000 - meter.left;
    };
    expect(cost(blot(code, [9]))).toBe(0);
    for (const text of [ruined, `x${ruined.slice(1)}`]) expect(cost(text)).toBeGreaterThan(100);
  });

  it("takes any one mark between its groups with no repair", async () => {
    for (const mark of "-_.,;/\\>*`\"'") expect(await repairs(codeGroups(code).join(mark)), mark).toEqual([]);
    expect(codeGroups("SS1:abcdef")).toEqual(["SS1:", "abcd", "ef"]);
  });

  it("in groups of any sort keeps all of its power to be mended", async () => {
    const strays = [9, 30, 51, 72, 93].reduce((text, at) => replaceAt(text, at, "$"), code);
    for (const mark of "- ")
      expect((await repairs(codeGroups(strays).join(mark))).map(({ position }) => position)).toEqual([
        10, 31, 52, 73, 94,
      ]);
    expect(await repairs(codeGroups(code).join(")("))).toEqual([]);
  });

  it("is read in the way that needs the fewest repairs", async () => {
    expect(await repairs(replaceAt(code, 118, "$", 0))).toEqual([]);
    expect(await repairs(replaceAt(code, 116, "-"))).toEqual([{ position: 117, kind: "missing" }]);
  });

  it("that is ruined, and whose prefix is too, is still told from other text", async () => {
    const body = `@#%&${ruined.slice(8)}`;
    expect(await seen(`xyzw${body}`)).toEqual(["unreadable"]);
    for (const text of [
      ALPHABET.repeat(3),
      `xyzw${body.replace(/[@#%&]/g, "A")}`,
      body.replace(/.{5}/g, "$&$$"),
    ])
      expect(await seen(text), text).toEqual([]);
  });

  it("with no prefix is told that its first four are missing", async () => {
    expect(await repairs(code.slice(4))).toEqual(
      [1, 2, 3, 4].map((position) => ({ position, kind: "missing" })),
    );
  });

  it("is told from a mention of its prefix, even when little is left of it", async () => {
    for (const text of [
      code.slice(0, 12),
      `Mine: ${spaced(code.slice(0, 24))}`,
      `x${ruined}`,
      `xS${ruined.slice(2)}`,
    ])
      expect(await seen(text), text).toEqual(["unreadable"]);
    for (const text of [
      "It begins with SS1: and then goes on for three lines",
      'Drop "SS1:".',
      "SS1: 40",
      "CLASS1:A",
    ])
      expect(await seen(text), text).toEqual([]);
  });

  it("of a later version is known by its prefix, wherever it stands", async () => {
    for (const digit of "29") {
      const error = await refusal(recover(`Here it is.\nSS${digit}:${ruined.slice(4)}`));
      expect(error.code).toBe("LATER_VERSION");
    }
  });

  it("is our own only exactly as we write it", () => {
    expect(readOwnCode(code)).toEqual(parse(code));
    for (const text of [blot(code, [9]), `${code} ${codes[1]}`, ruined, "", words[0].join(" ")])
      expect(readOwnCode(text)).toBeUndefined();
  });
});

describe("words", () => {
  const [one] = words;

  it("that are past repair are reported as words, with no repair", async () => {
    const asked = one.map((word, i) => ([1, 4, 7, 10, 13].includes(i) ? "?" : word));
    const { shares } = await check(`${codes[1]}\n${asked.join(" ")}`);
    expect(shares[1]).toMatchObject({ spelling: "words", status: "unreadable", line: 2, repaired: [] });
  });

  it("are put in order by their numbers, as a page that runs right to left gives its columns", async () => {
    const cells = words[0].map((word, i) => `${i + 1}. ${word}`);
    const order = [6, 12, 5, 11, 4, 10, 3, 9, 2, 8, 1, 7, 17, 16, 15, 14, 13];
    const { shares } = await check(order.map((number) => cells[number - 1]).join("\n"));
    expect(shares).toMatchObject([{ index: 1, repaired: [] }]);
  });

  it("are read in their order where their numbers are wrong", async () => {
    const numbered = one.map((word, i) => `${i < 9 ? i + 1 : i - 8}. ${word}`);
    expect(await repairs(numbered.join("\n"))).toEqual([]);
  });

  it("take up the text from their first letter to their last", () => {
    const text = `So: ${one.join(" ")}!`;
    expect(findWords(text, 0, text.length, { left: 100 })).toMatchObject([
      { start: 4, end: text.length - 1 },
    ]);
  });

  it("count where only their first four letters are right, or where a ? is among those", async () => {
    const long = one.findIndex((word) => word.length > 5);
    expect(await repairs(one.map((word) => `${word}x`).join(" "))).toEqual([]);
    expect(await repairs(one.with(long, replaceAt(one[long], 3, "?")).join(" "))).toEqual([
      { position: long + 1, kind: "unreadable" },
    ]);
  });

  it("are not made up from prose that stands in for three of them", async () => {
    const guessed = (places) => one.map((word, i) => (places.includes(i) ? "zzzz" : word)).join(" ");
    expect(await repairs(guessed([3, 7, 11]))).toHaveLength(3);
    for (const text of [guessed([0, 7, 11]), `so ${guessed([3, 7, 11])} so`])
      expect(await seen(text), text).toEqual(["unreadable"]);
  });

  it("are found after an unreadable code, and reported in their place", async () => {
    const { shares } = await recover([one.join(" "), ruined, words[2].join(" "), codes[1]].join("\n\n"));
    expect(shares.map(({ spelling, index, line }) => [spelling, index, line])).toEqual([
      ["words", 1, 1],
      ["code", undefined, 3],
      ["words", 3, 5],
      ["code", 2, 7],
    ]);
  });

  it("are no longer looked for once the search is used up", () => {
    const text = one.join(" ");
    expect([100, 0].map((left) => findWords(text, 0, text.length, { left }).length)).toEqual([1, 0]);
  });

  it("that name a group are not of a backup without groups", async () => {
    const moved = pointToWords({ ...parse(code).point, group: 1 }).join(" ");
    expect((await check([moved, codes[1]])).recoverable).toBe(false);
    expect(statuses(await recover([moved, code, codes[1]]))).toEqual(["false", "used", "used"]);
  });

  it("of two groups are two shares, even with the same point", async () => {
    const both = [0, 1].map((group) => pointToWords({ ...parse(code).point, group }).join(" "));
    expect(await seen(both)).toEqual(["unchecked", "unchecked"]);
  });
});
