import { describe, expect, it } from "vitest";
import { check, recover } from "../../src/index.js";
import { combine } from "../../src/scheme/combine.js";
import { shareToBytes } from "../../src/scheme/layout.js";
import { Budget } from "../../src/scheme/search.js";
import { bytesToCode } from "../../src/spelling/code.js";
import { seeded } from "../support/random.js";
import { forge, FORGERIES, make, parse, refusal, replaceAt, rewrite, statuses } from "../support/shares.js";

const random = seeded(4);
const a = await make(random, "secret A", { shares: 5 });
const b = await make(random, "secret B");

const withBytes = (code, change) => {
  const bytes = shareToBytes(parse(code), 4);
  change(bytes);
  return bytesToCode(bytes);
};

describe.each(Object.keys(FORGERIES))("a share with a wrong %s", (part) => {
  const forged = forge(random, a.codes[0], part);

  it("is named wherever it stands, and the rest recover", async () => {
    for (const at of [0, 1, 2]) {
      const result = await recover(a.codes.slice(1, 3).toSpliced(at, 0, forged));
      expect([result.text, statuses(result)]).toEqual([
        "secret A",
        ["used", "used"].toSpliced(at, 0, "false"),
      ]);
      expect(result.shares[at].message).toContain("Share 1 is false");
    }
  });

  it("is told from the true share of the same number", async () => {
    expect(statuses(await recover([forged, a.codes[0], a.codes[1]]))).toEqual(["false", "used", "used"]);
  });

  it("among exactly k, asks for one more", async () => {
    for (const pair of [
      [forged, a.codes[1]],
      [a.codes[1], forged],
      [forged, a.codes[0]],
    ]) {
      const error = await refusal(recover(pair));
      expect([error.code, statuses(error)]).toEqual(["SHARES_DISAGREE", ["disputed", "disputed"]]);
      expect(error.message).toContain("one is false, and one more share will tell which");
    }
  });
});

