// Shares from Vault, ssss and secrets.js as they were met in use.
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { recover } from "../../src/index.js";
import { hex } from "./helpers.js";

const FOLDER = new URL("../../../shared/inputs/", import.meta.url);
const open = (name, options) => recover(readFileSync(new URL(name, FOLDER), "utf8"), options);
const VAULT = { format: "vault", threshold: 3, hex: true };
const KEYS = [
  "76553bc283bd5786615810b99a712db37de11576493a371348ef8b5afaaed30e",
  "532c6e503302989d22d96bcca02a806e5accacf366108a4a1e614d8432613797",
];

describe.skipIf(!existsSync(FOLDER))("the inputs in ../shared (skipped where it is absent)", () => {
  test.each([
    ["vault-ansi.txt", VAULT, KEYS[0], true],
    ["vault-k8s-secret.yaml", VAULT, KEYS[1], false],
    ["vault-init.json", { hex: true }, KEYS[1], false],
    ["vault-init.json", { format: "vault", hex: true }, KEYS[1], false],
  ])("%s with %j gives its key", async (name, options, key, verified) => {
    const result = await open(name, options);
    expect([hex(result.secret), result.verified, result.backup.threshold]).toEqual([key, verified, 3]);
    expect(result.shares.map(({ status }) => status)).not.toContain("unreadable");
  });

  test.each([
    ["vault-labels-only.txt", VAULT, "NO_SHARES"],
    ["vault-two-of-three.txt", { format: "vault", hex: true }, "TOO_FEW_SHARES"],
  ])("%s is refused", async (name, options, code) => {
    await expect(open(name, options)).rejects.toMatchObject({ code });
  });

  test.each([
    ["secretsjs-018-warning.txt", 3, "0.1.8 of secrets.js and PassGuardian"],
    ["ssss-own-prefixes.txt", 2, "different labels"],
  ])("%s gives its password", async (name, threshold, warning) => {
    const { text, warnings } = await open(name, { threshold });
    expect(text).toBe("correct horse 42");
    expect(warnings.join()).toContain(warning);
  });

  test("ssss-js-latin1.txt gives its bytes, and blames no share", async () => {
    const { secret, warnings } = await open("ssss-js-latin1.txt", { threshold: 2 });
    expect(Buffer.from(secret).toString("latin1")).toBe("pässwörd-señor-12");
    expect(warnings.join()).toContain("Latin-1");
    expect(warnings.join()).not.toContain("is wrong");
  });
});
