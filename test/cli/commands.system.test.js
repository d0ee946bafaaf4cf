import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CLI, scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { forge, make, replaceAt } from "../support/shares.js";

const { cli, sh, path, write } = scratch();
const random = seeded(11);
const { id, codes, words } = await make(random, "correct horse");
write("two.txt", `${codes[0]}\n${codes[2]}\n`);
const roundTrip = (input, flags = "") => cli("recover", cli(`split ${flags}`.trim(), input).out).bytes;

function expectRefusal(result, status, cause) {
  expect([result.status, result.out]).toEqual([status, ""]);
  expect(result.err).toMatch(/(?:^|\n)error: .+\nhint: .+\n$/);
  expect(result.err).toContain(cause);
}

describe("split and recover", () => {
  it("put the result alone on stdout, and no secret or share on stderr", () => {
    const made = cli("split -k 3 -n 4", "correct horse\n");
    expect(made.out).toMatch(/^(SS1:\S{116}\n){4}$/);
    const back = cli("recover", made.lines.with(0, replaceAt(made.lines[0], 20, "??", 2)).join("\n"));
    expect([made.status, back.status, back.out]).toEqual([0, 0, "correct horse"]);
    expect(back.err).toContain(
      "input, line 1: Share 1 is genuine, and was used. Mended: characters 21 and 22 (unreadable).\ninput, line 2",
    );
    expect(made.err + back.err).not.toMatch(/SS1:|horse/);
  });

  it.each([
    ["pw\n", "pw"],
    ["pw\r\n", "pw"],
    ["pw\n\n", "pw\n"],
    [" 0 pw\t", " 0 pw\t"],
    ["one\r\nä 密码\n", "one\r\nä 密码"],
    ["\ufeffe\u0301\n", "e\u0301"],
    ["\ufeff\ufeffpw", "\ufeffpw"],
    [Buffer.from("\ufeffpä\r\n", "utf16le"), "pä"],
    [Buffer.from("\ufeffpä\r\n", "utf16le").swap16(), "pä"],
  ])("follow the rule for text on stdin, case %#", (input, secret) => {
    expect(roundTrip(input)).toEqual(Buffer.from(secret));
  });

  it("keep bytes with --binary and --hex, up to 64 KiB", () => {
    const bytes = Buffer.concat([Buffer.from([0xff, 0xfe, 0]), random.bytes(65532), Buffer.from("\n")]);
    expect(roundTrip(bytes, "--binary").equals(bytes)).toBe(true);
    expect(cli("recover --hex", cli("split --hex", "0x00 FF:1a\n").out).out).toBe("00ff1a");
  });

  it("carry a secret from one backup to the next: text by a file, and any bytes by --binary or hex", () => {
    const carried = (bytes, way) => {
      write("from.txt", cli("split --binary", bytes).out);
      return sh(`rm -f F; { ${way}; } | secretshare recover`).bytes;
    };
    const byFile = "secretshare recover from.txt --output F && secretshare split < F";
    // PowerShell ends what it pipes with CR LF, and may put a byte-order mark in front.
    const byHex = `printf '\\357\\273\\277%s\\r\\n' "$(secretshare recover from.txt --hex)" | secretshare split --hex`;
    const text = Buffer.from("pä\r\n密码 🔑");
    const edged = Buffer.from("\ufeffpä\r\n");
    expect(carried(text, byFile)).toEqual(text);
    expect(carried(edged, byFile)).toEqual(Buffer.from("pä"));
    for (const way of [byHex, byFile.replace("split", "split --binary")])
      for (const bytes of [text, edged]) expect(carried(bytes, way)).toEqual(bytes);
  });

  it("warn of a rule with no spare share", () => {
    const warned = (flags) => cli(`split --hex ${flags}`, "00".repeat(16)).err.match(/warning: .*no spare/g);
    for (const format of ["secretshare", "slip39"]) {
      expect(warned(`--format ${format} -k 3 -n 3`)).toEqual(["warning: This rule has no spare"]);
      expect(warned(`--format ${format} --group a:2/3 --group b:1/1`)).toEqual([
        'warning: Group "b" is needed, and has no spare',
      ]);
      expect(warned(`--format ${format}`)).toBeNull();
    }
    expect(cli("split -k 2 -n 2 --file two.txt").err).toContain("no spare share");
  });

  it("put the library's warnings at the result", () => {
    const idle = `--passphrase-file ${write("idle.txt", "idle")}`;
    const warning = "warning: This backup has no passphrase, so the one given was not used.\n";
    const both = (args) => sh(`secretshare ${args} 2>&1`).out;
    expect(both(`recover two.txt ${idle}`)).toContain(`${warning}correct horse`);
    expect(both(`recover two.txt ${idle} --output warned`)).toContain(`Wrote "warned".\n${warning}`);
    expect(both(`check two.txt ${idle}`)).toContain(`open backup ${id}.\n${warning}`);
    expect(both("reissue two.txt --index 4")).toContain(`backup ${id}.\nwarning: Share 4 is an added share`);
  });

  it("run from source alone", () => {
    const files = readdirSync("dist/cli").filter((name) => !["LICENSES", "package.json"].includes(name));
    expect(files.filter((name) => !name.endsWith(".js"))).toEqual([]);
    for (const name of files)
      expect(readFileSync(`dist/cli/${name}`, "utf8")).not.toMatch(/node:vm|cachedData/);
  });

  it("take words, which --words prints", () => {
    const { lines } = cli("split --words", "spoken");
    expect(cli("recover", `${lines[0]}\n${lines[5]}`).out).toBe("spoken");
    expectRefusal(cli("recover", `${lines[1]}\n${lines[5]}`), 1, "one whole code is needed");
  });

  it("name each file's share, and a file without one", () => {
    const result = cli(
      ["recover", write("false.txt", forge(random, codes[1])), write("none.txt", "hello"), "two.txt", "-"],
      words[1].join(" "),
    );
    expect(result.out).toBe("correct horse");
    expect(result.err).toMatch(
      /false\.txt, line 1: Share 2 is false.*\ntwo\.txt, line 1: .*\n.*\ninput, line 1: Share 2, given as words, is genuine.*\nnone\.txt: No share/,
    );
  });

  it("load no PDF, picture or age code for text", () => {
    const tell = "for (const file in require.cache) fs.writeSync(2, fs.readFileSync(file))";
    write("trace.cjs", `const fs = require("fs"); process.on("exit", () => { ${tell} });`);
    const heavy = /pdf-lib|FPDF_|readBarcodes|encodeQR|wrapFileKey/;
    const loaded = (args) =>
      sh(`echo pw | "$NODE" --require ./trace.cjs "${CLI}" ${args} 2>loaded.txt; cat loaded.txt`).out;
    for (const args of ["split", "recover two.txt"])
      expect([/ReedSolomon/.test(loaded(args)), heavy.test(loaded(args))]).toEqual([true, false]);
    expect(heavy.test(loaded("split --out traced"))).toBe(true);
  });
});

