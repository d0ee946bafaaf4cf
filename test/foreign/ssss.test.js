import { describe, expect, test } from "vitest";
import { examine, hasSsss, hex, recover, refusal, seeded, ssssSplit } from "./helpers.js";

const PASSWORD = "correct horse battery staple";

describe.skipIf(!hasSsss)("shares from ssss-split (skipped where it is not installed)", () => {
  test.each([true, false])("every security level, diffusion %s", async (diffusion) => {
    for (let bytes = 1; bytes <= 128; bytes++) {
      const secret = hex(seeded(bytes, bytes));
      const threshold = 2 + (bytes % 4);
      const shares = ssssSplit(secret, threshold, 9, "-x", "-s", 8 * bytes, ...(diffusion ? [] : ["-D"]));
      const result = await recover(shares.slice(-threshold - 1), {
        format: "ssss",
        threshold,
        hex: true,
        diffusion,
      });
      expect([hex(result.secret), result.text, result.verified]).toEqual([secret, undefined, true]);
    }
  });

  test.each(["hunter2", "12345678", " spaces at both ends ", "pässwörd 密码", "x".repeat(128)])(
    "the text %j comes back exactly, unaided",
    async (text) => {
      const result = await recover(ssssSplit(text, 3, 5).slice(2), { threshold: 3 });
      expect(result).toMatchObject({ format: "ssss", text, verified: false, backup: { kind: "text" } });
      expect(result.secret).toEqual(new TextEncoder().encode(text));
    },
  );

  test("padding is dropped from text, and kept and explained in hex", async () => {
    expect((await recover(ssssSplit("pin", 2, 2, "-s", 256), { threshold: 2 })).text).toBe("pin");
    const result = await recover(ssssSplit("0abc", 2, 2, "-x", "-s", 64), { threshold: 2, hex: true });
    expect(hex(result.secret)).toBe("0000000000000abc");
    expect(result.warnings.join(" ")).toContain("starts with zero");
  });

  test.each(["passwd", "my bank-2", "7", "clé"])(
    "the token %j, also where one holder left it out",
    async (token) => {
      const shares = ssssSplit(PASSWORD, 2, 12, "-w", token);
      const result = await recover([shares[11], shares[2].slice(token.length + 1)], { threshold: 2 });
      expect(result.text).toBe(PASSWORD);
      expect(result.shares.map((share) => share.index)).toEqual([12, 3]);
    },
  );

  test("shares with different tokens are not combined", () => {
    const [bank, mail] = ["bank", "mail"].map((token) => ssssSplit(PASSWORD, 2, 2, "-w", token));
    expect(refusal([bank[0], mail[1]], { threshold: 2 })).toBe("TOO_FEW_SHARES");
    expect(refusal([...bank, ...mail], { threshold: 2 })).toBe("SEVERAL_BACKUPS");
  });

  test("a line may be broken at a dash", async () => {
    const shares = ssssSplit(PASSWORD, 2, 2, "-w", "bank").map((share) => share.replace(/-(?=\w+$)/, "-\n"));
    expect((await recover(shares, { threshold: 2 })).text).toBe(PASSWORD);
  });

  test("the threshold is asked for", () => {
    expect(examine(ssssSplit(PASSWORD, 2, 3))).toMatchObject({
      format: "ssss",
      backup: { have: 3 },
      problem: { code: "THRESHOLD_NEEDED" },
    });
  });

  test.each([2, 4, 5])("a threshold of %i is refused where the shares show it to be 3", (threshold) => {
    const { problem } = examine(ssssSplit(PASSWORD, 3, 4, "-D"), { threshold });
    expect(problem.code).toBe("THRESHOLD_NEEDED");
    expect(problem.message).toContain("needs 3");
  });

  test("a threshold that is too low gives no text, and a warning", async () => {
    const result = await recover(ssssSplit(PASSWORD, 3, 3).slice(1), { threshold: 2 });
    expect(result).toMatchObject({ text: undefined, verified: false });
    expect(result.warnings.join(" ")).toContain("not text");
  });

  test("long text without diffusion is detected", async () => {
    const result = await recover(ssssSplit(PASSWORD, 2, 3, "-D"), { threshold: 2 });
    expect(result).toMatchObject({ text: PASSWORD, verified: true });
  });

  test("short text without diffusion is a guess until it is stated", async () => {
    const shares = ssssSplit("password", 2, 3, "-D");
    expect(await recover(shares, { threshold: 2 })).toMatchObject({ text: "password", verified: false });
    expect(await recover(shares, { threshold: 2, diffusion: false })).toMatchObject({ verified: true });
  });

  test("a key is not called verified while its diffusion is only assumed", async () => {
    const key = seeded("key", 32);
    const result = await recover(ssssSplit(hex(key), 2, 3, "-x"), { threshold: 2, hex: true });
    expect(result).toMatchObject({ secret: key, verified: false });
    expect(result.warnings.join(" ")).toContain("diffusion");
  });

  test("many shares and a high threshold", async () => {
    const shares = ssssSplit(PASSWORD, 100, 300).slice(-120);
    expect(await recover(shares, { threshold: 100 })).toMatchObject({ text: PASSWORD, verified: true });
  });
});

test("a short share needs its format named", () => {
  expect(refusal("1-f4d0")).toBe("FORMAT_NEEDED");
  expect(refusal("1-f4d0\n2-4a06")).toBe("THRESHOLD_NEEDED");
});

test.each([
  ["1-1c41ef49Oeccfbeb", "character 11 should be"],
  ["1-1c41ef496eccfbe", "a character is missing"],
  ["0-1c41ef496eccfbeb", "no share has its number"],
  ["256-1c", "no share has its number"],
  [`1-${"a1".repeat(129)}`, "longer than any share"],
])("an unreadable share is explained (%#)", (share, fault) => {
  expect(examine(share, { format: "ssss", threshold: 2 }).shares).toMatchObject([
    { status: "unreadable", message: expect.stringContaining(fault) },
  ]);
});

describe.skipIf(!hasSsss)("shares that other programs and people have handled", () => {
  test("each with a prefix of its own, as ssss-combine takes them", async () => {
    const shares = ssssSplit(PASSWORD, 2, 3).map((share, i) => `${["4e1", "ada", "b07"][i]}-${share}`);
    const result = await recover(shares.slice(1).join("\n"), { threshold: 2 });
    expect(result).toMatchObject({ text: PASSWORD, verified: false });
    expect(result.warnings.join()).toContain("different labels");
    expect(await recover(shares, { threshold: 2 })).toMatchObject({ text: PASSWORD, verified: true });
  });

  test("text in Latin-1 is given as its bytes, and no share is blamed", async () => {
    const secret = Buffer.from("mon café préféré à Noël", "latin1");
    const result = await recover(ssssSplit(hex(secret), 2, 3, "-x"), { threshold: 2 });
    expect([hex(result.secret), result.text]).toEqual([hex(secret), undefined]);
    expect(result.warnings.join()).toContain("Latin-1");
    expect(result.warnings.join()).not.toContain("is wrong");
  });
});
