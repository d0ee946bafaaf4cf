import { createDecipheriv, createHmac } from "node:crypto";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { splitBytes } from "../../src/backup/split.js";
import { check, recover, SecretShareError, split } from "../../src/index.js";
import { P } from "../../src/math/field.js";
import { interpolate } from "../../src/math/polynomial.js";
import * as code from "../../src/spelling/code.js";
import * as words from "../../src/spelling/words.js";
import { seeded } from "../support/random.js";
import { make, parse, refusal, replaceAt, statuses } from "../support/shares.js";

fc.configureGlobal({ seed: 2 });
afterEach(() => vi.restoreAllMocks());
const codesOf = (backup) => backup.shares.map((share) => share.code);
const polynomialOf = (codes) => interpolate(codes.map((one) => parse(one).point));

describe("split and recover", () => {
  it("make 3 shares of which any 2 will do", async () => {
    const backup = await split("correct horse");
    expect(backup.shares.map(({ index, code, words }) => [index, code.length, words.length])).toEqual([
      [1, 120, 17],
      [2, 120, 17],
      [3, 120, 17],
    ]);
    for (const pair of [
      [0, 1],
      [2, 0],
      [1, 2],
    ]) {
      const result = await recover(pair.map((i) => backup.shares[i].code));
      expect(result).toMatchObject({
        text: "correct horse",
        verified: true,
        format: "secretshare",
        warnings: [],
        backup: { id: backup.id, have: 2, threshold: 2 },
      });
    }
  });

  it("give any bytes back from any k of n, and nothing from fewer", async () => {
    const property = fc.asyncProperty(
      fc.uint8Array({ minLength: 1, maxLength: 200 }),
      fc.integer({ min: 2, max: 9 }),
      fc.nat(6),
      fc.nat(),
      async (secret, threshold, more, seed) => {
        const random = seeded(seed);
        const codes = random.shuffle(
          (await make(random, secret, { threshold, shares: threshold + more })).codes,
        );
        expect(await recover(codes.slice(0, threshold))).toMatchObject({ secret, text: undefined });
        expect((await refusal(recover(codes.slice(0, threshold - 1)))).code).toBe("TOO_FEW_SHARES");
      },
    );
    await fc.assert(property);
  });

  it("give any text back exactly", async () => {
    const odd = ["0", "007", " a ", "one\ntwo\r\n", "ä 密码 🔑", "e\u0301", "\ufeffmark", "\0", "x\u0080"];
    const property = fc.asyncProperty(fc.string({ unit: "binary", minLength: 1 }), async (text) => {
      expect((await recover(codesOf(await split(text)))).text).toBe(text);
    });
    await fc.assert(property, { examples: odd.map((text) => [text]) });
  });

  it.each(
    [[0], [0, 0, 1], [1, 0, 0], [0x80], [0x80, 0], Array(32).fill(0), Array(31).fill(0x80)].map((bytes) => [
      bytes,
    ]),
  )("keep zeros and padding look-alikes: %j", async (bytes) => {
    expect([...(await recover(codesOf(await split(Uint8Array.from(bytes))))).secret]).toEqual(bytes);
  });

  it.each([
    [2, 2],
    [2, 255],
    [255, 255],
  ])("work for %i of %i", async (threshold, shares) => {
    expect((await recover(codesOf(await split("edge", { threshold, shares })).slice(-threshold))).text).toBe(
      "edge",
    );
  });

  it("hide the length to within 32 bytes", async () => {
    const lengths = await Promise.all(
      [1, 31, 32, 63, 64].map(async (size) => (await split("x".repeat(size))).shares[0].code.length),
    );
    expect(lengths).toEqual([120, 120, 173, 173, 226]);
  });

  it("take 64 KiB with the longest rule and a passphrase", async () => {
    const groups = Array.from({ length: 16 }, (_, i) => ({
      name: `${i}`.padEnd(64, "i"),
      threshold: 1,
      shares: 1,
    }));
    const backup = await split("é".repeat(32768), { groups, groupsNeeded: 2, passphrase: "p" });
    expect((await recover(codesOf(backup).slice(-2), { passphrase: "p" })).text).toBe("é".repeat(32768));
  });

  it("do not change or keep the caller's bytes", async () => {
    const secret = Buffer.from("buffer");
    const pending = split(secret, { passphrase: "p" });
    secret.fill(0);
    expect(Buffer.from((await recover(codesOf(await pending), { passphrase: "p" })).secret).toString()).toBe(
      "buffer",
    );
  });
});

