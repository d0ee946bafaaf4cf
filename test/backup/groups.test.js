import { describe, expect, it } from "vitest";
import { ruleFact } from "../../src/backup/rules.js";
import { say } from "../../src/language/say.js";
import { check, recover, reissue, split } from "../../src/index.js";
import { mod } from "../../src/math/field.js";
import { shareToBytes } from "../../src/scheme/layout.js";
import { bytesToCode } from "../../src/spelling/code.js";
import { seeded } from "../support/random.js";
import { forge, make, parse, refusal, rewrite, statuses } from "../support/shares.js";

const random = seeded(10);
const group = (name, threshold, shares) => ({ name, threshold, shares });
const shift = (code, by) => rewrite(code, ({ point }) => (point.y = mod(point.y + BigInt(by))));

describe("groups", async () => {
  const groups = [group("family", 2, 4), group("lawyer", 1, 2), group("друзья", 3, 6)];
  const { id, codes, words } = await make(random, "grouped", { groups, groupsNeeded: 2 });
  const [family, lawyer, friends] = [codes.slice(0, 4), codes.slice(4, 6), codes.slice(6)];

  it("open exactly when the rule is met", async () => {
    for (let trial = 0; trial < 300; trial++) {
      const chosen = [family, lawyer, friends].map((members) => members.filter(() => random.below(5) < 2));
      const met = chosen.filter((members, i) => members.length >= groups[i].threshold).length >= 2;
      const result = await check(random.shuffle(chosen.flat()));
      expect(result.recoverable).toBe(met);
      expect(statuses(result).filter((status) => !["used", "spare", "unchecked"].includes(status))).toEqual(
        [],
      );
    }
  });

  it("come out group by group, and use no more than they need", async () => {
    const { shares } = await split("x", { groups: [group("b", 2, 2), group("a", 1, 1)] });
    expect(shares.map((share) => `${share.group} ${share.index}`)).toEqual(["b 1", "b 2", "a 1"]);
    expect(statuses(await recover([...family.slice(1), ...friends.slice(2)]))).toEqual([
      "used",
      "used",
      "spare",
      "used",
      "used",
      "used",
      "spare",
    ]);
    expect(statuses(await recover([family[0], family[1], lawyer[0], friends[0]]))).toEqual([
      "used",
      "used",
      "used",
      "unchecked",
    ]);
    expect(statuses(await recover(codes)).slice(6)).toEqual(Array(6).fill("spare"));
  });

  it("tell progress by group", async () => {
    const error = await refusal(recover([lawyer[1], friends[3]]));
    expect(error.message).toBe(
      `Not enough shares yet: you have 1 of the 2 groups needed for backup ${id}. Group "family" has 0 of 2, and lacks 2 shares. Group "lawyer" is complete. Group "друзья" has 1 of 3, and lacks 2 shares.`,
    );
  });

  it("recover from one code and the others' words", async () => {
    expect((await recover([lawyer[0], ...words.slice(8, 11).map((one) => one.join(" "))])).text).toBe(
      "grouped",
    );
  });

  it("go up to 16 groups of 16", async () => {
    const largest = await make(random, "largest", {
      groups: Array.from({ length: 16 }, (_, i) => group(`g${i}`, 16, 16)),
    });
    expect((await recover(largest.codes)).text).toBe("largest");
  });

  it.each([
    [{ groups: [group("a", 2, 3), group("b", 1, 1)], groupsNeeded: 1 }, "alone"],
    [{ groups: [group("a", 1, 3)] }, "alone"],
    [{ groups: [] }, "1 to 16 groups"],
    [{ groups: Array.from({ length: 17 }, (_, i) => group(`g${i}`, 1, 1)) }, "1 to 16 groups"],
    [{ groups: [group("a", 2, 17)] }, "1 to 16 shares"],
    [{ groups: [group("a", 3, 2)] }, "from 1 to 2"],
    [{ groups: [group("a", 2, 2)], groupsNeeded: 2 }, "from 1 to 1"],
    [{ groups: [group("a", 2, 2), group("a ", 2, 2)] }, "Two groups"],
    [{ groups: [group(" ", 2, 2)] }, "a name"],
    [{ groups: [group("é".repeat(33), 2, 2)] }, "a name"],
    [{ groups: [group("a\x1b[2J", 2, 2)] }, "control"],
    [{ groups: [group("a", 2, 2)], threshold: 2 }, "its own"],
    [{ groups: [null] }, "list"],
    [{ groupsNeeded: 2 }, "no groups"],
  ])("refuse a bad rule, case %#", async (options, cause) => {
    expect(await refusal(split("x", options))).toMatchObject({
      code: "BAD_OPTION",
      message: expect.stringContaining(cause),
    });
  });

  it.each([
    ["a group beyond the last", (bytes, at) => (bytes[at] = 0x30)],
    ["header padding that is not zero", (bytes, at) => (bytes[at - 1] = 1)],
    ["a name that is not UTF-8", (bytes) => (bytes[6] = 0xff)],
  ])("call a share with %s false", async (_, change) => {
    const share = parse(family[0]);
    const bytes = shareToBytes(share, 4);
    change(bytes, share.envelope.headerBytes.length);
    expect(statuses(await check(bytesToCode(bytes)))).toEqual(["false"]);
  });

  it("name a false member where that is settled", async () => {
    expect(statuses(await recover([forge(random, lawyer[0]), lawyer[1], family[0], family[1]]))).toEqual([
      "false",
      "used",
      "used",
      "used",
    ]);
    expect(statuses(await recover([forge(random, family[0]), family[1], family[2], lawyer[0]]))).toEqual([
      "false",
      "used",
      "used",
      "used",
    ]);
    const two = [forge(random, friends[0]), forge(random, friends[1]), ...friends.slice(2), lawyer[0]];
    expect(statuses(await recover(two))).toEqual(["false", "false", "used", "used", "used", "spare", "used"]);
  });

  it("accuse no one where members move their points together", async () => {
    // Friends 1 and 2 add x - 3, which keeps the group's value and friend 3's point, to frame friend 4.
    const framed = await recover([
      shift(friends[0], -2),
      shift(friends[1], -1),
      friends[2],
      friends[3],
      lawyer[0],
    ]);
    expect([framed.text, statuses(framed)]).toEqual(["grouped", [...Array(4).fill("disputed"), "used"]]);
    expect(framed.warnings).toEqual([expect.stringContaining("disagree")]);

    const rivals = [shift(family[0], 5), shift(family[1], 5), family[2], family[3], lawyer[0]];
    expect(statuses(await recover(rivals))).toEqual([...Array(4).fill("disputed"), "used"]);
    expect((await refusal(reissue(rivals, { group: "family", index: 1 }))).code).toBe("SHARES_DISAGREE");
  });

  it("accuse no one in a group that is too small to settle it", async () => {
    const others = [lawyer[0], ...friends.slice(0, 3)];
    expect(statuses(await recover([forge(random, family[0]), family[1], ...others])).slice(0, 2)).toEqual([
      "disputed",
      "disputed",
    ]);
    expect(statuses(await recover([forge(random, family[0]), family[0], ...others])).slice(0, 2)).toEqual([
      "disputed",
      "disputed",
    ]);
    expect((await refusal(recover([forge(random, family[0]), family[1], lawyer[0]]))).code).toBe(
      "SHARES_DISAGREE",
    );
  });

  it("are said back in a plain sentence", () => {
    const ruleSentence = (rule) => say(ruleFact(rule));
    const [a, b, c] = [group("a", 2, 3), group("b", 1, 1), group("c", 2, 2)];
    expect(ruleSentence({ threshold: 2, shares: 2, groups: [a, b] })).toContain(
      'any 2 of 3 shares of "a" and the one share of "b".',
    );
    expect(ruleSentence({ threshold: 1, shares: 2, groups: [a, c] })).toContain('"a" or both shares of "c".');
    expect(ruleSentence({ threshold: 2, shares: 3, groups: [a, b, c] })).toContain("any 2 of these: ");
  });
});
