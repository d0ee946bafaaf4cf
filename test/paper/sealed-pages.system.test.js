import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { scratch } from "../support/cli.js";
import { degrade } from "../support/degrade.js";
import { expectWhole, pageCount, textOf } from "../support/paper.js";
import { seeded } from "../support/random.js";

const { cli, path, sh, tool, write } = scratch();
const random = seeded(24);
const plain = Buffer.from(random.bytes(5500));
const pdf = path("sheets/sealed-file.pdf");
const frozen = (name) => resolve("test/frozen/paper-1", name);
const recover = (files) => cli(`recover shares.txt ${files} --output opened --force`);
const opened = () => readFileSync(path("opened"));

beforeAll(() => {
  expect(cli(`split --file ${write("vault", plain)} --out sheets --on-paper`).status).toBe(0);
  write("shares.txt", [1, 2].map((share) => textOf(path(`sheets/share-${share}.pdf`))).join(""));
  sh("pdftoppm -r 200 -gray -jpeg -jpegopt quality=60 sheets/sealed-file.pdf scan");
});

it("says on every page what it holds, and holds no share", () => {
  expect(pageCount(pdf)).toBe(3);
  expectWhole(pdf);
  for (const page of textOf(pdf).split("\f").slice(0, 3))
    expect(page).toContain("These pages hold only a sealed file.");
  const { status, out, err } = cli("check sheets/sealed-file.pdf");
  expect([status, err.split("\n")[0]]).toEqual([1, "error: No share was found."]);
  expect(out).toMatch(/^Pages of sealed file \w{6}: enough codes have been read.\n$/);
});

it("opens with only zbarimg, the printed lines and age", () => {
  const lines = textOf(pdf, "-layout", "-l", "1").match(/^ *(grep|base32 -d|age) .*/gm);
  const { status } = sh(`set -e; mkdir programmer; cd programmer; secretshare recover ../shares.txt > key.txt
    zbarimg -q --raw --nodbus -Sdisable -Sqrcode.enable ../scan-[312].jpg ../scan-1.jpg > codes.txt
    ${lines.join("\n")}
    cmp opened ../vault`);
  expect([lines.length, status]).toEqual([3, 0]);
});

it("opens from scans at 200 dpi, in any order, with a repeat and without page 1", () => {
  const { err } = recover(`scan-3.jpg scan-2.jpg ${write("again.jpg", readFileSync(path("scan-3.jpg")))}`);
  expect(err).toMatch(/Opened sealed file \w{6}, from its printed pages/);
  expect(err).not.toMatch(/warning|No share/);
  expect(opened()).toEqual(plain);
});

it("opens from a photo beside a scan", () => {
  write("photo.jpg", degrade(pdf, 1, seeded(1), 3).jpeg);
  expect(recover("photo.jpg scan-3.jpg").status).toBe(0);
  expect(opened()).toEqual(plain);
});

it("names the pages that are wanted and the parts of another file, and writes nothing", () => {
  write("stray.txt", readFileSync(frozen("parts.txt"), "utf8").split("\n")[0]);
  const { status, err } = cli("recover shares.txt scan-2.jpg stray.txt --output too-few");
  expect([status, existsSync(path("too-few"))]).toEqual([1, false]);
  expect(err).toContain(
    "you have 6 of the 12 QR codes needed.\nhint: There are unread codes on pages 1 and 3.",
  );
  expect(err).toContain("1 code belongs to another sealed file");
});

it("passes over the whole pages of another backup, and says so", () => {
  const { status, err } = recover(frozen("parts.txt"));
  expect(status).toBe(1);
  expect(err).toContain("on the printed pages, was not opened. These shares do not open this sealed file");
});

it("refuses what does not fit, or has no place, and writes nothing", () => {
  write("large", Buffer.alloc(100_000));
  const { status, err } = cli("split --file large --out refused --on-paper");
  expect([status, existsSync(path("refused")), existsSync(path("large.age"))]).toEqual([1, false, false]);
  expect(err).toContain("up to 100 kB");
  expect([cli("split --file large --on-paper").status, cli("split --out x --on-paper", "a").status]).toEqual([
    2, 2,
  ]);
});

describe("the frozen sample", () => {
  it("has not been regenerated", () => {
    const hash = createHash("sha256");
    for (const name of readdirSync(frozen(".")).sort()) hash.update(readFileSync(frozen(name)));
    expect(hash.digest("hex")).toBe("e61463b9bbcac80e813bff56daf55f4a981ec3ad829fbe8e904db0be3df86c11");
  });

  it.each([
    ["its PDF", () => ["--file", frozen("sealed-file.pdf")]],
    ["its spare parts alone", () => [write("spare.txt", tool("tail", ["-n", "4", frozen("parts.txt")]).out)]],
  ])("opens from %s", (_, given) => {
    expect(cli(["recover", frozen("shares.txt"), ...given(), "-o", "papers.zip", "--force"]).status).toBe(0);
    expect(tool("unzip", "-p papers.zip").out).toBe(`${tool("seq", "300").out}correct hörse\n`);
  });
});
