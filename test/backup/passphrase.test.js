import { createDecipheriv, scryptSync } from "node:crypto";
import { describe, expect, it } from "vitest";
import { check, recover, reissue } from "../../src/index.js";
import { combine } from "../../src/scheme/combine.js";
import { deal } from "../../src/scheme/deal.js";
import { shareToCode } from "../../src/spelling/code.js";
import { seeded } from "../support/random.js";
import { forge, make, parse, refusal, statuses } from "../support/shares.js";

const random = seeded(10);

describe("a passphrase", async () => {
  const { codes } = await make(random, "locked", { passphrase: "ﬁne café" });

  it("is scrypt with N = 2^17, r = 8, p = 1 on NFKC, by node:crypto", async () => {
    const payload = Buffer.from(combine(codes.map(parse)).solved.payload);
    const keys = scryptSync("fine café", payload.subarray(0, 16), 48, {
      N: 2 ** 17,
      r: 8,
      p: 1,
      maxmem: 2 ** 28,
    });
    const inner = createDecipheriv("aes-128-ctr", keys.subarray(32), payload.subarray(16, 32)).update(
      payload.subarray(32),
    );
    expect([payload[0], inner.toString("latin1", 0, 7), payload.includes("locked")]).toEqual([
      17,
      "locked\x80",
      false,
    ]);
    const progress = [];
    expect(
      (await recover(codes, { passphrase: "fine cafe\u0301", onProgress: (done) => progress.push(done) }))
        .text,
    ).toBe("locked");
    expect(progress.at(-1)).toBe(1);
  });

  it("has a fresh salt each time", async () => {
    const again = await make(random, "locked", { passphrase: "ﬁne café" });
    const [a, b] = [codes, again.codes].map((some) => combine(some.map(parse)).solved.payload.slice(1, 16));
    expect(a).not.toEqual(b);
  });

  it("that is wrong or missing is told apart from a bad share", async () => {
    const wrong = await refusal(recover(codes, { passphrase: "fine cafe" }));
    expect([wrong.code, statuses(wrong)]).toEqual(["WRONG_PASSPHRASE", ["used", "used", "spare"]]);
    expect((await refusal(recover(codes))).code).toBe("PASSPHRASE_NEEDED");
    expect(
      (await refusal(recover([forge(random, codes[0]), codes[1]], { passphrase: "fine café" }))).code,
    ).toBe("SHARES_DISAGREE");
  });

  it("is not needed by check or reissue, but check tries one that is given", async () => {
    expect(await check(codes)).toMatchObject({ recoverable: true, backup: { passphrase: "needed" } });
    expect((await reissue(codes.slice(1), { index: 1 })).share.code).toBe(codes[0]);
    expect(await check(codes, { passphrase: "no" })).toMatchObject({
      recoverable: false,
      problem: { code: "WRONG_PASSPHRASE" },
    });
  });

  it("that is not needed draws a warning", async () => {
    expect((await recover((await make(random, "x")).codes, { passphrase: "p" })).warnings).toEqual([
      expect.stringContaining("no passphrase"),
    ]);
  });

  const dealt = (header, payload) =>
    deal({ kind: "text", passphrase: false, threshold: 2, shares: 2, ...header }, payload, random.fill).map(
      shareToCode,
    );

  it.each([
    [0, "COST_TOO_HIGH"],
    [1, "WRONG_PASSPHRASE"],
    [18, "WRONG_PASSPHRASE"],
    [19, "COST_TOO_HIGH"],
    [255, "COST_TOO_HIGH"],
  ])("at a cost of 2^%i gives %s", async (cost, expected) => {
    expect(
      (
        await refusal(
          recover(dealt({ passphrase: true }, new Uint8Array(64).fill(cost)), { passphrase: "p" }),
        )
      ).code,
    ).toBe(expected);
  });

  it.each([
    ["no mark", [65, 65]],
    ["no secret", [0x80]],
    ["text that is not UTF-8", [0xff, 0x80]],
    ["more padding than needed", [...Array(31).fill(65), 0x80, ...Array(32).fill(0)]],
  ])("is no excuse for a dealer who pads with %s", async (_, start) => {
    const payload = new Uint8Array(Math.max(32, start.length));
    payload.set(start);
    expect((await refusal(recover(dealt({}, payload)))).code).toBe("BAD_SECRET");
  });
});