describe("verdicts", () => {
  it("tell used from spare, and where each stood", async () => {
    const { shares } = await recover([`hello\n\n${a.codes[4]}\n${a.codes[0]}`, "nothing", `\n${a.codes[2]}`]);
    expect(shares).toMatchObject([
      { status: "used", index: 5, inputs: [0], line: 3, backup: a.id },
      { status: "used", index: 1, inputs: [0], line: 4 },
      { status: "spare", index: 3, inputs: [2], line: 2 },
    ]);
  });

  it("count a share once, however it is given", async () => {
    const error = await refusal(
      recover([a.codes[0], a.words[0].join(" "), replaceAt(a.codes[0], 50, "?"), a.codes[0]]),
    );
    expect(error.message).toContain(`you have 1 of the 2 needed for backup ${a.id}`);
    expect(error.shares).toMatchObject([
      { status: "unchecked", inputs: [0, 1, 2, 3], repaired: [{ position: 51 }] },
    ]);
  });

  it("name a share of another backup", async () => {
    const result = await recover([b.codes[0], a.codes[0], a.codes[1]]);
    expect([result.text, result.backup.id, statuses(result)]).toEqual([
      "secret A",
      a.id,
      ["foreign", "used", "used"],
    ]);
    expect(result.shares[0].message).toContain(`another backup: ${b.id}, not ${a.id}`);

    const error = await refusal(recover([a.codes[0], b.codes[1], b.words[1].join(" ")]));
    expect([error.code, statuses(error)]).toEqual(["TOO_FEW_SHARES", ["unchecked", "foreign"]]);
    for (const { id } of [a, b]) expect(error.message).toContain(`1 of the 2 needed for backup ${id}`);
  });

  it("speak of the backup that is furthest along", async () => {
    const c = await make(random, "secret C", { threshold: 5, shares: 5 });
    expect((await check([a.codes[0], ...c.codes.slice(2)])).backup).toMatchObject({ id: c.id, have: 3 });
    expect((await check([...c.codes.slice(3), a.codes[0]])).backup).toMatchObject({ id: a.id, have: 1 });
    const outvoted = await check([
      rewrite(c.codes[0], ({ envelope }) => (envelope.header.threshold = 2)),
      c.codes[1],
      c.codes[2],
    ]);
    expect([outvoted.problem.code, outvoted.backup.threshold, statuses(outvoted)]).toEqual([
      "TOO_FEW_SHARES",
      5,
      Array(3).fill("disputed"),
    ]);
    expect(statuses(await check([c.codes[0], forge(random, c.codes[0]), c.codes[1]]))).toEqual([
      "disputed",
      "disputed",
      "unchecked",
    ]);
  });

  it("refuse two complete backups, and name both", async () => {
    const error = await refusal(recover([a.codes[0], b.codes[0], b.words[2].join(" "), a.codes[1]]));
    expect([error.code, statuses(error)]).toEqual(["SEVERAL_BACKUPS", Array(4).fill("unchecked")]);
    for (const { id } of [a, b]) expect(error.message).toContain(id);
  });

  it("find k true shares among many more false ones", async () => {
    const { codes } = await make(random, "needle", { threshold: 3, shares: 14 });
    const result = await recover(
      codes.map((code, i) => ([2, 9, 13].includes(i) ? code : forge(random, code))),
    );
    expect(result.shares.filter(({ status }) => status !== "false").map(({ index }) => index)).toEqual([
      3, 10, 14,
    ]);
  });

  it("name all 60 false shares among 128 of 255", async () => {
    const { codes } = await make(random, "many", { threshold: 128, shares: 255 });
    const places = random.places(60, 0, 255);
    const result = await recover([
      ...codes.map((code, i) => (places.includes(i) ? forge(random, code) : code)),
      forge(random, codes[places[0]]),
    ]);
    expect(result.text).toBe("many");
    expect(result.shares.flatMap(({ status }, i) => (status === "false" ? [i] : []))).toEqual([
      ...places,
      255,
    ]);
  });

  it("say so where the search reaches its budget", async () => {
    const { codes } = await make(random, "lost", { threshold: 30, shares: 60 });
    const error = await refusal(recover(codes.map((code, i) => (i % 3 ? code : forge(random, code)))));
    expect([error.code, error.message]).toEqual(["SEARCH_LIMIT", expect.stringContaining("budget")]);
  });

  it("charge the budget for each guess and each tag", () => {
    const held = [forge(random, a.codes[0]), forge(random, a.codes[1]), a.codes[2], a.codes[3]].map(parse);
    expect([0, 300, 5000].map((units) => combine(held, new Budget(units)).state)).toEqual([
      "exhausted",
      "exhausted",
      "solved",
    ]);
  });

  it.each([
    ["threshold 1", (bytes) => (bytes[1] = 1)],
    ["a threshold above the shares", (bytes) => (bytes[1] = 6)],
    ["x = 0", (bytes) => (bytes[3] = 0)],
    ["y = p", (bytes) => (bytes.fill(255, 4, 19)[19] = 256 - 159)],
    ["version 0", (bytes) => (bytes[0] = 0)],
    ["an unknown kind", (bytes) => (bytes[0] |= 3)],
    ["a passphrase with no room for it", (bytes) => (bytes[0] |= 4)],
    ["groups with no room for them", (bytes) => (bytes[0] |= 8)],
    ["a list of groups that runs past its end", (bytes) => bytes.set([0x18, 1, 16, 2, 2, 63])],
  ])("call a share with %s false, with nothing beside it", async (_, change) => {
    expect(statuses(await check(withBytes(a.codes[0], change)))).toEqual(["false"]);
  });

  it("say when a share is of a later version", async () => {
    for (const later of [
      withBytes(a.codes[0], (bytes) => (bytes[0] = 0x20)),
      `SS2:${[...a.codes[0].slice(4)].reverse().join("")}`,
    ]) {
      expect((await refusal(recover(later))).code).toBe("LATER_VERSION");
      const result = await recover([later, a.codes[1], a.codes[2]]);
      expect([result.text, result.shares[0].message]).toEqual([
        "secret A",
        expect.stringContaining("later version"),
      ]);
    }
  });
});
