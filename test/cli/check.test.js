import { expect, it } from "vitest";
import { scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { blot, forge, make } from "../support/shares.js";

const { cli, write } = scratch();
const random = seeded(132);
const { codes, words } = await make(random, "correct horse");

it.each([
  [[codes[0]], 1, "Good news: this share can be read, with no damage."],
  [[blot(codes[0], [30, 60])], 1, "Good news: this share can still be read, after mending."],
  [codes, 0, "Good news: all 3 shares can be read, with no damage."],
])("check leads with good news, and exits 0 only if the backup opens: case %#", (given, status, news) => {
  const result = cli("check", given.join("\n"));
  expect([result.status, result.lines[0].slice(0, news.length), result.err]).toEqual([status, news, ""]);
});

it.each([
  ["a false share", [codes[0], forge(random, codes[1])]],
  ["a false share beside enough true ones", [codes[0], forge(random, codes[1]), codes[2]]],
  ["a share of another backup", [codes[0], (await make(random, "other")).codes[0]]],
  ["an unreadable share", [codes[0], `${codes[1].slice(0, 10)}${"?".repeat(110)}`]],
  ["words alone", [words[0].join(" ")]],
  ["a file with no share", [codes[0], "Dear Ana"]],
])("check has no good news for %s", (_, texts) => {
  const { out } = cli(["check", ...texts.map((text, i) => write(`${i}.txt`, text))]);
  expect([out.includes("0.txt"), out.includes("Good news")]).toEqual([true, false]);
});
