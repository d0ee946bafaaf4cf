import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { WORDS } from "../src/base/wordlist.js";
import { scratch } from "./support/cli.js";

const { cli, path, tool, write } = scratch();
const frozen = (...names) => resolve("test/frozen/format-1", ...names);
const sample = (name) => frozen("samples", name);

describe("what format 1 wrote", () => {
  it("has not been regenerated", () => {
    const hash = createHash("sha256");
    for (const folder of ["samples", "vectors"])
      for (const name of readdirSync(frozen(folder)).sort()) hash.update(readFileSync(frozen(folder, name)));
    expect(hash.digest("hex")).toBe("7df62cb045e9cd972ab5237bd022ba5eb9fae549a1e1c0140b32185aa07d295b");
  });

  it.each([
    ["sheet-1.pdf", "sheet-3.pdf"],
    ["sheet-2.jpg", "sheet-1.pdf"],
  ])("opens from %s and %s", (...names) => {
    expect(cli(["recover", ...names.map(sample)]).out).toBe("correct hörse battery staple");
  });

  it("opens as a sealed file", () => {
    cli(["recover", sample("file-key.txt"), "--file", sample("numbers.txt.age"), "--output", "numbers"]);
    expect(readFileSync(path("numbers"), "utf8")).toBe(
      Array.from({ length: 14000 }, (_, i) => `${i + 1}\n`).join(""),
    );
  });

  it("opens as SLIP-39", () => {
    expect(cli(["recover", "--hex", sample("slip39.txt")]).out).toBe("000102030405060708090a0b0c0d0e0f");
  });

  it("opens in the second reader", () => {
    const flags = ["--wordlist", write("words.txt", WORDS.join("\n")), "--passphrase-file", "pass.txt"];
    const undamaged = readdirSync(frozen("vectors"))
      .map((name) => JSON.parse(readFileSync(frozen("vectors", name), "utf8")))
      .filter((vector) => vector.dealt);
    expect(undamaged).toHaveLength(14);
    for (const { inputs, passphrase = "", secret, identity } of undamaged) {
      write("pass.txt", passphrase);
      const opened = tool("python3", [resolve("test/second-reader/reader.py"), ...flags], inputs.join("\n"));
      expect(identity ? opened.out.trim() : opened.bytes.toString("hex")).toBe(identity ?? secret);
    }
  });
});
