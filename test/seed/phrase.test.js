import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { WORDS } from "../../src/base/wordlist.js";
import { checkSeedPhrase } from "../../src/index.js";
import { LISTS } from "../../src/seed/lists.js";
import { checkSeed } from "../../src/seed/phrase.js";
import { mayHoldPhrase } from "../../src/seed/words.js";
import { scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";

const random = seeded(39);
const [ENGLISH, SPANISH] = LISTS;

/** By the text of BIP-39, with node:crypto. `flip` spoils the checksum. */
function phrase(list, length, flip = 0) {
  const entropy = random.bytes((length / 3) * 4);
  const sum = createHash("sha256").update(entropy).digest()[0] ^ flip;
  const bits = [...entropy, sum].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  return Array.from({ length }, (_, i) => list[parseInt(bits.slice(11 * i, 11 * i + 11), 2)]);
}

const judged = (text) => (mayHoldPhrase(text) ? checkSeed(text, LISTS) : { phrases: [], faults: [] });

describe.each(LISTS.map((list) => [list[0], list]))("the list that begins with %s", (_, list) => {
  it.each([12, 15, 18, 21, 24])("judges phrases of %i words", (length) => {
    const words = phrase(list, length).map((word) => word.normalize(random.pick(["NFC", "NFD"])));
    expect(judged(words.join(random.pick([" ", "\u3000"])))).toEqual({ phrases: [words], faults: [] });
    expect(judged(phrase(list, length, 0x80).join(" ")).faults).toEqual(["seed.checksum"]);
    const at = random.below(length);
    expect(judged(words.with(at, "qqqqq").join(" ")).faults).toEqual([
      { fact: "seed.unknown", count: 1, places: [at + 1] },
    ]);
  });
});

describe("a phrase as people write it", () => {
  const columns = (words) =>
    words.slice(0, 12).map((word, i) => `${i + 1}. ${word}\t${i + 13}. ${words[i + 12]}`);
  it.each([
    ["numbered", (words) => words.map((word, i) => `${i + 1}) ${word}`).join("\r\n")],
    ["numbered with colons", (words) => words.map((word, i) => `${i + 1}: ${word}`).join("\n")],
    ["in two numbered columns", (words) => columns(words).join("\n")],
    ["with commas and capitals", (words) => `${words.join(", ").toUpperCase()}.`],
    ["on two lines", (words) => `${words.slice(0, 12).join(" ")}\n${words.slice(12).join(" ")}\n`],
    ["after a label", (words) => `Seed of the old wallet: ${words.join(" ")}`],
    ["after a label with a number", (words) => `Wallet 2: ${words.join(" ")}`],
    ["amid notes", (words) => `My old Ledger\n${words.join(" ")}\nPIN 1234, ask Ana`],
    ["in a paragraph of its own", (words) => `For Ana\n\n${words.join("\n")}\n\nLove, Jo`],
    ["by four letters of each word", (words) => words.map((word) => word.slice(0, 4)).join(" ")],
  ])("is judged %s", (_, write) => {
    const good = judged(write(phrase(ENGLISH, 24)));
    expect([good.faults, good.phrases.map(({ length }) => length)]).toEqual([[], [24]]);
    expect(judged(write(phrase(ENGLISH, 24, 1))).faults).toEqual(["seed.checksum"]);
  });

  it("is put in the order of its numbers", () => {
    const words = phrase(ENGLISH, 24);
    expect(judged(columns(words).join("\n")).phrases).toEqual([words]);
  });

  it("needs no accents, and in Chinese no spaces", () => {
    const bare = phrase(SPANISH, 24).map((word) => word.replace(/\p{M}/gu, ""));
    expect(judged(bare.join(" "))).toEqual({ phrases: [bare], faults: [] });
    expect(judged(phrase(LISTS[8], 12, 0x80).join("")).faults).toEqual(["seed.checksum"]);
  });

  it("is told from a second one on the next line", () => {
    const two = [phrase(ENGLISH, 12), phrase(ENGLISH, 12)];
    expect(judged(two.map((words) => words.join(" ")).join("\n"))).toEqual({ phrases: two, faults: [] });
  });

  it.each([11, 13, 23, 25])("is warned of with %i words", (count) => {
    const words = [...phrase(ENGLISH, 24), "zoo"].slice(0, count);
    expect(judged(words.join(" "))).toEqual({ phrases: [], faults: [{ fact: "seed.length", count }] });
  });
});

it.each([
  "correct horse battery staple",
  "The key to the safe is under the third flower pot from the left of the door",
  "notes that you received. You must make sure that they, too, receive",
  "El perro de mi abuela se llama Bruno y vive en Madrid",
  "保险箱的钥匙在门口第三个花盆下面",
  WORDS.slice(100, 120).join(" "),
  ENGLISH.join(" "),
])("takes other text for no phrase: %#", (text) => {
  expect(judged(text)).toEqual({ phrases: [], faults: [] });
});

it("warns in the library and the CLI by the word's place, and keeps the secret as it is", async () => {
  const secret = phrase(ENGLISH, 12).with(6, "wintre").join("  ");
  const [warning] = await checkSeedPhrase(secret);
  expect(warning).toContain("word 7 is not in the list");
  const { cli } = scratch();
  const { status, out, err } = cli("split", secret);
  expect([status, err.split("\n")[0]]).toEqual([0, `warning: ${warning}`]);
  expect(err).not.toContain("wintre");
  expect(cli("recover", out).out).toBe(secret);
});
