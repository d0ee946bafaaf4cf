import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { WORDS } from "../../src/base/wordlist.js";
import { splitSlip39 } from "../../src/foreign/slip39/split.js";
import { decode, encode } from "../../src/foreign/slip39/mnemonic.js";
import { examine, hex, recover, refusal, seeded, slip39Peer, statuses } from "./helpers.js";

const VECTORS = new URL("../../../shared/slip39/vectors.json", import.meta.url);
const SECRET = seeded("slip39", 16);
const rule = (threshold, shares) => ({ groups: [{ threshold, shares }], groupsNeeded: 1 });
const parse = (mnemonic) => decode(mnemonic.split(" ").map((word) => WORDS.indexOf(word)));
const withWords = (mnemonic, change) => change(mnemonic.split(" ")).join(" ");

/** A share with other fields and a checksum that holds. */
const forged = (mnemonic, fields) =>
  encode({ ...parse(mnemonic), ...fields })
    .map((number) => WORDS[number])
    .join(" ");

describe("the official vectors", () => {
  if (!existsSync(VECTORS)) {
    test.skip("are skipped: ../shared/slip39/vectors.json is absent");
    return;
  }
  const vectors = JSON.parse(readFileSync(VECTORS, "utf8"));
  test("are all there", () => expect(vectors).toHaveLength(45));
  test.each(vectors)("%s", async (name, mnemonics, secret) => {
    const unaided = examine(mnemonics.join("\n"));
    if (secret) {
      expect(hex((await unaided.open("TREZOR")).secret)).toBe(secret);
      expect(mnemonics.map((mnemonic) => forged(mnemonic, {}))).toEqual(mnemonics);
      return;
    }
    expect(examine(mnemonics, { format: "slip39" }).problem).toBeDefined();
    // Nineteen words could be our own, damaged.
    if (name.includes("insufficient length")) expect(unaided).toBeUndefined();
    else expect(unaided.problem).toBeDefined();
  });
});

describe("beside npm slip39", () => {
  const cases = [16, 18, 20, 22, 24, 26, 28, 30, 32].map((length, i) => ({
    secret: seeded(length, length).fill(0, 0, i % 3),
    passphrase: i % 3 ? "a pass ~phrase" : "",
    extendable: i % 2 === 0,
    groupsNeeded: [1, 2, 3][i % 3],
    groups: [
      { threshold: 2 + i, shares: 16 },
      { threshold: 1, shares: 1 },
      { threshold: 3, shares: 3 },
    ].slice(0, i % 3 ? 3 : 1),
  }));
  const quorum = (groups, { groups: rules, groupsNeeded }) =>
    groups.slice(0, groupsNeeded).flatMap((members, i) => members.slice(-rules[i].threshold));

  test("it reads what we write", async () => {
    const jobs = [];
    for (const one of cases) {
      const { groups } = await splitSlip39(one.secret, one);
      expect(parse(groups[0][0]).extendable).toBe(one.extendable);
      jobs.push({ mnemonics: quorum(groups, one), passphrase: one.passphrase });
    }
    expect(slip39Peer(jobs)).toEqual(cases.map((one) => hex(one.secret)));
  });

  test("we read what it writes", async () => {
    const all = [...cases, { ...cases[1], secret: seeded(64, 64) }];
    const backups = slip39Peer(
      all.map((one) => ({
        secret: hex(one.secret),
        passphrase: one.passphrase,
        threshold: one.groupsNeeded,
        groups: one.groups.map(({ threshold, shares }) => [threshold, shares]),
        extendableBackupFlag: Number(one.extendable),
      })),
    );
    for (const [i, one] of all.entries()) {
      const result = await recover(quorum(backups[i], one), { passphrase: one.passphrase });
      expect(result).toMatchObject({ format: "slip39", verified: true, secret: one.secret, text: undefined });
    }
  });
});

