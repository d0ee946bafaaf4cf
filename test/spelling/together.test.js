// Codes that plain mending cannot read: wrong case, slips in groups, lost lines, and gaps that others fill.
import { describe, expect, it } from "vitest";
import { mendedCopies } from "../../src/backup/copies.js";
import { enoughTyped, mayGoOn } from "../../src/backup/entering.js";
import { examine } from "../../src/backup/examine.js";
import { check, recover } from "../../src/index.js";
import { codeGroups } from "../../src/spelling/code.js";
import { findCodes } from "../../src/spelling/find-codes.js";
import { MENDABLE, mends, printed, range, withoutLines } from "../support/mending.js";
import { seeded } from "../support/random.js";
import { blot, make, mistype, parse, refusal, replaceAt, statuses } from "../support/shares.js";

const random = seeded(120);
const { codes, words, id } = await make(random, "correct horse");
const [whole, code] = codes;
const three = await make(random, "three", { threshold: 3, shares: 5 });
const other = await make(random, "other");

const GROUPS = { groups: [{ name: "family", threshold: 2, shares: 3 }] };
const copiesOf = async (texts) => mendedCopies(await examine(texts, {})).map((copy) => copy?.join(""));
const places = ({ repaired }, kind) => repaired.filter((one) => one.kind === kind).map((one) => one.position);
const withGroups = (changes) => codeGroups(code).map((group, i) => changes[i + 1]?.(group) ?? group);

describe.each(Object.keys(MENDABLE))("%s", (kind) => {
  it("is mended in a default backup", async () => {
    for (let number = 0; number < 5; number++) expect(await mends(kind, number), number).toBe("right secret");
  });

  it("is mended in longer codes", async () => {
    for (const length of [40, 300]) expect(await mends(kind, length, length), length).toBe("right secret");
  });

  // With groups the point lies in the second line, which those kinds damage.
  if (/^(only|30)/.test(kind)) return;
  it("is mended with groups", async () => {
    expect(await mends(kind, 1, 16, GROUPS)).toBe("right secret");
  });
});

describe("a code on its own", () => {
  it("in the wrong case is whole, and its report says so in one sentence", async () => {
    const small = code.toLowerCase();
    const [share] = (await check(small)).shares;
    expect(share.message).toBe(`Share 2 (backup ${id}) can be read. Mended: capitals and small letters.`);
    const changed = range(1, 120).filter((place) => small[place - 1] !== code[place - 1]);
    expect([share.completed, places(share, "wrong")]).toEqual([undefined, changed]);
    expect(await copiesOf([small])).toEqual([code]);
  });

  it("in the wrong case may have a wrong, dropped or doubled character too", async () => {
    const small = code.toLowerCase();
    for (const at of [7, 50, 111])
      for (const typed of [small[at] === "7" ? "8" : "7", "", small[at].repeat(2)])
        expect(await copiesOf([replaceAt(small, at, typed)]), `${at} ${typed}`).toEqual([code]);
  });

  it("in the wrong case may have I and l for 1", async () => {
    const ones = (await Promise.all(range(0, 9).map(() => make(random, "x")))).map((one) => one.codes[0]);
    for (const one of ones) {
      const typed = `SS1:${one.slice(4).replaceAll("1", "l")}`;
      expect(await copiesOf([typed.toUpperCase()])).toEqual([one]);
      expect(await copiesOf([typed.replaceAll("l", "I").toLowerCase()])).toEqual([one]);
    }
  });

  it("in the wrong case is read even when other text has used the search up", () => {
    expect(findCodes(code.toLowerCase(), { left: -1 }).map(({ content }) => content)).toEqual([parse(code)]);
  });

  it("in groups is told which characters slipped, in up to five of them", async () => {
    const drop = (group) => group.slice(1);
    const add = (group) => `${group}$`;
    const [share] = (await check(withGroups({ 3: drop, 9: add, 14: drop, 20: add, 26: drop }).join(" ")))
      .shares;
    expect([places(share, "missing"), places(share, "extra")]).toEqual([
      [9, 53, 101],
      [37, 81],
    ]);
  });

  it("in groups may have any number of characters that were seen twice", async () => {
    const twice = (group) => group + group[3].toLowerCase();
    const changes = Object.fromEntries(range(3, 20).map((at) => [at, twice]));
    expect(await copiesOf([withGroups(changes).join(" ")])).toEqual([code]);
  });

  it("in groups may also lose and gain spaces", async () => {
    const text = withGroups({
      4: () => "",
      5: (group) => codeGroups(code)[3] + group.slice(1),
      12: () => "0",
    });
    expect(await copiesOf([text.join(" ").replace(/ (..)(..) (\S+ \S+)$/, " $1 $2 $3")])).toEqual([code]);
  });
});

