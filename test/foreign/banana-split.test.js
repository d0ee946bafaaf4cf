import scryptsy from "scryptsy";
import { describe, expect, test } from "vitest";
import { check, recover } from "../../src/index.js";
import { bananaSplit } from "../support/marked-dealers.js";
import { seeded } from "../support/random.js";
import { examine, refusal, statuses } from "./helpers.js";
import { sets } from "./published/banana-split.js";
import { choose } from "./vectors.js";

const random = seeded(8);
const passphrase = "amber-otter-violin-crumb";
const text = "пароль 42\n";
const split = (options) =>
  bananaSplit(random, { text, title: "Our wallet", passphrase, k: 2, n: 4, ...options });
const SHARDS = split();

function edited(shard, change) {
  const fields = JSON.parse(shard);
  const bytes = Buffer.from(fields.d.slice(1), "base64");
  change(bytes);
  return JSON.stringify({ ...fields, d: `8${bytes.toString("base64")}` });
}

describe("published shards", () => {
  test.each(sets)("$name", async ({ shards, passphrase, text }) => {
    for (const enough of choose(shards, JSON.parse(shards[0]).r))
      expect(await recover(enough, { passphrase })).toMatchObject({
        format: "banana-split",
        text,
        verified: true,
      });
  });
});

test.each([0, 1, 2])("version %i, written with its three libraries", async (version) => {
  const shards = split({ version, k: 3, scrypt: scryptsy });
  expect((await recover(shards.slice(1).join(""), { passphrase })).text).toBe(text);
});

test("the padding of the Rust writer, and an empty title and passphrase", async () => {
  expect((await recover(split({ padding: 56, title: "", passphrase: "" }))).text).toBe(text);
});

test("every character of the title counts, also those that tidying changes", async () => {
  const shards = split({ title: 'Ｍum’s “safe” – C:\\new\\tax &amp; "d":"8" {%41} ❤️\u00a0' });
  const escaped = shards.map((shard) =>
    shard.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
  for (const texts of [shards, escaped]) {
    const result = await recover(texts, { passphrase });
    expect([result.text, result.shares.length]).toEqual([text, 4]);
  }
});

test.each(
  Object.entries({
    indented: (shard) => JSON.stringify(JSON.parse(shard), null, 2),
    "quoted and wrapped": (shard) => shard.replace(/.{15}/g, "$&\n> "),
    "with curly quotes": (shard) => shard.replace(/"([^"]*)"/g, "“$1”"),
    "in CSV": (shard) => `QR_CODE,"${shard.replaceAll('"', '""')}",2031-04-09`,
    "in a JSON string": (shard) => JSON.stringify({ scanned: shard }),
  }),
)("shards %s", async (_name, change) => {
  const result = await recover(SHARDS.slice(2).map(change).join("\n"), { passphrase });
  expect([result.text, statuses(result)]).toEqual([text, ["used", "used"]]);
});

test("the passphrase is asked for, judged, and taken as a phone types it", async () => {
  await expect(recover(SHARDS)).rejects.toMatchObject({ code: "PASSPHRASE_NEEDED" });
  await expect(recover(SHARDS, { passphrase: "amber-otter" })).rejects.toMatchObject({
    code: "WRONG_PASSPHRASE",
  });
  expect((await recover(SHARDS, { passphrase: "Amber otter violin crumb " })).text).toBe(text);
});

test("nothing is verified until the passphrase has opened the shards", async () => {
  expect(await check(SHARDS)).toMatchObject({ verified: false, backup: { passphrase: "needed" } });
  expect(await check(SHARDS, { passphrase })).toMatchObject({ verified: true });
});

test("a wrong shard is refused, and named beside one spare", async () => {
  const wrong = edited(SHARDS[0], (bytes) => (bytes[bytes.length - 1] ^= 1));
  await expect(recover([wrong, SHARDS[1]], { passphrase })).rejects.toMatchObject({
    message: expect.stringContaining("one of the shares"),
  });
  const result = await recover([wrong, SHARDS[1], SHARDS[2]], { passphrase });
  expect([result.text, statuses(result), result.warnings]).toEqual([
    text,
    ["false", "used", "used"],
    [expect.stringContaining("Share 1 is false")],
  ]);
});

test("a shard at x = 0, one cut short, and one of a later version are named", () => {
  for (const bad of [
    edited(SHARDS[0], (bytes) => (bytes[0] = 0)),
    SHARDS[0].slice(0, 70),
    SHARDS[0].replace('"v":1', '"v":3'),
  ])
    expect(statuses(examine([bad, SHARDS[1]]))).toEqual(["unreadable", "unchecked"]);
});

test("shards of two backups are kept apart", () => {
  const others = split();
  expect(refusal([SHARDS[0], others[1]])).toBe("TOO_FEW_SHARES");
  expect(refusal([...SHARDS, ...others])).toBe("SEVERAL_BACKUPS");
});
