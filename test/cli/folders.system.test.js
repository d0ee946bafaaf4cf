import { chmodSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packFolder } from "../../src/cli/folder.js";
import { splitFileKey } from "../../src/index.js";
import { CLI, exec, scratch } from "../support/cli.js";

const UNPACK = "secretshare recover shares.txt > key.txt && age -d -i key.txt";

function withFolder() {
  const place = scratch();
  place.sh("mkdir -p papers/empty papers/.ssh && echo key > papers/.ssh/id && echo will > papers/will.txt");
  return place;
}

it("gives a folder back through age and unzip, with its names, modes and times", () => {
  const { sh } = withFolder();
  sh(String.raw`cd papers; chmod 600 .ssh/id; : > nothing; head -c 5000000 /dev/urandom > large; touch -d 2001-02-03 large
    mkdir 日本語 'عربي'; echo 1 > 日本語/鍵🔑.txt; echo 2 > 'عربي/a b'; echo 3 > ./-r; echo 4 > $'e\xcc\x81'; echo 5 > é`);
  const made = sh("secretshare split --file papers/ > shares.txt");
  expect(made.err).toContain('The sealed file is "papers.zip.age"');
  expect(made.err).toContain("It holds a ZIP of 9 files in 5 folders.\n");
  const list = "find papers -printf '%p %m %Ts\\n' | sort";
  const back = sh(`export LC_ALL=C.UTF-8; ${UNPACK} papers.zip.age > a.zip && unzip -q a.zip -d back &&
    diff -r papers back/papers && diff <(${list}) <(cd back; ${list}) &&
    secretshare recover shares.txt --file papers.zip.age -o b.zip && cmp a.zip b.zip`);
  expect([back.status, back.out]).toEqual([0, ""]);
});

it("keeps a name that is not UTF-8 as its bytes", () => {
  const { sh } = withFolder();
  const { out } = sh(String.raw`echo old > papers/$'caf\xe9'; secretshare split --file papers > shares.txt &&
    ${UNPACK} papers.zip.age | LC_ALL=C bsdtar xf - -C papers/empty && cat papers/empty/papers/$'caf\xe9'`);
  expect(out).toBe("old\n");
});

it("makes sheets and pages for a folder whose name the PDF's font lacks, with a line for the name", () => {
  const { sh } = scratch();
  const { status, err } = sh(
    "mkdir 書類 && echo a > 書類/a && secretshare split -n 2 --file 書類 --out sheets --on-paper",
  );
  expect(status).toBe(0);
  expect(err).toContain("Write it on the line that is left for it.");
});

it("names each link and pipe, and follows none", () => {
  const { sh } = withFolder();
  const { err, status } =
    sh(String.raw`echo outside > other; ln -s ../other papers/link; ln -s . papers/loop; ln -s gone papers/$'\e[2J'
    mkfifo papers/pipe; secretshare split --file papers > shares.txt`);
  expect([status, ...err.split("\n").slice(0, 4)]).toEqual([
    0,
    ...["\\u{1b}[2J", "link", "loop"].map(
      (name) => `warning: Left out "papers/${name}": it is a link, and links are not followed.`,
    ),
    'warning: Left out "papers/pipe": it is a device, a pipe or a socket.',
  ]);
  expect(err).toContain("It lacks the 4 entries named above.");
  expect(sh(`${UNPACK} papers.zip.age | bsdtar tf -`).lines).toEqual(
    ["", ".ssh/", ".ssh/id", "empty/", "will.txt"].map((name) => `papers/${name}`),
  );
});

it("names all that cannot be read, and makes no backup", () => {
  const { cwd, path, sh } = withFolder();
  sh("chmod 0 papers/will.txt papers/.ssh");
  // Root reads anything, unless it gives that right up.
  const plainly = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const [program, ...args] = [...plainly, process.execPath, CLI, "split", "--file", "papers"];
  const { status, out, err } = exec(program, args, { cwd });
  chmodSync(path("papers/.ssh"), 0o700);
  expect([status, out, readdirSync(cwd)]).toEqual([1, "", ["papers"]]);
  for (const name of [".ssh", "will.txt"])
    expect(err).toContain(`Cannot read "papers/${name}": permission is denied.`);
});

it("packs no output into itself, neither a new one nor one that it replaces", () => {
  const { sh } = withFolder();
  const split = "cd papers; secretshare split --file . --sealed all.age --force";
  sh("cd papers; mkdir sheets; touch all.age sheets/owner.pdf sheets/share-3.html");
  const { err } = sh(`${split} --out sheets --kits-only > ../papers/log.txt`);
  for (const name of ["all.age", "log.txt", "sheets/owner.pdf", "sheets/share-3.html"])
    expect(err).toContain(`Left out "${name}": it is an output of this command.`);
  const { lines } = sh(
    "secretshare recover papers/sheets/share-[12].html --file papers/all.age -o a.zip && unzip -Z1 a.zip",
  );
  expect(lines).toEqual(
    ["", ".ssh/", ".ssh/id", "empty/", "sheets/", "will.txt"].map((name) => `papers/${name}`),
  );
});

it("seals a newer folder of 20,000 files, with few files open at once", async () => {
  const { path, sh, write } = scratch();
  const { recipient, shares } = await splitFileKey();
  write("shares.txt", shares.map(({ code }) => code).join("\n"));
  mkdirSync(path("many"));
  for (let i = 0; i < 20_000; i++) writeFileSync(path("many", `${i}`), `${i}`);
  const { out } =
    sh(`ulimit -n 64; secretshare seal --recipient ${recipient} many && ${UNPACK} many.zip.age > a.zip &&
    unzip -tq a.zip > /dev/null && unzip -Z1 a.zip | wc -l && unzip -p a.zip many/19999`);
  expect(out).toBe("20001\n19999");
});

describe("a file that changes after the folder was listed", () => {
  it.each([
    ["grows", "echo more >> papers/will.txt", "changed while it was read"],
    ["is emptied", ": > papers/will.txt", "changed while it was read"],
    ["is no longer empty", "echo now > papers/nothing", "changed while it was read"],
    ["is deleted", "rm papers/will.txt", "will.txt"],
    ["becomes a link", "ln -sf .ssh/id papers/will.txt", "will.txt"],
  ])("stops the packing where it %s", async (_, change, fault) => {
    const { path, sh } = withFolder();
    sh(": > papers/nothing");
    const { pieces } = packFolder(path("papers"), "papers", []);
    sh(change);
    const drain = async () => {
      while (!(await pieces.next()).done);
    };
    await expect(drain()).rejects.toThrow(fault);
  });
});

it("leaves nothing behind where the disk takes only part of the sealed folder", () => {
  const { path, sh } = withFolder();
  const { status, out } = sh(
    "head -c 9000000 /dev/zero > papers/large; ulimit -f 4000; secretshare split --file papers",
  );
  expect([status, out, readdirSync(path()), existsSync(path("papers/large"))]).toEqual([
    1,
    "",
    ["papers"],
    true,
  ]);
});
