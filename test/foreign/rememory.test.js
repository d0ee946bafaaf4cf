import { entropyToMnemonic } from "@scure/bip39";
import { wordlist as english } from "@scure/bip39/wordlists/english.js";
import { wordlist as french } from "@scure/bip39/wordlists/french.js";
import { wordlist as chinese } from "@scure/bip39/wordlists/simplified-chinese.js";
import { wordlist as spanish } from "@scure/bip39/wordlists/spanish.js";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { unseal } from "../../src/index.js";
import { rememoryManifest, rememoryShare, rememorySplit } from "../support/marked-dealers.js";
import { seeded } from "../support/random.js";
import { examine, LAYOUTS, recover, refusal, statuses } from "./helpers.js";
import { choose, withShared } from "./vectors.js";

const random = seeded(25);
const { passphrase, shares: SHARES } = rememorySplit(random, 3, 6);
const spelt = (spelling, count = 4) => SHARES.slice(0, count).map((share) => share[spelling]);
const bytesOf = ({ compact }) => Buffer.from(compact.split(":")[4], "base64url");

async function opened(key, file) {
  const pieces = [];
  for await (const piece of unseal(key, file)) pieces.push(piece);
  return Buffer.concat(pieces);
}

for (const version of [1, 2]) {
  withShared(`rememory/v${version}-golden.json`, (golden) => {
    test.each(["pem", "compact", "words"].slice(0, version + 1))("any three, as %s", async (spelling) => {
      const all = golden.shares.map((share) => share[spelling]);
      for (const three of choose(all, 3))
        expect(await recover(three.join("\n"))).toMatchObject({
          format: "rememory",
          text: golden.passphrase,
          verified: false,
        });
      expect(await recover(all)).toMatchObject({ text: golden.passphrase, verified: true });
    });
  });
}

test.each(Object.entries(LAYOUTS))("compact shares and addresses %s", async (_name, layout) => {
  for (const spelling of ["compact", "address"])
    expect(await recover(layout(spelt(spelling)))).toMatchObject({ text: passphrase, verified: true });
});

test.each(
  Object.entries({
    "without its empty line": (block) => block.replace("\n\n", "\n"),
    "on one line": (block) => block.replaceAll("\n", " "),
    "quoted and wrapped": (block) => block.replace(/.{40}/g, "$&\n").replace(/^/gm, "> "),
    "with long dashes": (block) => block.replaceAll("-----", "—–"),
    "without its first line": (block) => block.replace(/.*\n/, ""),
    "in JSON": (block) => JSON.stringify({ block }),
  }),
)("a block %s", async (_name, change) => {
  const result = await recover(spelt("block").map(change).join("\n"));
  expect([result.text, result.verified, result.shares.length]).toEqual([passphrase, true, 4]);
});

test("a whole sheet counts once, and its hashes and other words are passed over", async () => {
  const sheets = SHARES.slice(0, 3).map(({ grid, block, address }, i) => {
    const translated = grid.replace(/[a-z]+/g, (word) => spanish[english.indexOf(word)]);
    return `Your share\n${translated}\n\nYour 25 words:\n\n${grid}\n\nRead them over the phone.\n${address}\n${block}\nchecksum-manifest: sha256:80${i}${"a1b".repeat(20)}c`;
  });
  const result = await recover(sheets);
  expect([result.text, result.backup.threshold, result.shares.map(({ index }) => index)]).toEqual([
    passphrase,
    3,
    [1, 2, 3],
  ]);
});

