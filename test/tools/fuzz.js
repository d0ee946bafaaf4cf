// Coverage-guided fuzzing with jsfuzz, which npx fetches: npm run fuzz [-- SECONDS [TARGET]...]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import secrets from "secrets.js-grempe";
import { split as vaultSplit } from "shamir-secret-sharing";
import { ByteReader, piecesOf } from "../../dist/lib/files/bytes.js";
import { portableAead, sealPayload } from "../../dist/lib/files/payload.js";
import { split } from "../../dist/lib/index.js";
import { shareToBytes } from "../../dist/lib/scheme/layout.js";
import { readOwnCode } from "../../dist/lib/spelling/find.js";
import { FILE_KEY, PLAINTEXT, VECTOR } from "./fuzz-fixtures.js";
import { INTAKE_SEEDS } from "./fuzz-intake-seeds.js";

const { codes, words } = VECTOR.dealt;
const grouped = await split("x", { groups: [{ name: "gä", threshold: 2, shares: 2 }] });
const pieces = [];
for await (const piece of sealPayload(FILE_KEY, new ByteReader(piecesOf(PLAINTEXT)), portableAead))
  pieces.push(piece);
const payload = Buffer.concat(pieces);
const sample = (name) => readFileSync(`test/frozen/format-1/samples/${name}`);

const SEEDS = {
  ...JSON.parse(
    execFileSync(process.execPath, ["scripts/run.js", "test/tools/fuzz-marked-seeds.js"]),
    (_, value) => (value?.type === "Buffer" ? Buffer.from(value) : value),
  ),
  codes: [codes[0], grouped.shares[0].code].map((code) => shareToBytes(readOwnCode(code))),
  words: [
    words[0],
    words[1].replace(/\w+/g, (word, at) => `${at}. ${word.slice(0, 4)}\n`),
    `Hi: ${words.join(", ? ")}`,
  ],
  finder: [
    codes[0],
    `> Dear Jo,\r\n> ${codes[2].replace(/.{4}/g, "$& ")} and ${words[0]}`,
    `<p>${codes[0]}</p>`,
  ],
  foreign: [
    `A${sample("slip39.txt")}`,
    `A${execFileSync("ssss-split", ["-t2", "-n4", "-q", "-w", "t"], { input: "an old password\n" })}`,
    `A${secrets.share("c0ffee", 4, 2).join("\n")}`,
    `C${(await vaultSplit(new Uint8Array(16), 4, 2)).map((share) => Buffer.from(share).toString("base64")).join("\n")}`,
  ],
  age: [
    payload,
    `-----BEGIN AGE ENCRYPTED FILE-----\n${payload.toString("base64")}\n-----END AGE ENCRYPTED FILE-----\n`,
  ],
  ...INTAKE_SEEDS,
};

const [seconds = "60", ...asked] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "secretshare-fuzz-"));
const bundle = join(folder, "targets.js");
// jsfuzz's instrumenter knows only older syntax.
const syntax = { target: "es2018", supported: { bigint: true } };
await build({
  entryPoints: ["test/tools/fuzz-targets.js"],
  outfile: bundle,
  bundle: true,
  // No target loads it, and instrumenting it would only take time.
  external: ["@hyzyla/pdfium"],
  platform: "node",
  ...syntax,
});

for (const target of asked.length > 0 ? asked : Object.keys(SEEDS)) {
  const [corpus, finding] = [join(folder, target), join(folder, `${target}.finding`)];
  mkdirSync(corpus);
  SEEDS[target].forEach((seed, i) => writeFileSync(join(corpus, `seed-${i}`), seed));
  // Its versifier runs out of memory on our seeds.
  const flags = [
    "--yes",
    "jsfuzz@1.0.15",
    "targets.js",
    corpus,
    "--versifier=false",
    "--exact-artifact-path",
    finding,
  ];
  const fuzzer = spawn("npx", flags, {
    cwd: folder,
    env: { ...process.env, FUZZ_TARGET: target },
    detached: true,
  });
  // It runs until it is stopped. One that ends by itself has found something, or failed to start.
  let [said, timer, stopped] = ["", undefined, false];
  const hear = (piece) => {
    said = (said + piece).slice(-6000);
    if (/^#[1-9]/m.test(said))
      timer ??= setTimeout(() => (stopped = process.kill(-fuzzer.pid, "SIGKILL")), seconds * 1000);
  };
  fuzzer.stdout.on("data", hear);
  fuzzer.stderr.on("data", hear);
  await once(fuzzer, "close");
  clearTimeout(timer);
  if (stopped && !existsSync(finding))
    console.log(`${target}: no finding; ${said.match(/^#\d+.*/gm).at(-1)}`);
  else {
    console.log(`${target}: see ${finding}\n${said}`);
    process.exitCode = 1;
  }
}