describe("a share that was completed from another", () => {
  it.each([0, 1, 2])("is told that it lacks line %i, and gets its full code", async (line) => {
    const texts = [whole, withoutLines(code, line)];
    const { recoverable, shares } = await check(texts);
    expect([recoverable, shares[0].completed, shares[1].completed]).toEqual([true, undefined, true]);
    expect(shares[1].repaired).toEqual(
      range(40 * line + 1, 40).map((position) => ({ position, kind: "missing" })),
    );
    expect(shares[1].message).toMatch(
      new RegExp(`not whole.*characters ${40 * line + 1} to ${40 * line + 40} \\(missing\\)`),
    );
    expect(await copiesOf(texts)).toEqual([undefined, code]);
  });

  it("needs 31 characters and no fewer, or with groups 74", async () => {
    const grouped = await make(random, "x", GROUPS);
    for (const [[first, second], count] of [
      [codes, 31],
      [grouped.codes, 74],
    ]) {
      expect(statuses(await check([first, second.slice(0, count)]))).toEqual(["used", "used"]);
      expect(statuses(await check([first, second.slice(0, count - 1)]))).toEqual(["unchecked", "unreadable"]);
    }
  });

  it("may be in the wrong case at a length at which that cannot be solved alone", async () => {
    const long = (await make(random, random.bytes(2000))).codes;
    expect(await copiesOf([long[0], long[1].toLowerCase()])).toEqual([undefined, long[1]]);
  });

  it("may be ruined past its start, as the tag judges that", async () => {
    const ruined = mistype(random, code, random.places(50, 32, 120));
    expect(statuses(await recover([whole, ruined]))).toEqual(["used", "used"]);
  });

  it("gets no full code while nothing has checked it", async () => {
    const texts = [three.codes[0], mistype(random, three.codes[1].slice(0, 40), [20])];
    const { shares, backup } = await check(texts);
    expect([backup.have, shares[1].status, shares[1].completed]).toEqual([2, "unchecked", true]);
    expect(shares[1].message).toContain("not whole");
    expect(await copiesOf(texts)).toEqual([undefined, undefined]);
  });

  it("counts beside other parts and words", async () => {
    const texts = [three.codes[0].slice(0, 40), three.words[1].join(" "), three.codes[4].toLowerCase()];
    expect((await recover(texts)).text).toBe("three");
    expect((await recover([withoutLines(three.codes[2], 0), ...texts.slice(1)])).text).toBe("three");
  });

  it("is not run together with the end of another holder's code after an empty line", async () => {
    const parts = [three.codes[0], withoutLines(three.codes[1], 1, 2), withoutLines(three.codes[2], 0)];
    expect((await recover(parts.join("\n\n"))).text).toBe("three");
  });

  it("is whole once its whole code is given too", async () => {
    const { shares } = await check([whole, code.slice(0, 40), code]);
    expect(shares[1]).toMatchObject({ inputs: [1, 2], repaired: [] });
    expect(shares[1].completed).toBeUndefined();
  });

  it("is said of both where two fill each other's gaps, even gaps that overlap", async () => {
    const texts = [replaceAt(whole, 35, "", 30), replaceAt(code, 57, "??", 30)];
    expect((await check(texts)).shares.map((share) => share.completed)).toEqual([true, true]);
    expect(await copiesOf(texts)).toEqual([whole, code]);
  });

  it("is said of both where one has lost its middle line, and the other another", async () => {
    for (const lines of [
      [0, 1],
      [1, 2],
    ]) {
      const texts = [whole, code].map((one, i) => withoutLines(one, lines[i]));
      expect(await copiesOf(texts), `${lines}`).toEqual([whole, code]);
    }
  });

  it("may take its gaps from two others", async () => {
    const gaps = [range(31, 42), range(52, 42), [...range(31, 21), ...range(73, 21)]];
    expect((await recover(gaps.map((gap, i) => blot(three.codes[i], gap)))).text).toBe("three");
  });
});

