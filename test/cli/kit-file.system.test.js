import { existsSync, readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { kitParts } from "../../src/intake/kinds/kit.js";
import { scratch } from "../support/cli.js";
import { textOf } from "../support/paper.js";

const { cli, path, sh, write } = scratch();
const KITS = "kits/share-1.html kits/share-3.html";
const inKit = (name) => kitParts(readFileSync(path(name), "utf8"));
/** What was opened, or undefined where nothing was written. */
function recover(files) {
  const { err } = sh(`rm -f opened; secretshare recover ${files} -o opened`);
  return { err, text: existsSync(path("opened")) ? readFileSync(path("opened"), "utf8") : undefined };
}

let recipient;
beforeAll(() => {
  [recipient] = /age1\w+/.exec(cli(`split --file ${write("vault", "first")} --out kits --kits`).err);
  for (const name of ["second", "third"]) cli(`seal --recipient ${recipient} ${write(name, name)}`);
  cli(`split --file ${write("other", "other")}`);
  write("cut.age", readFileSync(path("second.age")).subarray(0, -1));
});

it("any two kits are the whole backup, as their sheets say", () => {
  const { err, text } = recover(KITS);
  expect(text).toBe("first");
  expect(err).toContain('Opened the sealed file in the kit "kits/share-1.html".');
  expect(textOf(path("kits/share-2.pdf"))).toContain("Each kit holds the sealed file.");
  expect(Buffer.from(inKit("kits/share-2.html").sealed)).toEqual(readFileSync(path("vault.age")));
});

it("without --output they give the key, and tell how to open the file", () => {
  expect(cli(`recover ${KITS}`)).toMatchObject({
    out: expect.stringMatching(/^AGE-SECRET-KEY-1/),
    err: expect.stringContaining("add --output FILE"),
  });
});

it.each(["second.age", "--file second.age", "vault.age second.age other.age"])(
  "a newer file is opened, and named: %s",
  (given) => {
    const { err, text } = recover(`${KITS} ${given}`);
    expect(text).toBe("second");
    expect(err).toContain('Opened the sealed file "second.age". The copy in the kits or on paper');
    expect(err).not.toContain("second.age: No share");
  },
);

it("a newer file that is too large to hold is opened too", () => {
  sh(`truncate -s 65M large && secretshare seal --recipient ${recipient} large`);
  expect(recover(`${KITS} large.age`).text.length).toBe(65 << 20);
  expect(recover(`${KITS} large.age second.age`).text).toBeUndefined();
});

it("a file of another backup is named and passed over", () => {
  expect(recover(`${KITS} other.age`)).toEqual({
    text: "first",
    err: expect.stringContaining('"other.age" was not opened.'),
  });
});

it.each([
  ["second.age third.age", "nothing tells which is the newest"],
  ["cut.age", "Or leave it out, to open the copy in the kits"],
  ["--file cut.age", "cut off"],
  ["--file other.age", "belongs to another backup"],
])("nothing is guessed for %s", (given, cause) => {
  expect(recover(`${KITS} ${given}`)).toEqual({ text: undefined, err: expect.stringContaining(cause) });
});

it("a damaged copy in one kit is named, and another kit's is opened", () => {
  const kit = readFileSync(path("kits/share-1.html"), "utf8");
  write(
    "worn.html",
    kit.replace(/(id="kit-file"[^>]*>.{260})(.)/, (_, start, char) => start + (char === "A" ? "B" : "A")),
  );
  expect(recover("worn.html kits/share-2.html")).toEqual({
    text: "first",
    err: expect.stringContaining('in the kit "worn.html" was not opened'),
  });
});

it("a kit that is made again holds the file too", () => {
  expect(cli(`reissue --index 2 --out again --kits-only ${KITS}`).status).toBe(0);
  expect(inKit("again/share-2.html")).toMatchObject({
    sealed: inKit("kits/share-1.html").sealed,
    data: { sealedName: "vault.age" },
  });
});

it("a sealed file of 10 MB travels, and one byte more is only named", () => {
  // Sealing adds 184 bytes, and 16 for each 64 KiB.
  const most = 10_000_000 - 184 - 153 * 16;
  const split = (size) =>
    cli(`split -n 2 --file ${write(`${size}`, Buffer.alloc(size, "x"))} --out ${size}-kits --kits-only`);
  split(most);
  expect(inKit(`${most}-kits/share-2.html`).sealed.length).toBe(10_000_000);
  expect(recover(`${most}-kits/*.html`).text.length).toBe(most);

  expect(split(most + 1).err).toContain("larger than 10 MB, so the kits only name it");
  const { head, sealed } = inKit(`${most + 1}-kits/share-1.html`);
  expect(sealed).toBeUndefined();
  const sheet = head.slice(head.indexOf('<div id="kit">'), head.indexOf('id="kit-data"'));
  expect(sheet).toContain(`${most + 1}.age`);
  expect(sheet).not.toContain("Each kit holds");
  expect(recover(`${most + 1}-kits/*.html ${most + 1}.age`).text.length).toBe(most + 1);
});
