import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { DEALERS } from "../support/foreign-dealers.js";
import { seeded as random } from "../support/random.js";
import { examine, hex, recover, refusal, seeded, statuses, vaultSplit } from "./helpers.js";

const KEY = seeded("vault", 32);
const format = "vault";

test.each(["base64", "hex"])("secrets of every short length, in %s", async (encoding) => {
  for (const length of [...Array(70).keys(), 999, 65535].map((n) => n + 1)) {
    const secret = seeded(length, length).fill(0, 0, length % 3);
    const shares = await vaultSplit(secret, 3, 5, encoding);
    const result = await recover(shares.join("\n"), { format, threshold: 3, hex: true });
    expect([hex(result.secret), result.verified], shares.join(" ")).toEqual([hex(secret), true]);
  }
});

test("text is given as text, and as unverified without a threshold", async () => {
  const result = await recover(await vaultSplit("pässword\n", 2, 2), { format });
  expect(result).toMatchObject({ format, text: "pässword\n", verified: false });
  expect(result.backup.threshold).toBeUndefined();
});

test("base 64 without its padding, and in the form for addresses", async () => {
  const shares = await vaultSplit(seeded("url", 30), 2, 3, "base64url");
  expect((await recover(shares.join("\n"), { format })).secret).toEqual(seeded("url", 30));
});

describe("what Vault writes", () => {
  const written = (name) => readFileSync(new URL(`vault-output/${name}`, import.meta.url), "utf8");
  const { keys } = JSON.parse(written("keys.json"));
  /** The others do not give their threshold, which is 3 in all. */
  const TELLS = /^(?:init|rekey.*txt|secret-file)/;

  test.each(Object.entries(keys))("%s is recognised unaided", async (name, key) => {
    for (const text of [written(name), written(name).replaceAll("\n", "\r\n")]) {
      const result = await recover(text);
      expect([result.format, hex(result.secret), result.shares.length]).toEqual([format, key, 5]);
      expect([result.backup.threshold, result.verified]).toEqual(
        TELLS.test(name) ? [3, true] : [undefined, false],
      );
      const told = await recover(text, { threshold: 3 });
      expect([hex(told.secret), told.verified]).toEqual([key, true]);
      expect(statuses(told)).toEqual(["used", "used", "used", "spare", "spare"]);
    }
  });

  test.each(["init.txt", "init-colour.txt", "rekey.txt"])(
    "%s with too few of its shares is refused",
    (name) => {
      const text = written(name).replace(/^.*Key [345]:[^\n]*\n/gm, "");
      for (const options of [{}, { format }, { format, threshold: 2 }]) {
        expect(examine(text, options)).toMatchObject({
          problem: { code: "TOO_FEW_SHARES" },
          backup: { have: 2, threshold: 3 },
        });
      }
    },
  );

  test("the threshold of recovery keys counts only where there are some", async () => {
    const init = (unseal, recovery, threshold) =>
      JSON.stringify({
        unseal_keys_b64: unseal,
        unseal_threshold: threshold,
        recovery_keys_b64: recovery,
        recovery_keys_threshold: 3,
      });
    expect((await recover(init(await vaultSplit(KEY, 2, 2), [], 2))).secret).toEqual(KEY);
    expect(examine(init([Buffer.from(KEY).toString("base64")], [], 1)).problem.message).toContain(
      "single key",
    );
    expect(refusal(init([], (await vaultSplit(KEY, 3, 5)).slice(3), 1))).toBe("TOO_FEW_SHARES");
  });

  test("a single key was never split", () => {
    expect(examine(written("one-key.txt")).problem.message).toContain("single key");
  });
});

test.each([
  (i) => `UnsealKey00${i}`,
  (i) => `RecoveryShareNo${i}`,
  (i) => `\x1b[0mUnseal Key ${i}: \x1b[0m`,
  (i) => `00000000000000${i}${i}`,
  (i) => Buffer.from(`the unseal key that has number: ${i}`).toString("base64"),
])("labels alone are no shares (%#)", (label) => {
  for (const threshold of [undefined, 2, 3])
    expect(refusal([1, 2, 3, 4].map(label).join("\n"), { format, threshold })).toBe("NO_SHARES");
});

test("a share in both spellings counts once", async () => {
  const shares = await vaultSplit(KEY, 2, 2);
  const inHex = shares.map((share) => hex(Buffer.from(share, "base64")));
  const text = JSON.stringify({ unseal_keys_b64: shares, unseal_keys_hex: inHex }, null, 2);
  expect(await recover(text, { format, threshold: 2 })).toMatchObject({ secret: KEY, verified: false });
  expect(examine(text, { format }).shares).toHaveLength(2);
});

test.each(["base64", "hex"])("shares in %s are not read unless the format is named", async (encoding) => {
  const shares = await vaultSplit(KEY, 2, 3, encoding);
  expect(refusal(shares)).toBe("FORMAT_NEEDED");
});

test("a share whose x is zero is not believed", async () => {
  const [share] = await vaultSplit(KEY, 2, 2, "hex");
  const findings = examine([share, `${hex(seeded("forged", 32))}00`], { format });
  expect([findings.problem.code, ...statuses(findings)]).toEqual([
    "TOO_FEW_SHARES",
    "unchecked",
    "unreadable",
  ]);
});

test("shares that are all cut at one place agree, so a ragged input is not called verified", async () => {
  const shares = await vaultSplit(KEY, 2, 3, "hex");
  const findings = examine(
    shares.map((share) => `${share.slice(0, 40)} x-${share.slice(40)}`),
    { format, threshold: 2 },
  );
  expect(findings.verified).not.toBe(true);
});

test("a short last group belongs to its share, even where it looks like a number", async () => {
  const secret = seeded("groups", 16);
  const shares = (await vaultSplit(secret, 2, 255, "hex")).filter((share) => /\d\d$/.test(share)).slice(0, 4);
  const text = shares.map((share) => share.replace(/..../g, "$& ")).join("\n");
  expect(await recover(text, { format, threshold: 2 })).toMatchObject({ secret, verified: true });
});

test("base 64 that is nearly hex is still base 64", () => {
  expect(statuses(examine("V68B4BKAcae6\nY7IjhIiXbstZ", { format }))).toEqual(["used", "used"]);
});

test.each([
  ["Vault's label", (share, i) => `Unseal Key ${i + 1}: ${share.slice(0, 32)}`],
  ["Vault's label, at the start", (share, i) => `Unseal Key ${i + 1}: ${share.slice(8)}`],
  ["an ellipsis", (share) => `${share.slice(0, 32)}...`],
])("shares that were all cut are not verified where the text shows it: %s", async (_name, cut) => {
  const { shares } = DEALERS.vault(random(2), 2, 4);
  const lines = shares
    .map((share) => Buffer.from(share, /^[\da-f]+$/.test(share) ? "hex" : "base64").toString("base64"))
    .map(cut);
  const result = await recover(lines.join("\n"), { format, threshold: 2 });
  expect(result.verified).toBe(false);
  expect(result.warnings.filter((warning) => warning.includes("cut off"))).toHaveLength(1);
});
