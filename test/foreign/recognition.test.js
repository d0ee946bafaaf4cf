import { describe, expect, test } from "vitest";
import { Fault } from "../../src/base/fault.js";
import { WORDS } from "../../src/base/wordlist.js";
import { FOREIGN_FORMATS } from "../../src/foreign/formats.js";
import { splitSlip39 } from "../../src/foreign/slip39/split.js";
import { pointToWords } from "../../src/spelling/words.js";
import {
  examine,
  examineForeign,
  hex,
  recover,
  refusal,
  secretsSplit,
  seeded,
  vaultSplit,
} from "./helpers.js";

const FOREIGN = FOREIGN_FORMATS.map(({ format }) => format);
const pick = (alphabet, seed, length) =>
  Array.from(seeded(seed, length), (byte) => alphabet[byte % alphabet.length]).join("");

describe("our own shares are never taken for another format", () => {
  const ALPHABET = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnpqrstuvwxyz+=@#%&";
  const words = (seed) =>
    pointToWords({ x: 1 + (seed % 255), group: 0, y: BigInt(`0x${hex(seeded(seed, 15))}`) });

  test("codes past repair", () => {
    for (let seed = 0; seed < 300; seed++) {
      const codes = [0, 1].map((i) => `${seed % 3 ? "SS1:" : ""}${pick(ALPHABET, `${seed} ${i}`, 116)}`);
      const spaced = codes.map((code) => code.replace(/..../g, "$& ").replace(/.{30}/g, "$&\n"));
      expect(examine([...codes, ...spaced])).toBeUndefined();
    }
  });

  test("codes that are larger than the limits on other formats", () => {
    expect(examine(`SS1:${pick(ALPHABET, "large", 4000).repeat(600)}`)).toBeUndefined();
  });

  test("words, whole and damaged, alone and in sets", () => {
    for (let seed = 0; seed < 600; seed++) {
      const sets = Array.from({ length: 1 + (seed % 4) }, (_, i) => words(10 * seed + i));
      const added = [WORDS[seed], WORDS[seed + 400]].slice(0, seed % 3);
      sets[0].splice(seed % 13, (seed >> 2) % 4, ...added);
      expect(examine(sets.map((set) => set.join(" ")).join(seed % 5 ? "\n" : " "))).toBeUndefined();
    }
  });
});

test.each([
  "",
  "Nothing here but a note from 2019-05-12. Call 555-1234 or 1-800-555-0199 about part 12-ab.",
  "550e8400-e29b-41d4-716-44665544000a",
  "550e8400-e29b-41d4-8716-44665544000a",
  `commit ${hex(seeded("commit", 20))}`,
  `SHA-256 of the file: ${hex(seeded("sum", 32))}`,
  "See 2of3-family-backup-instructions-final.pdf",
  "A paperback about a banana split, and tuna next week.",
])("%j holds no share", (text) => {
  expect(examine(text)).toBeUndefined();
  for (const format of FOREIGN) {
    expect(["NO_SHARES", "TOO_FEW_SHARES"]).toContain(refusal(text, { format, threshold: 3 }));
  }
});

describe("tools that we do not read are named", () => {
  test.each([
    ["paperback", "hosu-ebwp-c5r9-ybnd-rfg8-ejkm-cpqx-ot1u"],
    ["paperback", `9${BigInt(`0x85a680d1acd93f${hex(seeded("shard", 200))}`)}`],
    ["paperback", `9${BigInt(`0x50620044${hex(seeded("document", 200))}`)}`],
    ["Ente 2of3", `2of3-${Buffer.from(seeded("ente", 60)).toString("base64url")}`],
    ["multi-part UR", "UR:ENVELOPE/1-2/LPADAOCSWNCY"],
    ["multi-part UR", "ur:crypto-sskr/12-3/lpbnaxcscw"],
  ])("%s (%#)", (tool, text) => {
    for (const format of [undefined, "secrets.js"]) {
      expect(examine(text, { format }).problem).toMatchObject({
        code: "OTHER_TOOL",
        message: expect.stringContaining(tool),
      });
    }
  });
});

test("two formats together need one named", async () => {
  const secret = seeded("both", 16);
  const { groups } = await splitSlip39(secret, { groups: [{ threshold: 2, shares: 2 }], groupsNeeded: 1 });
  const texts = [...groups[0], ...secretsSplit("c0ffee", 2, 2)];
  expect(refusal(texts)).toBe("FORMAT_NEEDED");
  expect((await recover(texts, { format: "slip39" })).secret).toEqual(secret);
  expect(hex((await recover(texts, { format: "secrets.js" })).secret)).toBe("c0ffee");
});

test.each([{ threshold: 1 }, { threshold: 2.5 }, { threshold: "2" }, { hex: 1 }])(
  "the options %j are refused",
  (options) => {
    expect(() => examineForeign([""], options)).toThrow(expect.objectContaining({ code: "BAD_OPTION" }));
  },
);

describe("hostile input", () => {
  const MIB = 2 ** 20;
  const fill = (unit, size = MIB / 4) => unit.repeat(Math.floor(size / unit.length));
  const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
  test.each(
    Object.entries({
      "32 MiB": () => fill("1-ab ", 32 * MIB),
      "a megabyte of hex": () => `801${fill("a1", MIB)}`,
      "a megabyte of digits": () => fill("9", MIB),
      "hex in groups": () => fill("801a "),
      "heads alone": () => fill("1-"),
      "blank lines": () => fill(" \n"),
      "list words": () => fill("academic "),
      "numbered words": () => fill("1 acid "),
      "damaged codex32 strings": () =>
        lines(3000, (i) => `ms12${pick("qpzry9x8gf2tvdw0s3jn", i, 44 + (i % 80))}`),
      "heads of Bytewords": () => fill("tuna next keep gyro ", MIB / 16),
      "heads of envelopes": () => fill(`ur:envelope/${"ae".repeat(400)}`),
      "heads of blocks": () => fill("BEGIN REMEMORY SHARE RM2:1:2:2:"),
      "words of BIP-39": () => fill("abandon zoo "),
      "fields of JSON": () => fill('"d":"8\\"t":"'),
      "thousands of ssss shares": () => lines(5000, (i) => `${1 + (i % 999)}-${hex(seeded(i, 16))}`),
      "thousands of secrets.js shares": () => lines(5000, (i) => `801${hex(seeded(i, 16))}`),
    }),
  )("%s is refused in good order", (_name, make) => {
    const texts = [make()];
    for (const format of [undefined, "slip39", "ssss", "secrets.js", "vault"]) {
      let findings;
      try {
        findings = examineForeign(texts, { format, threshold: 2 });
      } catch (error) {
        expect(error).toBeInstanceOf(Fault);
        expect(error.code).toBe("TOO_LARGE");
      }
      expect(findings?.open).toBeUndefined();
    }
  });

  test("a search among many wrong shares ends, and says so", async () => {
    const shares = await vaultSplit(seeded("many", 32), 30, 90, "hex");
    const mixed = shares.map((share, i) => (i % 3 ? share : hex(seeded(i, 32)) + share.slice(-2)));
    expect(refusal(mixed, { format: "vault", threshold: 30 })).toBe("SEARCH_LIMIT");
  });
});