describe("reading", () => {
  let id, shares, others;
  beforeAll(async () => {
    ({
      id,
      groups: [shares],
    } = await splitSlip39(SECRET, rule(2, 4)));
    others = shares.map((share) => forged(share, { id: parse(share).id ^ 1 }));
  });

  const numbered = (words) => words.map((word, i) => `${i + 1}. ${word}`);
  test.each(
    Object.entries({
      "amid prose": (words) => `Here is that secret paper ${words.join(" ")} that should work, thank you`,
      "numbered, in capitals": (words) => numbered(words).join("\n").toUpperCase(),
      labelled: (words) => words.map((word, i) => `Word ${i + 1}: ${word}`).join(", "),
      "in two columns": (words) =>
        numbered(words)
          .map((_, i, all) => all[(i >> 1) + (i % 2) * 10])
          .join(" "),
      "cut to four letters": (words) => words.map((word) => word.slice(0, 4)).join(" "),
    }),
  )("words %s", async (_name, layout) => {
    const text = shares
      .slice(0, 2)
      .map((share) => withWords(share, (words) => [layout(words)]))
      .join("\n");
    expect((await recover(text)).secret).toEqual(SECRET);
  });

  test("a share counts once, and progress is told", () => {
    const findings = examine([`Hello\n\n${shares[2]}`, shares[2].toUpperCase()]);
    expect(findings.problem.code).toBe("TOO_FEW_SHARES");
    expect(findings.backup).toEqual({ id, have: 1, threshold: 2, kind: "bytes", passphrase: "optional" });
    expect(findings.shares).toMatchObject([
      { status: "unchecked", inputs: [0, 1], line: 3, index: 3, backup: id },
    ]);
  });

  test("groups tell what each lacks", async () => {
    const groups = [
      { threshold: 2, shares: 3 },
      { threshold: 3, shares: 3 },
      { threshold: 1, shares: 1 },
    ];
    const backup = await splitSlip39(SECRET, { groups, groupsNeeded: 2 });
    const some = [...backup.groups[0], backup.groups[1][0]];
    expect(examine(some).backup).toMatchObject({
      have: 1,
      threshold: 2,
      groups: [
        { name: "1", have: 3, threshold: 2 },
        { name: "2", have: 1, threshold: 3 },
      ],
    });
    expect(examine(backup.groups[1][0]).problem.message).toContain("Group 2 has 1 of its 3 shares.");
    const result = await recover([...some, ...backup.groups[2]]);
    expect(result.secret).toEqual(SECRET);
    expect(statuses(result)).toEqual(["used", "used", "spare", "unchecked", "used"]);
  });

  test("a wrong passphrase gives another secret, and the warnings say so", async () => {
    const result = await recover(shares, { passphrase: "wrong" });
    expect(result.secret).not.toEqual(SECRET);
    expect(result.warnings.join(" ")).toMatch(/another secret with no error.*BIP-39/);
    await expect(result.open("pässword")).rejects.toMatchObject({ code: "BAD_OPTION" });
  });

  test("a wrong word is pointed to, and never mended", () => {
    const property = fc.property(fc.nat(19), fc.integer({ min: 1, max: 1023 }), (at, error) => {
      const damaged = withWords(shares[0], (words) =>
        words.with(at, WORDS[WORDS.indexOf(words[at]) ^ error]),
      );
      expect(examine(damaged).shares).toMatchObject([
        { status: "unreadable", message: expect.stringContaining(`word ${at + 1} is probably wrong`) },
      ]);
      expect(refusal(`${damaged} ${shares[1]}`)).toBe("TOO_FEW_SHARES");
    });
    fc.assert(property, { seed: 39, numRuns: 200 });
  });

  test.each([
    [(words) => words.with(0, "xylophone"), "word 1 is missing, or not in the list"],
    [(words) => words.with(2, "academy"), "word 3 is missing, or not in the list"],
    [(words) => words.with(19, "???"), "word 20 is missing, or not in the list"],
    [(words) => words.with(6, "xx").with(9, "yy"), "words 7 and 10 are not in the list"],
    [(words) => words.toSpliced(2, 1), "word 3 was probably left out"],
    [(words) => words.slice(0, 15), "It has 15 words"],
    [
      (words) => words.map((word, i) => (i === 8 || i === 9 ? WORDS[WORDS.indexOf(word) ^ 1] : word)),
      "more than one",
    ],
  ])("other damage is described (%#)", async (change, fault) => {
    const result = await recover([withWords(shares[0], change), shares[1], shares[2]]);
    expect(result.secret).toEqual(SECRET);
    expect(result.shares[0]).toMatchObject({ status: "unreadable", message: expect.stringContaining(fault) });
  });

  test("a forged share is refused, or named once there is a spare", async () => {
    const fake = forged(shares[0], { value: seeded("fake", 16) });
    expect(refusal([fake, shares[1]])).toBe("SHARES_DISAGREE");
    const result = await recover([fake, shares[1], shares[0], shares[3]]);
    expect(result.secret).toEqual(SECRET);
    expect(statuses(result)).toEqual(["false", "used", "used", "spare"]);
  });

  test("a share that claims to be enough alone is not believed beside the others", () => {
    expect(refusal([forged(shares[0], { threshold: 1 }), shares[1], shares[2]])).toBe("SHARES_DISAGREE");
  });

  test("two secrets under one id are refused", async () => {
    const { groups } = await splitSlip39(seeded("other", 16), rule(2, 4));
    const twins = groups[0].slice(2).map((share) => forged(share, { id: parse(shares[0]).id }));
    expect(refusal([shares[0], shares[1], ...twins])).toBe("SHARES_DISAGREE");
  });

  test("backups are kept apart", () => {
    expect(statuses(examine([others[0], shares[0], shares[1]]))).toEqual(["foreign", "used", "used"]);
    expect(refusal([others[0], shares[1]])).toBe("TOO_FEW_SHARES");
    expect(refusal([...others, ...shares])).toBe("SEVERAL_BACKUPS");
  });

  test("a huge iteration exponent is refused before any work", () => {
    expect(refusal(shares.map((share) => forged(share, { exponent: 15 })))).toBe("COST_TOO_HIGH");
  });

  test("a search among many forged shares ends, and says so", () => {
    const fakes = Array.from({ length: 64 }, (_, i) =>
      forged(shares[0], { threshold: 8, member: i % 16, value: seeded(i, 16) }),
    );
    expect(refusal(fakes)).toBe("SEARCH_LIMIT");
  });
});

describe("writing", () => {
  test.each([0, 14, 17, 34])("a secret of %i bytes is refused", async (length) => {
    await expect(splitSlip39(new Uint8Array(length), rule(2, 3))).rejects.toMatchObject({
      code: "BAD_SECRET",
    });
  });

  test.each([
    rule(1, 2),
    rule(0, 2),
    rule(3, 2),
    rule(2, 17),
    rule(2.5, 3),
    { groups: [], groupsNeeded: 1 },
    { ...rule(2, 3), groupsNeeded: 2 },
    { ...rule(2, 3), passphrase: "é" },
    { ...rule(2, 3), extendable: "no" },
  ])("%j is refused", async (options) => {
    await expect(splitSlip39(SECRET, options)).rejects.toMatchObject({ code: "BAD_OPTION" });
  });

  test("the largest backup reads back", async () => {
    const groups = Array(16).fill({ threshold: 16, shares: 16 });
    const backup = await splitSlip39(seeded("large", 32), { groups, groupsNeeded: 16 });
    expect(new Set(backup.groups.flat()).size).toBe(256);
    expect((await recover(backup.groups.flat().join(" "))).secret).toEqual(seeded("large", 32));
  });
});
