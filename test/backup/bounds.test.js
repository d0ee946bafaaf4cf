import { describe, expect, it, vi } from "vitest";
import { check, recover, split } from "../../src/index.js";
import { costFault } from "../../src/scheme/passphrase.js";
import { shareCount } from "../../src/scheme/rule.js";
import { findShares } from "../../src/spelling/find.js";
import { seeded } from "../support/random.js";
import { forge, make, refusal, rewrite, statuses } from "../support/shares.js";

const random = seeded(77);
const { codes, words, id } = await make(random, "edge");
const [code] = codes;
const seen = async (text) => statuses(await check(text));

describe("a verdict", () => {
  it("is false for another envelope with the same id, and foreign for one with another id", async () => {
    const changed = (byte) =>
      rewrite(code, ({ envelope }) => {
        envelope.tag[byte] ^= 1;
        envelope.ciphertext[0] ^= 1;
      });
    const verdict = async (byte) => (await seen([changed(byte), codes[1], codes[2]]))[0];
    expect(await Promise.all([0, 3, 4, 15].map(verdict))).toEqual(["foreign", "foreign", "false", "false"]);
  });

  it("is false for a ciphertext that only begins as the true one does", async () => {
    const longer = rewrite(
      code,
      ({ envelope }) => (envelope.ciphertext = Uint8Array.of(...envelope.ciphertext, ...random.bytes(32))),
    );
    expect(await seen([codes[1], longer, codes[2]])).toEqual(["used", "false", "used"]);
  });

  it("of false keeps a share out of the count, and makes no second backup of it", async () => {
    expect((await recover([forge(random, code), codes[1], codes[2]])).backup.have).toBe(2);
    const three = (await make(random, "edge", { threshold: 3 })).codes;
    const { problem } = await check([three[0], forge(random, three[1], "ciphertext")]);
    expect(problem.message).not.toContain("Apart from that");
    expect((await check([three[0], code])).problem.message).toContain(`1 of the 2 needed for backup ${id}`);
  });
});

describe("limits", () => {
  it("of the search are owned up to, and leave each later text enough for its own shares", () => {
    const { sightings, thorough } = findShares(["a ".repeat(2_100_000), words[0].join(" ")]);
    expect([thorough, sightings.map(({ input }) => input)]).toEqual([false, [1]]);
  });

  it("take 2,048 shares, and not one more", async () => {
    expect((await check(`${code}\n`.repeat(2048))).shares).toHaveLength(1);
    const error = await refusal(recover(`${code}\n`.repeat(2049)));
    expect([error.code, error.message]).toEqual(["TOO_LARGE", expect.stringContaining("2048")]);
  });

  it("take a passphrase's cost from 2^1 to 2^18", () => {
    const faults = [0, 1, 18, 19].map((cost) => costFault(Uint8Array.of(cost))?.why.cost);
    expect(faults).toEqual([0, undefined, undefined, 19]);
  });

  it.each([
    [{ threshold: 1 }, "threshold must be a whole number from 2 to 255"],
    [{ shares: 256 }, "shares must be a whole number from 2 to 255"],
    [{ threshold: 4, shares: 3 }, "4 can never be met with 3"],
  ])("of a rule are named: %j", async (options, cause) => {
    expect((await refusal(split("x", options))).message).toContain(cause);
  });

  it("count shares through all groups", () => {
    expect([{ shares: 3 }, { shares: 2, groups: [{ shares: 3 }, { shares: 4 }] }].map(shareCount)).toEqual([
      3, 7,
    ]);
  });
});

it("work on a passphrase reports its progress, in steps where scrypt is not Node's", async () => {
  const progress = async () => {
    const steps = [];
    await split("x", { passphrase: "p", onProgress: (done) => steps.push(done) });
    return steps;
  };
  expect(await progress()).toEqual([0, 0, 0.5, 1]);
  const builtin = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  const steps = await progress().finally(() => builtin.mockRestore());
  expect([steps.length > 10, steps.at(-1)]).toEqual([true, 1]);
});