describe("words", () => {
  test.each(
    Object.entries({
      "in a grid": ({ grid }) => grid,
      "one to a line": ({ words }) => words.replaceAll(" ", "\n"),
      "cut to four letters": ({ words }) => words.replace(/(\w{4})\w+/g, "$1").toUpperCase(),
      "after a word of the list": ({ words }) => `Here is my share: ${words}. Bye for now, and so on.`,
      "under a heading": ({ words }) => `Second share\n${words}\n`,
      labelled: ({ words }) =>
        words
          .split(" ")
          .map((word, i) => `Word ${i + 1}: ${word}`)
          .join("\n"),
    }),
  )("%s", async (_name, layout) => {
    for (let i = 0; i < 20; i++) {
      const { passphrase, shares } = rememorySplit(random, 2, 3);
      expect(await recover(shares.map(layout).join("\n"))).toMatchObject({
        text: passphrase,
        verified: true,
      });
    }
  });

  test("take their threshold from a share that has one, or from the caller", () => {
    expect(refusal([SHARES[0].words, SHARES[1].compact])).toBe("TOO_FEW_SHARES");
    expect(refusal(spelt("words", 2), { threshold: 3 })).toBe("TOO_FEW_SHARES");
    expect(examine(spelt("words", 2)).verified).toBe(false);
  });

  test("with a slip are named, and the rest are not taken to be enough", () => {
    const list = SHARES[2].words.split(" ");
    for (const [slip, says] of [
      [list.with(6, "xylo"), "word 7 is not"],
      [list.with(6, "zoo"), "a word is wrong"],
      [list.slice(1), "a word is wrong"],
    ]) {
      const { shares, problem } = examine([...spelt("words", 2), slip.join(" ")]);
      expect([problem.code, shares[2].message]).toEqual(["THRESHOLD_NEEDED", expect.stringContaining(says)]);
    }
  });

  test.each([[spanish], [french], [chinese]])("of another list are named (%#)", (list) => {
    for (const text of [SHARES[0].words, SHARES[0].grid]) {
      const { problem } = examine(text.replace(/[a-z]+/g, (word) => list[english.indexOf(word)]));
      expect(problem).toMatchObject({
        code: "OTHER_TOOL",
        message: expect.stringContaining("another language"),
      });
    }
  });

  test("of a wallet's phrase are no share", () => {
    for (let i = 0; i < 300; i++)
      expect(examine(entropyToMnemonic(random.bytes(i % 2 ? 32 : 16), english))).toBeUndefined();
  });
});

test("a damaged share is named, and one at x = 0 is refused", async () => {
  const atZero = rememoryShare(Buffer.from([...random.bytes(32), 0]), 6, 3, 6);
  const damaged = [SHARES[4].block.replace(/\n\n./, "\n\n?"), SHARES[5].compact.slice(0, -6)];
  for (const bad of [...damaged, atZero.block, atZero.compact, atZero.words]) {
    expect(refusal([bad, ...spelt("block", 2)])).toBe("TOO_FEW_SHARES");
    const result = await recover([bad, ...spelt("block", 3)]);
    expect([result.text, result.shares[0].status]).toEqual([passphrase, "unreadable"]);
  }
});

test("no change to the lines that the checksum leaves out gives a wrong passphrase as verified", () => {
  const all = (from, to) => spelt("block").map((block) => block.replace(from, to));
  expect(refusal(all("Version: 2", "Version: 1"))).toBe("NO_SHARES");
  expect(refusal(all("Threshold: 3", "Threshold: 1"))).toBe("NO_SHARES");
  expect(refusal(all("Threshold: 3", "Threshold: 2"))).toBe("SHARES_DISAGREE");
});

test("a share of another backup shows only beside a spare", async () => {
  const stranger = rememoryShare(bytesOf(SHARES[0]).reverse(), 1, 3, 6).block;
  expect(examine([stranger, ...spelt("block", 2)]).verified).toBe(false);
  expect(refusal([stranger, ...spelt("block", 3)])).toBe("SHARES_DISAGREE");
  const result = await recover([stranger, ...spelt("block")]);
  expect([result.text, statuses(result)[0]]).toEqual([passphrase, "false"]);
});

describe("MANIFEST.age", () => {
  const zip = (name) => zipSync({ [name]: new Uint8Array(9) });

  test("opens with the passphrase, and with no other", async () => {
    const file = await rememoryManifest(passphrase, zip("manifest/a.txt"));
    expect((await opened(passphrase, file)).toString("latin1")).toMatch(/^PK.*manifest\/a.txt/s);
    await expect(opened("A".repeat(43), file)).rejects.toMatchObject({ code: "WRONG_SEALED_FILE" });
  });

  test("with a time lock is named", async () => {
    await expect(
      opened(passphrase, await rememoryManifest(passphrase, zip("tlock.json"))),
    ).rejects.toMatchObject({ code: "OTHER_TOOL", hint: expect.stringContaining("recover.html") });
  });

  test.each([19, 20, 64])("with a cost of 2^%i is refused before any work", async (cost) => {
    const file = Buffer.from(await rememoryManifest(passphrase, zip("a"))).toString("latin1");
    await expect(
      opened(passphrase, Buffer.from(file.replace(" 4\n", ` ${cost}\n`), "latin1")),
    ).rejects.toMatchObject({ code: "COST_TOO_HIGH" });
  });
});
