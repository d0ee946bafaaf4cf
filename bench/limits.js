// Input past each limit, or made to be slow, must be answered quickly and in little memory.
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { WORDS } from "../dist/lib/base/wordlist.js";
import { split } from "../dist/lib/index.js";
import { ALPHABET } from "../dist/lib/spelling/alphabet.js";
import { shareToCode } from "../dist/lib/spelling/code.js";
import { readOwnCode } from "../dist/lib/spelling/find.js";
import { pdfWithImage, png } from "../test/support/bombs.js";
import { hostileFiles } from "./containers.js";
import { report, watched } from "./measure.js";

async function falseShares(threshold, shares) {
  const dealt = (await split("x", { threshold, shares })).shares.map(({ code }) => readOwnCode(code));
  const moved = ({ envelope, point }) => ({
    envelope,
    point: { ...point, y: randomBytes(8).readBigUInt64BE() },
  });
  return dealt.map((share) => shareToCode(moved(share))).join("\n");
}

export default async function (cwd) {
  const noise = (length) => Array.from(randomBytes(length), (byte) => ALPHABET[byte % 64]).join("");
  const zeros = deflateSync(Buffer.alloc(900_000_000));
  const [{ code: whole }] = (await split("x")).shares;
  const files = {
    "prefixes.txt": "SS1:".repeat(250_000),
    "ruined-codes.txt": Array.from({ length: 2000 }, () => `SS1:${noise(500)}`).join("\n"),
    "ruined-beside-whole.txt": [
      whole,
      ...Array.from({ length: 2000 }, () => noise(31) + whole.slice(31, 94) + noise(26)),
    ]
      .map((code) => `SS1:${code.slice(4)}`)
      .join("\n"),
    "remnants.txt": `${whole}\n${`${whole.slice(40, 94)}${noise(26)}\n`.repeat(12_000)}`,
    "half-codes.txt": Array.from(
      { length: 2000 },
      () => `SS1:4083${noise(40)}${"?".repeat(30)}${noise(42)}`,
    ).join("\n"),
    "one-long-code.txt": `SS1:${noise(1_000_000)}`,
    "words.txt": Array.from(randomBytes(140_000), (byte) => WORDS[byte * 4]).join(" "),
    "long.txt": Buffer.alloc(33 << 20, "words "),
    "false-5-of-255.txt": await falseShares(5, 255),
    "false-128-of-255.txt": await falseShares(128, 255),
    "huge.png": png(100_000, 100_000, deflateSync("")),
    "bomb.png": png(100, 100, zeros),
    "bomb.pdf": pdfWithImage(30_000, zeros),
    ...hostileFiles(),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  watched(
    `echo x | secretshare split --out . && qpdf --encrypt a b 256 -- share-1.pdf locked.pdf &&
    qpdf --empty --pages $(yes share-1.pdf | head -51) -- long.pdf`,
    cwd,
  );

  const names = [...Object.keys(files), "locked.pdf", "long.pdf"];
  for (const line of [
    "yes | secretshare split",
    "yes | secretshare recover",
    ...names.map((name) => `secretshare recover ${name}`),
  ]) {
    const { status, error, seconds, mib } = watched(line, cwd);
    const cause = /^error: (.{0,90})/m.exec(error)?.[1];
    if (status !== 1 || !cause || cause.includes("unexpected"))
      throw new Error(`${line} was not refused clearly.`);
    report(`${line}, seconds`, seconds, 2, cause);
    report(`${line}, MiB`, mib, 512);
  }
}