describe("check", () => {
  it("does what recover does, and shows no secret", () => {
    const result = cli("check two.txt");
    expect([result.status, result.lines.at(-1)]).toEqual([0, `These shares open backup ${id}.`]);
    const json = cli("check --json two.txt");
    expect(JSON.parse(json.out)).toMatchObject({
      recoverable: true,
      inputs: ["two.txt"],
      backup: { id },
      shares: [{ status: "used" }, { index: 3 }],
    });
    expect(result.out + result.err + json.out + json.err).not.toMatch(/horse|SS1:/);
  });

  it("says what is missing", () => {
    const result = cli("check --json", codes[0]);
    expect([result.status, JSON.parse(result.out).problem.code]).toEqual([1, "TOO_FEW_SHARES"]);
    expect(result.err).toContain(`you have 1 of the 2 needed for backup ${id}`);
  });
});

describe("groups, a passphrase and reissue", () => {
  write("pass.txt", "\ufefftwo words\r\n");
  const made = cli(
    "split --group family:2/3 --group a:b:1/1 --groups-needed 2 --passphrase-file pass.txt",
    "deep",
  );

  it("say the rule back, and warn of forgetting", () => {
    expect(made.err).toMatch(/backup is lost[^]*any 2 of 3 shares of "family" and the one share of "a:b"/);
  });

  it("recover with the passphrase, and say when it is missing or wrong", () => {
    const enough = made.lines.slice(1).join("\n");
    expect(cli(["recover", "--passphrase-file", write("same.txt", "two words")], enough).out).toBe("deep");
    expectRefusal(cli("recover", enough), 1, "--passphrase-file");
    expectRefusal(
      cli(["recover", "--passphrase-file", write("other.txt", "two")], enough),
      1,
      "The passphrase is wrong. The shares are good.",
    );
    expectRefusal(cli("recover", made.lines[0]), 1, 'Group "family" has 1 of 2, and lacks 1 share.');
    expect(cli("check", enough).status).toBe(0);
  });

  it("take a passphrase file as editors save it, and warn of a space at an edge", () => {
    const codes = cli(["split", "--passphrase-file", write("clean.txt", "open up")], "x").out;
    for (const saved of ["open up\r", "\ufeffopen up \r\n  \r\n\r\n"])
      expect(cli(["recover", "--passphrase-file", write("saved.txt", saved)], codes).out).toBe("x");
    expect(cli("split --passphrase-file saved.txt", "x ").err).toMatch(
      /secret begins or ends[^]*passphrase begins or ends/,
    );
  });

  it("reissue the very same code, and say that it revokes nothing", () => {
    const again = cli("reissue --index 1 --group family", made.lines.slice(1).join("\n"));
    expect([again.out, again.err]).toEqual([
      `${made.lines[0]}\n`,
      expect.stringContaining("revokes nothing"),
    ]);
  });
});

