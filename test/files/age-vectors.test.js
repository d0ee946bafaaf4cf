// The official vectors of the age format (C2SP's CCTV), as far as they are for X25519 identities.
import { createHash } from "node:crypto";
import { inflateSync } from "node:zlib";
import * as cctv from "cctv-age";
import { expect, it } from "vitest";
import { SecretShareError, unseal } from "../../src/index.js";

const vectors = Object.entries(cctv)
  .map(([name, bytes]) => {
    const whole = Buffer.from(bytes);
    const end = whole.indexOf("\n\n");
    const lines = whole.toString("utf8", 0, end).split("\n");
    const fields = Object.fromEntries(lines.map((line) => line.split(": ")));
    const file = whole.subarray(end + 2);
    return { name, ...fields, file: fields.compressed ? inflateSync(file) : file };
  })
  .filter(({ identity }) => identity?.startsWith("AGE-SECRET-KEY-1"));

/** Armor that is wrong only in its white space. We open it: mail programs do that, and its content is authenticated. */
const REWRAPPED = /^armor_(?:empty_.+|eol_between_padding|long_line|short_line|whitespace_(?!begin).+)$/;

it("there are vectors", () => {
  expect(vectors.length).toBeGreaterThan(80);
});

it.each(vectors)("$name: $expect", async ({ name, identity, file, payload, expect: wanted }) => {
  const opening = (async () => {
    const hash = createHash("sha256");
    for await (const piece of unseal(identity, file)) hash.update(piece);
    return hash.digest("hex");
  })();
  if (wanted === "success") expect(await opening).toBe(payload);
  else if (REWRAPPED.test(name)) await expect(opening).resolves.toHaveLength(64);
  else await expect(opening).rejects.toBeInstanceOf(SecretShareError);
});
