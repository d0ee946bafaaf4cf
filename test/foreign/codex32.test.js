import { describe, expect, test } from "vitest";
import { check, recover as libraryRecover } from "../../src/index.js";
import { BECH32, codex32Split, codex32String } from "../support/marked-dealers.js";
import { seeded } from "../support/random.js";
import { examine, hex, LAYOUTS, recover, refusal, statuses } from "./helpers.js";
import { invalid, valid } from "./published/codex32.js";
import { choose } from "./vectors.js";

const random = seeded(93);
const SEED = random.bytes(16);
const SHARES = codex32Split(random, SEED, 2, 5);
const changed = (share, places, to = (char) => random.pick(BECH32.replace(char, ""))) =>
  [...share].map((char, at) => (places.includes(at) ? to(char) : char)).join("");

describe("the vectors of BIP-93", () => {
  test.each(valid)("the valid strings of $seed", async ({ seed, secrets, shares = [], threshold }) => {
    for (const texts of [...secrets, ...(threshold ? choose(shares, threshold) : [])]) {
      const result = await recover(texts);
      expect([result.format, hex(result.secret), result.verified]).toEqual(["codex32", seed, false]);
    }
    if (threshold) expect((await recover([...shares, secrets[0]])).verified).toBe(true);
  });

  test("no invalid string is used", () => {
    const texts = Object.values(invalid).flat();
    expect(texts).toHaveLength(64);
    for (const text of texts) {
      for (const format of [undefined, "codex32"]) expect(examine(text, { format })?.open).toBeUndefined();
      expect(refusal(text, { format: "codex32" })).toBe("NO_SHARES");
    }
  });
});

test("seeds of every length, in short and long strings", async () => {
  for (let length = 16; length <= 64; length++) {
    const [seed, k] = [random.bytes(length), 2 + (length % 8)];
    const result = await recover(random.shuffle(codex32Split(random, seed, k, 31)).slice(0, k + 1));
    expect([hex(result.secret), result.verified]).toEqual([hex(seed), true]);
    expect(result.warnings.join()).toContain("not a BIP-39 phrase");
  }
});

test.each(Object.entries(LAYOUTS))("shares %s", async (_name, layout) => {
  for (const shares of [SHARES.slice(0, 3), SHARES.slice(2).map((share) => share.toUpperCase())])
    expect(await recover(layout(shares))).toMatchObject({ secret: SEED, verified: true });
});

test("only a spare share verifies", async () => {
  const forged = codex32String(SHARES[1].slice(3, 9), new Array(26).fill(7));
  expect(await recover([SHARES[0], forged])).toMatchObject({ verified: false });
  expect(refusal([SHARES[0], forged, SHARES[2]])).toBe("SHARES_DISAGREE");
  const result = await recover([forged, SHARES[0], SHARES[2], SHARES[3]]);
  expect([result.secret, result.verified, result.shares[0].status]).toEqual([SEED, true, "false"]);
});

test("a planted secret does not pass for that of the shares beside it", async () => {
  const id = SHARES[0].slice(4, 8);
  const planted = (threshold) => codex32String(`${threshold}${id}s`, new Array(26).fill(7));
  expect(refusal([planted(2), ...SHARES.slice(0, 2)])).toBe("SHARES_DISAGREE");
  expect(refusal([planted(0), ...SHARES.slice(0, 2)])).toBe("SEVERAL_BACKUPS");
  const result = await recover([planted(0), SHARES[0]]);
  expect([result.verified, result.warnings.join()]).toEqual([false, expect.stringContaining("left out")]);
});

test("too few shares, and those of two backups", async () => {
  const others = codex32Split(random, random.bytes(16), 2, 2);
  expect(examine(SHARES[0])).toMatchObject({
    problem: { code: "TOO_FEW_SHARES" },
    backup: { have: 1, threshold: 2 },
  });
  expect(refusal([SHARES[0], others[1]])).toBe("TOO_FEW_SHARES");
  expect(refusal([...SHARES, ...others])).toBe("SEVERAL_BACKUPS");
  const result = await recover([others[0], ...SHARES.slice(0, 2)]);
  expect(statuses(result)).toEqual(["foreign", "used", "used"]);
  expect(result.warnings.join()).toContain("another backup");
});

describe.each([16, 32, 64])("corrections, for a seed of %i bytes", (bytes) => {
  const [share, other] = codex32Split(random, random.bytes(bytes), 2, 2);
  const anywhere = (count) => random.places(count, 3, share.length);
  const erased = (text, places) => changed(text, places, () => "?");
  const run = share.length > 100 ? 15 : 13;
  test.each(
    Object.entries({
      "up to 4 wrong": () => changed(share, anywhere(random.between(1, 4))),
      "8 unreadable": () => erased(share, anywhere(8)),
      "2 wrong and 4 unreadable": () => erased(changed(share, anywhere(2)), anywhere(4)),
      "a run of unreadable": (at = random.between(3, share.length - run)) =>
        share.slice(0, at) + "?".repeat(run) + share.slice(at + run),
      "letters that bech32 lacks": () => changed(share, anywhere(3), () => random.pick("bio")),
      "one left out": ([at] = anywhere(1)) => share.slice(0, at) + share.slice(at + 1),
      "one too many": ([at] = anywhere(1)) => share.slice(0, at) + random.pick(BECH32) + share.slice(at),
      "a capital from a phone": () => `M${share.slice(1)}`,
    }),
  )("%s: offered, and not used", (_name, damage) => {
    for (let i = 0; i < 6; i++) {
      const findings = examine([`Mine is ${damage().replace(/..../g, "$& ")}\nLove, Ada`, other]);
      expect([findings.problem?.code, findings.corrections]).toEqual([
        "TOO_FEW_SHARES",
        [expect.objectContaining({ code: share }), undefined],
      ]);
    }
  });
});

test("a correction is in no report, and is used when asked for", async () => {
  const texts = [changed(SHARES[0], [11, 30]), SHARES[1]];
  const report = await check(texts);
  expect(report.shares[0].message).toContain("characters 12 and 31");
  expect(JSON.stringify(report)).not.toContain(SHARES[0].slice(9, 17));
  const result = await libraryRecover(texts, { acceptCorrections: true });
  expect([result.secret, result.shares[0].repaired.map(({ position }) => position)]).toEqual([
    SEED,
    [12, 31],
  ]);
});

test("a string past repair, or cut short, is named", () => {
  for (const text of [changed(SHARES[0], random.places(8, 9, 48)), SHARES[0].slice(0, 36)]) {
    const findings = examine([text, SHARES[1]]);
    expect([statuses(findings), findings.corrections]).toEqual([["unreadable", "unchecked"], undefined]);
  }
});

test("prose with the prefix in it is no share", () => {
  expect(
    examine("It took 200 ms 12 times a day and then was fast and very neat when the cache was warm at last"),
  ).toBeUndefined();
});
