// The real commands, on a disk that fails and under signals.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { constants } from "node:os";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { recover, seal, splitFileKey, unseal } from "../../src/index.js";
import { scratch } from "../support/cli.js";

const { recipient, shares } = await splitFileKey();
const codes = shares.map((share) => share.code).join("\n");
const older = await buffer(seal(recipient, Buffer.from("older")));
const opened = async (shares, file) => String(await buffer(unseal((await recover(shares)).text, file)));
const SPLIT = "split --file vault --force";

function folder() {
  const here = scratch();
  const read = (name) => readFileSync(here.path(name));
  const names = () => readdirSync(here.cwd).sort();
  const state = () => Object.fromEntries(names().map((name) => [name, read(name).toString("hex")]));
  const files = { "codes.txt": codes, vault: "newer", "vault.age": older, kept: "kept", printed: "" };
  for (const [name, content] of Object.entries(files)) here.write(name, content);
  const spoil = (env, args) =>
    here.sh(`${env} NODE_OPTIONS='-r "${resolve("test/cli/fault.cjs")}"' secretshare ${args} > printed`);
  return { ...here, read, names, state, spoil, before: state() };
}

describe("a fault at each write, flush, link and rename in turn", () => {
  it.each([
    [SPLIT, ""],
    [SPLIT, "NO_LINKS=1"],
    ["split --file vault --sealed fresh.age", ""],
    ["split --hex <<< 00ff", ""],
    [`seal --recipient ${recipient} vault --force`, ""],
    ["recover codes.txt --file vault.age --output kept --force", "NO_LINKS=1"],
    ["recover codes.txt --output fresh", ""],
    ["page --out kept --force", ""],
  ])("changes nothing, case %#", (args, env) => {
    for (let at = 1; ; at++) {
      const { spoil, state, before, names } = folder();
      const { status, err } = spoil(`${env} FAULT_AT=${at}`, args);
      // A rename stands in for a link that fails.
      if (/spoilt: (?!link)/.test(err)) {
        expect([status, state()], err).toEqual([1, before]);
        expect(err).toMatch(/error: Cannot write .*EIO/);
        continue;
      }
      expect([status, names().filter((name) => /\.(part|old)$/.test(name))], err).toEqual([0, []]);
      expect(state()).not.toEqual(before);
      if (err.includes("spoilt")) continue;
      expect(at).toBeGreaterThan(2);
      break;
    }
  });

  it.each(["SIGKILL", "SIGTERM"])("or %s there, leaves a file that shares open", async (signal) => {
    for (let at = 1, hit = true; hit; at++) {
      const { spoil, read, names, state, before } = folder();
      const { status, err } = spoil(`FAULT_SIGNAL=${signal} FAULT_AT=${at}`, SPLIT);
      hit = err.includes("spoilt");
      if (status === 0) expect(await opened(String(read("printed")), read("vault.age"))).toBe("newer");
      else if (signal === "SIGTERM") expect([status, state()]).toEqual([130, before]);
      else {
        const old = names().find((name) => /^vault\.age\.\w+\.old$/.test(name)) ?? "vault.age";
        expect(await opened(codes, read(old))).toBe("older");
      }
      if (at === 1) expect(status).not.toBe(0);
    }
  });
});

it.each([
  [`secretshare ${SPLIT} > /dev/full`, "disk is full"],
  [`exec 3> >(true); wait $!; secretshare ${SPLIT} >&3`, "has gone"],
  [`secretshare ${SPLIT} >> vault.age`, "two things"],
  [`secretshare ${SPLIT} --passphrase-file kept --sealed kept`, "is an input"],
  [`secretshare ${SPLIT} --out a/b --sealed a/b/owner.pdf`, "two things"],
])("%s changes nothing", (line, cause) => {
  const { sh, state, before } = folder();
  const { status, err } = sh(line);
  expect([status, err, state()]).toEqual([1, expect.stringContaining(cause), before]);
});

