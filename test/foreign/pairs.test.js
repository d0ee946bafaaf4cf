// No format takes another's shares for its own.
import { describe, expect, test } from "vitest";
import { FORMATS } from "../../src/backup/formats.js";
import { check, recover, split, splitSlip39 } from "../../src/index.js";
import { DEALERS } from "../support/foreign-dealers.js";
import { foreignTrial, markedTrial } from "../support/foreign-trials.js";
import { MARKED_DEALERS } from "../support/marked-dealers.js";
import { seeded } from "../support/random.js";
import { hasSsss, ssssSplit } from "./helpers.js";

const ALL = {
  ...DEALERS,
  ...MARKED_DEALERS,
  secretshare: async () => ({ shares: (await split("correct horse")).shares.map(({ code }) => code) }),
  slip39: async (random) => ({
    shares: (await splitSlip39(random.bytes(16))).shares.map(({ mnemonic }) => mnemonic),
  }),
};

test("every format has a dealer here", () => {
  expect(Object.keys(ALL).sort()).toEqual([...FORMATS].sort());
});

describe.each(Object.keys(ALL))("shares of %s", (maker) => {
  /** Vault's shares are any bytes in hex or base 64, so naming it is believed of those that bear no mark. */
  const others = FORMATS.filter((format) => format !== maker && !(maker in DEALERS && format in DEALERS));

  test("are never recognised as another's, nor read when another is named", async () => {
    for (let seed = 0; seed < (maker in MARKED_DEALERS && maker !== "banana-split" ? 8 : 2); seed++) {
      const { shares } = await ALL[maker](seeded(seed), 2, 3);
      const unaided = await check(shares, { threshold: 2 });
      if (maker === "vault") expect(unaided.recoverable).toBe(false);
      else expect(unaided.format).toBe(maker);
      for (const format of others)
        await expect(recover(shares, { format, threshold: 2 }), format).rejects.toMatchObject({
          code: expect.stringMatching(/NO_SHARES|OTHER_TOOL|BAD_INPUT/),
        });
    }
  });
});

test.each(Object.keys(MARKED_DEALERS))(
  "shares of %s beside another format's need one named",
  async (format) => {
    const { shares, secret, options } = MARKED_DEALERS[format](seeded(1), 2, 2);
    for (const other of ["ssss", "slip39", format === "sskr" ? "codex32" : "sskr"]) {
      const texts = [...shares, ...(await ALL[other](seeded(2), 2, 2)).shares];
      await expect(recover(texts, options)).rejects.toMatchObject({ code: "FORMAT_NEEDED" });
      expect(Buffer.from((await recover(texts, { ...options, format })).secret)).toEqual(Buffer.from(secret));
    }
  },
);

test.each([
  ["with no checksum", foreignTrial, 150],
  ["with a mark", markedTrial, 32],
])("the first trials of labels and prose, for formats %s", async (_name, trial, count) => {
  const outcomes = new Set();
  for (let number = 0; number < count; number++) outcomes.add((await trial(number)).outcome);
  expect([...outcomes].filter((outcome) => outcome.endsWith("!"))).toEqual([]);
  expect(outcomes).toContain("right, verified");
});

describe.skipIf(!hasSsss)("shares of ssss", () => {
  test.each([
    ["correct horse battery", []],
    ["correct horse 42ab", ["-w", "vault"]],
  ])("are not Vault's for having its label and its length (%#)", async (text, flags) => {
    const lines = ssssSplit(text, 2, 3, ...flags).map((share, i) => `Recovery key ${i + 1}: ${share}`);
    expect(await recover(lines, { threshold: 2 })).toMatchObject({ format: "ssss", text, verified: true });
  });
});

test("hex after a word that ends in ms, and a 1, is no damaged codex32 string", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const { shares } = await DEALERS["secrets.js"](seeded(seed), 2, 3);
    const texts = shares.map((share) => `Safe items\n1 ${share}\n`);
    expect((await check(texts, { threshold: 2 })).format).toBe(
      (await check(shares, { threshold: 2 })).format,
    );
  }
});