describe("a part that does not fit", () => {
  const miscopied = mistype(random, code.slice(0, 40), [20]);

  it("is not called false without saying that it may be of another backup", async () => {
    for (const part of [miscopied, other.codes[1].slice(0, 40), other.words[1].join(" ")]) {
      const result = await recover([whole, codes[2], part]);
      expect(result.shares[2].message).toMatch(/belongs? to another backup/);
      expect(result.warnings).toEqual([expect.stringContaining(id)]);
    }
    expect((await refusal(recover([whole, miscopied]))).hint).toContain("be of another backup");
  });

  it("casts no doubt on a whole code where it is plainly damaged", async () => {
    const error = await refusal(recover([whole, mistype(random, code, [20, ...range(95, 25)])]));
    expect([error.code, statuses(error)]).toEqual(["TOO_FEW_SHARES", ["unchecked", "unreadable"]]);
  });
});

describe("a code that still fails is told", () => {
  const answer = async (...texts) => (await check(texts)).shares.at(-1).message;

  it("how much is missing", async () => {
    expect(await answer(`${withoutLines(code, 1)}\nThat is all that I have.`)).toMatch(
      /It has 80 characters, and needs at least 120\. Type one \?.*17 words/,
    );
  });

  it("which groups look wrong", async () => {
    const changes = Object.fromEntries(
      [3, 7, 11, 15, 19, 23, 27].map((at) => [at, (group) => group.slice(1)]),
    );
    expect(await answer(withGroups(changes).join(" "))).toContain(
      "look again at groups 3, 7, 11, 15, 19, 23",
    );
  });

  it("beside a whole code, where its fault must be, and that its start or words will do", async () => {
    expect(await answer(whole, mistype(random, code, [20, 61, ...range(95, 25)]))).toMatch(
      /groups 3 to 8 and 16\. Give its 17 words instead, or just its first 32 characters/,
    );
  });

  it("that its start is missing", async () => {
    expect(await answer(withoutLines(code, 0))).toContain("Its start is missing. It has 80 characters");
    expect(await answer(whole, withoutLines(code, 0, 2))).toContain(
      "Its start is missing. It has 40 characters",
    );
  });
});

describe("while someone types", () => {
  it("the last share that is needed is enough as soon as the tag confirms it", async () => {
    const typed = (count, text = code) => enoughTyped([whole], printed(text.slice(0, count)));
    expect(await Promise.all([4, 30, 31, 32, 45, 120].map((count) => typed(count)))).toEqual([
      false,
      false,
      true,
      true,
      true,
      true,
    ]);
    for (const text of [whole, other.codes[1], mistype(random, code, [20])])
      expect(await typed(40, text)).toBe(false);
    expect(await enoughTyped([whole], words[1].join(" "))).toBe(true);
    expect(await enoughTyped([], code)).toBe(false);
  });

  it("an earlier one is enough only once its checksum holds", async () => {
    const typed = (count) => enoughTyped([three.codes[0]], three.codes[1].slice(0, count));
    expect(await Promise.all([40, 90, 104].map(typed))).toEqual([false, false, true]);
  });

  it("a copy without its first line goes on after its second", async () => {
    expect(await mayGoOn(withoutLines(code, 0, 2), {}, [whole])).toBe(true);
    expect(await mayGoOn(withoutLines(code, 0), {}, [whole])).toBe(false);
  });
});