it.each([`${SPLIT} --out a/b`, "reissue codes.txt --index 1 --out a/b"])(
  "%s takes its new folder away after a late fault",
  (args) => {
    const { spoil, state, before } = folder();
    const { status, err } = spoil("NO_LINKS=1 FAULT_AT=renameSync", args);
    expect([status, err, state()]).toEqual([1, expect.stringContaining("No file was changed"), before]);
  },
);

it("replacing a sealed file brings a warning, and replacing another file none", () => {
  const { cli } = folder();
  for (const args of [SPLIT, `seal --recipient ${recipient} vault --force`]) {
    expect(cli(args)).toMatchObject({
      status: 0,
      err: expect.stringMatching(/^warning: Replacing "vault.age", a sealed file that older shares open/),
    });
  }
  expect(cli(`${SPLIT} --sealed kept`)).toMatchObject({
    status: 0,
    err: expect.not.stringContaining("warning"),
  });
});

describe("a signal leaves no opened draft", () => {
  const OPEN = "recover codes.txt --file vault.age --output fresh";
  const fatal = "INT TERM HUP QUIT USR2 ALRM VTALRM PROF XCPU POLL PWR STKFLT SYS TRAP ABRT".split(" ");

  it.each(fatal.map((name) => `SIG${name}`).filter((signal) => signal in constants.signals))(
    "%s",
    (signal) => {
      const { spoil, state, before } = folder();
      const { status, err } = spoil(`FAULT_SIGNAL=${signal} FAULT_AT=fsync`, OPEN);
      const expected = /INT|TERM|HUP/.test(signal) ? 130 : 128 + constants.signals[signal];
      expect([status, err, state()]).toEqual([expected, expect.stringContaining("Interrupted"), before]);
    },
  );

  it.each(["SIGXFSZ", "SIGPIPE"])("%s ends nothing", (signal) => {
    const { spoil, read } = folder();
    expect(spoil(`FAULT_SIGNAL=${signal} FAULT_AT=fsync`, OPEN).status).toBe(0);
    expect(String(read("fresh"))).toBe("older");
  });
});

describe("split --file checks all of the sealed file", () => {
  const large = Buffer.alloc(3_000_000, "abc");

  it.each([
    [
      "the disk alters its end",
      `const fs = require("node:fs");
      const { writevSync } = fs;
      fs.writevSync = (fd, pieces) => {
        if (fs.fstatSync(fd).size > 2_700_000) pieces.at(-1)[0] ^= 1;
        return writevSync(fd, pieces);
      };`,
    ],
    [
      "a bit flips before the cipher, so that the file opens",
      `const { prototype } = require("node:crypto").Cipheriv;
      const { update } = prototype;
      let chunks = 0;
      prototype.update = function (bytes) {
        if (bytes.length === 65536 && ++chunks === 40) bytes[7] ^= 1;
        return update.call(this, bytes);
      };`,
    ],
  ])("and hands out no share where %s", (_, script) => {
    const { sh, write, path, state, before } = folder();
    write("large", large);
    write("spoil.cjs", script);
    for (const input of ["large", "<(cat large)"]) {
      const result = sh(
        `NODE_OPTIONS="-r ./spoil.cjs" secretshare split --file ${input} --sealed vault.age --force`,
      );
      expect([result.status, result.out, result.err]).toEqual([
        1,
        "",
        expect.stringContaining("did not give"),
      ]);
    }
    for (const name of ["large", "spoil.cjs"]) rmSync(path(name));
    expect(state()).toEqual(before);
  });

  it("from a FIFO, which it reads once", async () => {
    const { sh, write, read } = folder();
    write("large", large);
    const { out } = sh("mkfifo pipe; cat large > pipe & secretshare split --file pipe");
    expect((await opened(out, read("pipe.age"))) === String(large)).toBe(true);
  });
});