describe("refusals", () => {
  it.each([
    ["", {}, "BAD_SECRET"],
    [new Uint8Array(0), {}, "BAD_SECRET"],
    [42, {}, "BAD_SECRET"],
    ["\ud800", {}, "BAD_SECRET"],
    [new Uint8Array(65537), {}, "TOO_LARGE"],
    ["é".repeat(32769), {}, "TOO_LARGE"],
    ...[4, 1, 0, -2, 2.5, NaN, "$", "2", null].map((threshold) => ["x", { threshold }, "BAD_OPTION"]),
    ...[1, 256, 3.5, "3"].map((shares) => ["x", { shares }, "BAD_OPTION"]),
    ["x", { k: 3, n: 5 }, "BAD_OPTION"],
    ["x", null, "BAD_OPTION"],
    ["x", { passphrase: "" }, "BAD_OPTION"],
    ["x", { passphrase: "p".repeat(1025) }, "TOO_LARGE"],
  ])("split, case %#", async (secret, options, expected) => {
    const error = await refusal(split(secret, options));
    expect(error).toBeInstanceOf(SecretShareError);
    expect([error.code, error.hint.length > 0]).toEqual([expected, true]);
  });

  it.each([
    [[], "NO_SHARES"],
    ["Dear Sam, I cannot find it.", "NO_SHARES"],
    [[42], "BAD_INPUT"],
    [undefined, "BAD_INPUT"],
    ["x".repeat(2 ** 25 + 1), "TOO_LARGE"],
    ["SS1:".repeat(2 ** 18), "TOO_LARGE"],
  ])("recover, case %#", async (texts, expected) => {
    expect((await refusal(recover(texts))).code).toBe(expected);
  });

  it("hold no part of a share or a secret, and neither does check", async () => {
    const { codes, words } = await make(seeded(3), "correct horse", { threshold: 3, shares: 4 });
    const error = await refusal(
      recover([replaceAt(codes[0], 30, "??", 2), codes[1].slice(0, 24), words[2].join(" ")]),
    );
    const told = JSON.stringify([error.message, error.stack, { ...error }, await check(codes)]);
    for (const secret of [
      ...codes.flatMap((one) => one.slice(4).match(/.{6}/g)),
      "correct",
      words[2].slice(0, 2).join(" "),
    ])
      expect(told).not.toContain(secret);
  });

  it("split hands out nothing that does not read back", async () => {
    const { shareToCode } = code;
    vi.spyOn(code, "shareToCode").mockImplementation((share) =>
      shareToCode({ ...share, point: { ...share.point, y: 1n } }),
    );
    expect((await refusal(split("x"))).code).toBe("READ_BACK_FAILED");
    vi.restoreAllMocks();
    const { pointToWords } = words;
    vi.spyOn(words, "pointToWords").mockImplementation((point) =>
      pointToWords(point).map((word, i) => (i !== 3 ? word : word === "acid" ? "zero" : "acid")),
    );
    expect((await refusal(split("x"))).code).toBe("READ_BACK_FAILED");
  });
});

describe("the scheme", () => {
  const bytesOf = (value) => Buffer.from(value.toString(16).padStart(32, "0"), "hex");
  const withDraws = (values, secret, options) => {
    const draws = Buffer.concat(values.map(bytesOf));
    let used = 0;
    return splitBytes(Buffer.from(secret), "text", options, (bytes) =>
      bytes.set(draws.subarray(used, (used += bytes.length))),
    );
  };

  it.each([[[5n, 7n]], [[9n, 0n]], [[0n, 0n, 0n]], [[P - 1n, 1n, 2n ** 100n]], [[1n, 2n, 3n, 4n, 5n]]])(
    "agrees with node:crypto, and takes its coefficients as drawn: %s",
    async (coefficients) => {
      const threshold = coefficients.length;
      const codes = codesOf(await withDraws(coefficients, "abc", { threshold, shares: threshold }));
      expect(polynomialOf(codes)).toEqual(coefficients);

      const { envelope } = parse(codes[0]);
      const padded = Buffer.concat([Buffer.from("abc"), Buffer.from([0x80]), Buffer.alloc(28)]);
      const mac = createHmac("sha256", Buffer.concat(coefficients.map(bytesOf)));
      const tag = mac
        .update("secretshare-1")
        .update(Buffer.from([0x10, threshold, threshold]))
        .update(padded)
        .digest()
        .subarray(0, 16);
      expect(Buffer.from(envelope.tag)).toEqual(tag);
      expect(
        createDecipheriv("aes-128-ctr", bytesOf(coefficients.at(-1)), tag).update(envelope.ciphertext),
      ).toEqual(padded);
      expect(statuses(await recover(codes))).toEqual(Array(threshold).fill("used"));
    },
  );

  it("derives no coefficient from the secret", async () => {
    const [a, b] = await Promise.all(
      ["one", "two"].map(async (secret) => codesOf(await withDraws([P, 3n, 4n], secret, { shares: 2 }))),
    );
    expect([polynomialOf(a), polynomialOf(b)]).toEqual([
      [3n, 4n],
      [3n, 4n],
    ]);
  });

  it("draws from crypto.getRandomValues, shares no coefficient between backups, and sets every bit evenly", async () => {
    const spy = vi.spyOn(crypto, "getRandomValues");
    const all = [];
    for (let i = 0; i < 400; i++)
      all.push(...polynomialOf(codesOf(await split("the same", { threshold: 5, shares: 5 }))));
    expect(spy).toHaveBeenCalledTimes(400);
    expect(new Set(all).size).toBe(2000);
    // Eight standard deviations: chance fails this once in 10^13 runs.
    for (let bit = 0n; bit < 128n; bit++)
      expect(Math.abs(all.filter((c) => (c >> bit) & 1n).length - 1000)).toBeLessThan(180);
  });
});
