import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createWriteStream, readdirSync, readFileSync, statSync } from "node:fs";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { recover, seal, splitFileKey, unseal } from "../../src/index.js";
import { CLI, scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { refusal } from "../support/shares.js";

const CHUNK = 65536;
const random = seeded(13);
const { recipient, shares } = await splitFileKey();
const codes = shares.map((share) => share.code).join("\n");
const { text: identity } = await recover(codes);
const plain = Buffer.from(random.bytes(3 * CHUNK + 100));
const sealed = await buffer(seal(recipient, plain));

function folder() {
  const here = scratch();
  here.write("codes.txt", codes);
  here.write("key.txt", identity);
  return {
    ...here,
    names: () => readdirSync(here.cwd).sort(),
    read: (name) => readFileSync(here.path(name)),
  };
}

describe("against Debian's age", () => {
  const { tool, cli, write, read } = folder();

  it("the identity and the recipient are a pair", () => {
    expect(tool("age-keygen", "-y key.txt").out).toBe(`${recipient}\n`);
  });

  it.each([0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 2 * CHUNK, 32 * CHUNK, 300 * CHUNK + 7])(
    "%i bytes go both ways, in the library and the CLI",
    async (size) => {
      const bytes = Buffer.alloc(size, random.bytes(1021));
      expect(tool("age", "-d -i key.txt", await buffer(seal(recipient, bytes))).bytes.equals(bytes)).toBe(
        true,
      );
      expect(cli(`seal --recipient ${recipient} --force ${write("in", bytes)}`).status).toBe(0);
      expect(tool("age", "-d -i key.txt in.age").bytes.equals(bytes)).toBe(true);
      for (const armor of ["", "-a "]) {
        const theirs = tool("age", `${armor}-r ${recipient}`, bytes).bytes;
        expect((await buffer(unseal(identity, theirs))).equals(bytes)).toBe(true);
        expect(
          cli(`recover codes.txt --force --output out --file ${write("theirs.age", theirs)}`).status,
        ).toBe(0);
        expect(read("out").equals(bytes)).toBe(true);
      }
    },
  );

  it("a file for several recipients opens, and so does armor that Windows saved", async () => {
    const armored = tool(
      "age",
      `-a -r ${(await splitFileKey()).recipient} -r ${recipient}`,
      plain,
    ).out.replaceAll("\n", "\r\n");
    for (const file of [Buffer.from(`\ufeff\r\n${armored}`), Buffer.from(`\ufeff${armored}`, "utf16le")]) {
      expect((await buffer(unseal(identity, file))).equals(plain)).toBe(true);
    }
    for (const spoilt of [
      armored.slice(0, -10),
      armored.slice(0, 5000),
      `${armored}x`,
      armored.replace(/\n.../, "\n!!!"),
    ]) {
      expect((await refusal(buffer(unseal(identity, Buffer.from(spoilt))))).code).toBe("DAMAGED_SEALED_FILE");
    }
  });
});

describe("the library", () => {
  it("takes streams in pieces of any size, from a buffer that is used again", async () => {
    async function* pieces(bytes) {
      const reused = Buffer.alloc(2 * CHUNK);
      for (let at = 0, size; at < bytes.length; at += size) {
        size = Math.min(bytes.length - at, random.pick([0, 1, 17, CHUNK, CHUNK + 16, 2 * CHUNK]));
        yield reused.subarray(0, bytes.copy(reused, 0, at, at + size));
      }
    }
    for (let trial = 0; trial < 20; trial++) {
      expect(
        (await buffer(unseal(identity, pieces(await buffer(seal(recipient, pieces(plain))))))).equals(plain),
      ).toBe(true);
    }
    expect((await buffer(unseal(identity, new Blob([sealed]).stream()))).equals(plain)).toBe(true);
    expect((await buffer(unseal(identity, Readable.from([sealed])))).equals(plain)).toBe(true);
  });

  it("refuses every cut, altered, lengthened or reordered file", async () => {
    const start = sealed.length - plain.length - 4 * 16;
    const chunk = (i) => sealed.subarray(start + i * (CHUNK + 16), start + (i + 1) * (CHUNK + 16));
    const places = [
      ...Array(start + 20).keys(),
      ...[1, 2, 3].flatMap((i) => [-1, 0, 1, 16].map((by) => start + i * (CHUNK + 16) + by)),
      sealed.length - 1,
    ];
    const spoilt = [
      ...places.map((at) => sealed.subarray(0, at)),
      ...places.map((at) => sealed.map((byte, i) => (i === at ? byte ^ 1 : byte))),
      Buffer.concat([sealed, Buffer.alloc(1)]),
      Buffer.concat([sealed.subarray(0, start), ...[1, 0, 2, 3].map(chunk)]),
    ];
    for (const file of spoilt)
      expect((await refusal(buffer(unseal(identity, file)))).code).toMatch(/^(DAMAGED|WRONG)_SEALED_FILE$/);
  });

  it("keeps codes at 180 characters or fewer, with groups or with a passphrase", async () => {
    const groups = [
      { name: "family", threshold: 2, shares: 3 },
      { name: "lawyer", threshold: 1, shares: 1 },
    ];
    const lengths = await Promise.all(
      [{}, { groups }, { passphrase: "p" }].map(
        async (options) => (await splitFileKey(options)).shares[0].code.length,
      ),
    );
    expect(lengths).toEqual([120, 173, 173]);
  });

  it("refuses a mistyped recipient, and a key that is none", async () => {
    const typo = recipient.slice(0, -1) + (recipient.endsWith("q") ? "p" : "q");
    for (const bad of [typo, identity, ""])
      expect((await refusal(buffer(seal(bad, plain)))).code).toBe("BAD_OPTION");
    expect((await refusal(buffer(unseal("correct horse", sealed)))).code).toBe("BAD_OPTION");
  });
});

describe("the CLI", () => {
  it("seals a file, splits its key, and seals a newer one to the same shares", () => {
    const { cli, tool, write, read, path } = folder();
    const made = cli(`split --file ${write("vault", plain)}`);
    expect([
      read("vault").equals(plain),
      statSync(path("vault.age")).mode & 0o777,
      made.lines.length,
    ]).toEqual([true, 0o600, 3]);
    const two = made.lines.slice(1).join("\n");
    write("printed.txt", cli("recover", two).out);
    expect(tool("age", "-d -i printed.txt vault.age").bytes.equals(plain)).toBe(true);

    cli(`seal --recipient ${/age1\w+/.exec(made.err)[0]} ${write("newer", "newer")} --sealed elsewhere.age`);
    cli("recover --file elsewhere.age --output opened", two);
    expect(read("opened").toString()).toBe("newer");
  });

  // Under a limit on address space, as on shared hosts, WebAssembly cannot run.
  it.each(["true", "ulimit -v 4000000"])("writes large files whole, after `%s`", (first) => {
    const { sh, write } = folder();
    for (const size of [16 << 20, (70 << 20) + 12_345]) {
      write("large", randomBytes(size));
      const result = sh(`${first} && secretshare seal --force --recipient ${recipient} large &&
        age -d -i key.txt large.age | cmp - large &&
        secretshare recover codes.txt --force --file large.age --output out && cmp out large &&
        secretshare split --force --file large > new.txt && secretshare recover new.txt | age -d -i - large.age | cmp - large`);
      expect(result.status, result.err).toBe(0);
    }
  });

  it.each([
    ["cut off", async () => sealed.subarray(0, -200)],
    ["altered", async () => sealed.map((byte, i) => (i === 100_000 ? byte ^ 1 : byte))],
    ["another backup", async () => buffer(seal((await splitFileKey()).recipient, plain))],
    ["not a sealed file", async () => plain],
    ["PowerShell", async () => Buffer.from(`\ufeff${sealed.toString("latin1")}`, "utf16le")],
  ])("leaves no output where the error says %s", async (cause, file) => {
    const { cli, write, names } = folder();
    const result = cli(`recover codes.txt --output out --file ${write("x.age", await file())}`);
    expect([result.status, result.err, names()]).toEqual([
      1,
      expect.stringContaining(cause),
      ["codes.txt", "key.txt", "x.age"],
    ]);
  });

  it("hands out no share, and leaves nothing, when the disk takes no more", () => {
    const { sh, write, names } = folder();
    write("large", Buffer.alloc(5_000_000));
    write("x.age", sealed);
    for (const args of ["split --file large", "recover codes.txt --file x.age --output out"]) {
      const result = sh(`trap '' XFSZ; ulimit -f 100; secretshare ${args}`);
      expect([result.status, result.out, names()]).toEqual([
        1,
        "",
        ["codes.txt", "key.txt", "large", "x.age"],
      ]);
      expect(result.err).toMatch(/error: Cannot write .*this disk allows/);
    }
  });

  it("hands out no share, and leaves nothing, after Ctrl-C", async () => {
    const { tool, names, cwd, path } = folder();
    tool("mkfifo", "pipe");
    const child = spawn(process.execPath, [CLI, "split", "--file", "pipe"], { cwd });
    const feed = createWriteStream(path("pipe")).on("error", () => undefined);
    await new Promise((resolve) => feed.write(Buffer.alloc(3_000_000), resolve));
    expect(names().some((name) => name.endsWith(".part"))).toBe(true);
    child.kill("SIGINT");
    const closed = once(child, "close");
    const out = buffer(child.stdout);
    expect(String((await once(child.stderr, "data"))[0])).toContain("Interrupted");
    feed.destroy();
    expect([(await closed)[0], (await out).length, names()]).toEqual([
      130,
      0,
      ["codes.txt", "key.txt", "pipe"],
    ]);
  });

  it("leaves no draft behind after an error that nothing catches", () => {
    const { sh, write, names } = folder();
    write("x.age", sealed);
    write("crash.cjs", `require("node:fs").fsync = () => setImmediate(() => { throw new Error(); });`);
    const result = sh(
      `NODE_OPTIONS="-r ./crash.cjs" secretshare recover codes.txt --file x.age --output out`,
    );
    expect(result.err).toContain("Something unexpected");
    expect(names()).toEqual(["codes.txt", "crash.cjs", "key.txt", "x.age"]);
  });

  it("hands out no share, and leaves nothing, when a flush behind the writing fails", () => {
    const { sh, write, names } = folder();
    write("large", Buffer.alloc(40 << 20));
    write(
      "fail.cjs",
      `require("node:fs").fdatasync = (fd, done) => done(Object.assign(new Error(), { code: "ENOSPC" }));`,
    );
    const result = sh(`NODE_OPTIONS="-r ./fail.cjs" secretshare split --file large`);
    expect([result.status, result.out, names()]).toEqual([
      1,
      "",
      ["codes.txt", "fail.cjs", "key.txt", "large"],
    ]);
    expect(result.err).toMatch(/error: Cannot write .*full/);
  });

  it("never writes over the input, and says when shares hold no file key", () => {
    const { cli, write } = folder();
    expect(cli(`split --force --file ${write("vault", plain)} --sealed ./vault`).err).toContain(
      "is an input",
    );
    expect(cli("split --file .").err).toContain("folder");
    expect(cli("recover --file vault --output out", cli("split", "pw").out).err).toContain(
      "not the key of a sealed file",
    );
    expect(cli(`recover ${write("x.age", sealed)}`).err).toContain("a sealed file, not a share");
  });
});
