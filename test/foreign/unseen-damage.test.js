// The table in docs/other-tools.md of damage that no spare share can reveal, row by row.
import { expect, test } from "vitest";
import { DEALERS } from "../support/foreign-dealers.js";
import { seeded } from "../support/random.js";
import { examine, hex, recover, secretsSplit, vaultSplit } from "./helpers.js";

const KEY = seeded(1).bytes(32);
const VAULT = { format: "vault", threshold: 2 };

test("Vault shares that all lost their start", async () => {
  const shares = (await vaultSplit(KEY, 2, 4, "hex")).map((share) => share.slice(8));
  expect(await recover(shares, VAULT)).toMatchObject({ secret: KEY.slice(4), verified: true });
});

test("Vault shares that were all cut short agree at a threshold of 2, and at no other", async () => {
  const cut = (k) => {
    const { secret, shares } = DEALERS.vault(seeded(2), k, k + 2);
    const bytes = shares.map((share) => Buffer.from(share, /^[\da-f]+$/.test(share) ? "hex" : "base64"));
    return { secret, shares: bytes.map((share) => hex(share.subarray(0, 20))) };
  };
  const { secret, shares } = cut(2);
  const result = await recover(shares, VAULT);
  expect([result.verified, result.secret.length]).toEqual([true, 19]);
  expect(hex(result.secret)).not.toBe(hex(secret.subarray(0, 19)));
  expect(examine(cut(3).shares, { ...VAULT, threshold: 3 }).problem).toBeDefined();
});

test("secrets.js shares that were all cut short", async () => {
  const shares = secretsSplit(hex(KEY), 2, 4);
  for (const [lost, verified] of [
    [32, true],
    [8, false],
  ]) {
    const result = await recover(
      shares.map((share) => share.slice(0, -lost)),
      { threshold: 2, hex: true },
    );
    expect([hex(result.secret), result.verified]).toEqual([hex(KEY).slice(0, -lost), verified]);
  }
});

test("shares that were all changed alike", async () => {
  const shares = (await vaultSplit(KEY, 2, 4, "hex")).map((share) => Buffer.from(share, "hex"));
  const result = await recover(
    shares.map((share) => hex(share.with(9, share[9] ^ 1))),
    VAULT,
  );
  expect(result).toMatchObject({ secret: KEY.with(9, KEY[9] ^ 1), verified: true });
});