describe("other tools' shares", () => {
  it("are recognised, and piped into our format", () => {
    sh("echo 'old secret' | ssss-split -t 2 -n 4 -w bank -q > old.txt");
    expectRefusal(cli("recover old.txt"), 1, "-k");
    expect(cli("recover -k 2 old.txt").err).toContain("Format: ssss.");
    expect(sh("head -2 old.txt | secretshare recover -k 2").err).toMatch(/warning: .*unverified/);
    expect(sh("secretshare recover -k 2 old.txt | secretshare split | secretshare recover").out).toBe(
      "old secret",
    );
  });

  it("include SLIP-39, both ways", () => {
    const hex = "00112233445566778899aabbccddeeff";
    const made = cli("split --format slip39 --hex", `${hex}\n`);
    expect(made.out).toMatch(/^(([a-z]+ ){19}[a-z]+\n){3}$/);
    expect(made.err).toMatch(/not a conversion of a BIP-39 phrase[^]*another secret, with no error/);
    expect(cli("recover --hex", made.lines.slice(1).join("\n")).out).toBe(hex);
    expectRefusal(cli("split --format slip39 --hex", "0011"), 1, "16");
  });

  it("are never what ours are taken for", () => {
    for (const format of ["vault", "ssss", "secrets.js", "slip39"])
      expectRefusal(cli(`recover --format ${format} two.txt`), 1, "secretshare's own");
  });
});

