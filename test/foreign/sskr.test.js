import { createCipheriv, createHash } from "node:crypto";
import { mnemonicToEntropy } from "@scure/bip39";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { encode } from "cborg";
import { describe, expect, test } from "vitest";
import { recover as libraryRecover } from "../../src/index.js";
import { minimal, SSKR_SPELLINGS, sskrSplit } from "../support/marked-dealers.js";
import { seeded } from "../support/random.js";
import { examine, hex, LAYOUTS, recover, refusal, statuses } from "./helpers.js";
import { aliceKnowsBob, seeds } from "./published/sskr.js";
import { withShared } from "./vectors.js";

const random = seeded(309);
const SEED = random.bytes(16);
const [RAW] = sskrSplit(random, SEED, ["2-of-4"]);
const { words } = SSKR_SPELLINGS;

withShared("sskr-example.txt", (text) => {
  test("the specification's example", async () => {
    const result = await recover(text);
    expect([result.format, hex(result.secret), result.verified]).toEqual([
      "sskr",
      "7daa851251002874e1a1995f0897e6b1",
      true,
    ]);
  });
});

describe("published shares", () => {
  test.each(seeds)("$name", async ({ seed, shares, otherGroup = [] }) => {
    const result = await recover(shares, { format: "sskr" });
    expect([hex(result.secret), result.verified, hex(mnemonicToEntropy(result.phrase, wordlist))]).toEqual([
      seed,
      true,
      seed,
    ]);
    expect(hex((await recover(shares.join("\n").toUpperCase())).secret)).toBe(seed);
    expect(hex((await recover([...otherGroup, ...shares])).secret)).toBe(seed);
    expect(refusal(shares.slice(1), { format: "sskr" })).toBe("TOO_FEW_SHARES");
  });

  test("the subject of another kind of envelope is not given as its secret", () => {
    expect(examine(aliceKnowsBob).problem).toMatchObject({
      code: "OTHER_TOOL",
      message: expect.stringContaining("shares are good"),
    });
  });
});

test.each(Object.entries(SSKR_SPELLINGS))(
  "Blockchain Commons' shares of every length, as %s",
  async (_name, spell) => {
    for (let length = 16; length <= 32; length += 2) {
      const secret = random.bytes(length);
      const [a, , c] = sskrSplit(random, secret, ["2-of-3", "3-of-5", "1-of-1"], 2);
      const result = await recover([a[2], c[0], a[0]].map(spell).join("\n"));
      expect([hex(result.secret), result.verified]).toEqual([hex(secret), true]);
      expect(result.phrase?.split(" ").length).toBe(length % 4 ? undefined : 0.75 * length);
    }
  },
);

test.each(Object.entries(LAYOUTS))("URs %s", async (_name, layout) => {
  expect((await recover(layout(RAW.slice(2).map(SSKR_SPELLINGS["ur:sskr"])))).secret).toEqual(SEED);
});

test.each(Object.entries(SSKR_SPELLINGS))("%s, with lines broken anywhere", async (_name, spell) => {
  const result = await recover(
    RAW.slice(0, 2)
      .map((share) => `${spell(share).replace(/.{23}/g, "$&\n")}\nAbe`)
      .join("\n"),
  );
  expect([result.secret, statuses(result)]).toEqual([SEED, ["used", "used"]]);
});

test("words that are numbered, or in columns", async () => {
  const [first, second] = RAW.map((share) =>
    words(share)
      .split(" ")
      .map((word, i) => `${i + 1}. ${word.toUpperCase()}`),
  );
  const columns = first.slice(0, 15).map((word, i) => `${word}\t${first[i + 15] ?? ""}`);
  expect(
    (await recover(`Keep this safe\n${columns.join("\n")}\nand the next\n${second.join(", ")}`)).secret,
  ).toEqual(SEED);
});

test("the library gives the phrase beside the bytes", async () => {
  const [shares] = sskrSplit(random, new Uint8Array(16), ["2-of-2"]);
  expect(await libraryRecover(shares.map(words))).toMatchObject({
    secret: new Uint8Array(16),
    text: undefined,
    phrase: `${"abandon ".repeat(11)}about`,
  });
});

test("a wrong or misspelt word is pointed to, in every place", () => {
  const list = words(RAW[0]).split(" ");
  list.forEach((word, at) => {
    for (const wrong of [word === "zoom" ? "able" : "zoom", "xxxx"]) {
      const { shares, problem } = examine([list.with(at, wrong).join(" "), words(RAW[1])]);
      expect([problem.code, shares[0].message]).toEqual([
        "TOO_FEW_SHARES",
        expect.stringContaining(`word ${at + 1} is`),
      ]);
    }
  });
});

test("a damaged UR and a forged share are named, and the others used", async () => {
  const damaged = SSKR_SPELLINGS["ur:sskr"](RAW[0]).slice(0, -3);
  const forged = words(RAW[1].with(9, RAW[1][9] ^ 1));
  const result = await recover([damaged, forged, ...RAW.slice(2).map(words)]);
  expect([result.secret, statuses(result)]).toEqual([SEED, ["unreadable", "false", "used", "used"]]);
  expect(refusal([forged, words(RAW[2])])).toBe("SHARES_DISAGREE");
});

test("a share that claims a threshold of 1 is not believed", async () => {
  const lone = words(RAW[1].with(3, 0));
  expect(refusal([lone, ...RAW.slice(2).map(words)])).toBe("SHARES_DISAGREE");
  expect((await recover(lone)).verified).toBe(false);
});

describe("envelopes", () => {
  const sha256 = (...parts) => createHash("sha256").update(Buffer.concat(parts)).digest();
  const join = (head, ...parts) => Buffer.concat([Buffer.from(head, "hex"), ...parts]);
  /** The shares of a wrapped leaf. */
  function envelopes(value, digest = sha256(sha256(encode(value)))) {
    const [key, nonce] = [random.bytes(32), random.bytes(12)];
    const associated = join("d99c41", encode(digest));
    const cipher = createCipheriv("chacha20-poly1305", key, nonce, { authTagLength: 16 }).setAAD(associated);
    const ciphertext = Buffer.concat([cipher.update(join("d8c8d8c8d8c9", encode(value))), cipher.final()]);
    const sealed = encode([ciphertext, nonce, cipher.getAuthTag(), associated]);
    return sskrSplit(random, key, ["2-of-2"])[0].map(
      (share) => `ur:envelope/${minimal(join("82d99c42", sealed, join("a106d8c9d99d75", encode(share))))}`,
    );
  }

  test("a text comes back, and never the key that the shares hold", async () => {
    const wrapped = envelopes("mot de passe é").map((share) => share.replace(/.{60}/g, "$&\n"));
    expect(await recover(wrapped)).toMatchObject({
      text: "mot de passe é",
      verified: true,
      phrase: undefined,
    });
  });

  test("contents that are not what their digest promised are refused", () => {
    expect(refusal(envelopes("a", sha256()))).toBe("SHARES_DISAGREE");
  });

  test("other contents, an envelope with no share, and endless nesting are named", () => {
    expect(refusal(envelopes([1, 2]))).toBe("OTHER_TOOL");
    for (const cbor of [join("d8c9", encode("Hello")), join("81".repeat(3000)), join("9affffffff")])
      expect(examine(`ur:envelope/${minimal(cbor)}`).shares[0].message).toContain("holds no SSKR share");
  });
});