describe("wrong usage exits with 2", () => {
  it.each([
    ["split -k 4", "never be met"],
    ["split -k $", "whole number"],
    ["split -k 2.5", "whole number"],
    ["split -k 1", "from 2 to 255"],
    ["split -n 256", "from 2 to 255"],
    ["split -k", "missing"],
    ["split --group family", "NAME:K/N"],
    ["split --group a:1/2", "alone"],
    ["split --holders A,B", "--out"],
    ["split --out d -n 3 --holders A,B", "2 names"],
    ["split --passphrase", "--passphrase-file"],
    ["split --format slip39", "--hex"],
    ["split --sealed x", "--file"],
    ["split --treshold 2", "Did you mean --threshold?"],
    ["recover --format bananas", "vault"],
    ["recover --file two.txt", "--output"],
    ["reissue", "--index"],
    ["recovr", "Did you mean recover?"],
  ])("%s", (args, cause) => {
    expectRefusal(cli(args, "pw"), 2, cause);
  });

  it("and never repeats a secret or share that was given as an argument", () => {
    const tries = [
      ["split", "hunter2"],
      ["hunter2"],
      ["split", "--passphrase=hunter2"],
      ["split", "--passphrase", "hunter2"],
      ["split", "-k", "hunter2"],
      ["recover", codes[0]],
      ["check", ...words[0]],
      ["recover", "1-hunter2hunter2hunter2hunter2"],
    ];
    for (const args of tries) {
      const { status, err } = cli(args, "pw");
      expect(status).toBe(2);
      for (const part of ["hunter2", codes[0].slice(10, 20), `"${words[0][0]}"`])
        expect(err).not.toContain(part);
    }
  });

  it("but --help has examples, and --version works", () => {
    for (const command of ["", "split", "recover", "check", "reissue", "seal", "page"]) {
      expect(cli(`${command} --help`.trim())).toMatchObject({
        status: 0,
        out: expect.stringMatching(/Examples:\n {2}secretshare /),
      });
    }
    expect(cli("--version").out).toBe(`${JSON.parse(readFileSync("package.json")).version}\n`);
    expect(cli([])).toMatchObject({ status: 2, out: "", err: expect.stringContaining("Usage:") });
  });
});

describe("bad input exits with 1", () => {
  it.each([
    ["printf '' | secretshare split", "empty"],
    ["echo | secretshare split", "empty"],
    ["printf 'p\\344' | secretshare split", "--binary"],
    ["head -c 65537 /dev/zero | secretshare split --binary", "64 KiB"],
    ["yes | secretshare split", "64 KiB"],
    ["yes | secretshare recover", "limit"],
    ["secretshare recover /dev/zero", "limit"],
    ["echo pw | secretshare split --passphrase-file /dev/zero", "1 KiB"],
    ["yes SS1: | head -c 1000000 | secretshare recover", "limit"],
    ["mkdir -p none && secretshare recover none", "No share"],
    ["secretshare recover missing.txt", "no such file"],
    ["secretshare recover two.txt --output no/such/folder", "no such file"],
    ["secretshare recover two.txt --output /proc/secret", "Cannot write"],
    ["echo pw | secretshare split --out two.txt/sheets", "Cannot write"],
    ["secretshare recover two.txt > /dev/full", "disk is full"],
    ["secretshare page | true; exit ${PIPESTATUS[0]}", "has gone"],
  ])("%s", (line, cause) => {
    expectRefusal(sh(line), 1, cause);
  });

  it("and control characters in a name never reach the terminal raw", () => {
    const name = "a\x1b[2J\x9b\u202e.txt";
    const results = [
      cli(["recover", name]),
      cli(["check", write(name, codes[0])]),
      cli(["check", "--json", name]),
      cli(["split", "--out", "d", "--holders", `${name},b`], "pw"),
      cli(["split", `--${name}`]),
    ];
    for (const { out, err } of results)
      expect(["\x1b", "\x9b", "\u202e"].filter((char) => (out + err).includes(char))).toEqual([]);
    expect(results[1].out).toContain("a\\u{1b}[2J");
  });
});

describe("files", () => {
  it("have mode 0600, and replace nothing without --force", () => {
    mkdirSync(path("out"));
    expect(cli("recover two.txt --output out/secret").out).toBe("");
    expect([readFileSync(path("out/secret"), "utf8"), statSync(path("out/secret")).mode & 0o777]).toEqual([
      "correct horse",
      0o600,
    ]);
    expectRefusal(cli("page --out out/secret"), 1, "--force");
    expect(cli("page --out out/secret --force").status).toBe(0);
    expect([
      readFileSync(path("out/secret")).equals(readFileSync("dist/secretshare.html")),
      readdirSync(path("out")),
    ]).toEqual([true, ["secret"]]);
  });

  it("never replace an input, a folder or a link, even with --force", () => {
    symlinkSync("nowhere", path("link"));
    expectRefusal(cli("recover two.txt --output ./two.txt --force"), 1, "is an input");
    for (const target of [".", "link"])
      expectRefusal(cli(`recover two.txt --output ${target} --force`), 1, "not a plain file");
    expect(existsSync(path("nowhere"))).toBe(false);
  });
});
