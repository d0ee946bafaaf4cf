import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { zipStream } from "../../src/files/zip.js";
import { pack } from "../../src/index.js";
import { scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";

const { path, sh, tool, write } = scratch();
const random = seeded(45);
const modified = new Date("2031-04-09T10:20:31Z");
const python = (code) => tool("python3", ["-c", `import zipfile, json\n${code}`]).out.trim();

it("packs what unzip, bsdtar from a pipe, Python and fflate all give back", async () => {
  const [small, large] = [random.bytes(100), random.bytes(300_000)];
  const inPieces = new Blob([large.subarray(0, 1000), large.subarray(1000)]);
  const files = [
    { path: "a/鍵.bin", content: small, modified },
    { path: "a/large", content: inPieces },
    { path: "a/none", content: new Uint8Array(0), modified: new Date(0) },
    { path: "a/empty" },
  ];
  const zip = await buffer(pack(files));
  write("a.zip", zip);
  write("small", small);
  write("large", large);
  const same =
    "cmp a/鍵.bin ../small && cmp a/large ../large && test -d a/empty -a -f a/none && date -ur a/鍵.bin +%FT%T";
  for (const unpack of ["unzip -q ../a.zip", "cat ../a.zip | bsdtar xf -"])
    expect(sh(`export LC_ALL=C.UTF-8; cd $(mktemp -dp .) && ${unpack} && ${same}`)).toMatchObject({
      err: "",
      out: "2031-04-09T10:20:31\n",
    });
  expect(python("z = zipfile.ZipFile('a.zip'); print(z.testzip(), len(z.read('a/鍵.bin')))")).toBe(
    "None 100",
  );
  expect(Buffer.compare(unzipSync(zip)["a/large"], large)).toBe(0);
});

it("counts past 65,535 entries", async () => {
  const entries = Array.from({ length: 65_536 }, (_, i) => ({ path: `${i}`, modified }));
  const pieces = [];
  for await (const piece of zipStream(entries, crc32)) pieces.push(piece);
  writeFileSync(path("many.zip"), Buffer.concat(pieces));
  expect(tool("unzip", "-Z -h many.zip").out).toContain("number of entries: 65536");
});

it("holds a file of over 4 GiB, and one beyond it", async () => {
  const [zeros, count] = [new Uint8Array(1 << 24), 257];
  const size = zeros.length * count;
  const entries = [
    { path: "huge", modified, content: { size, read: () => ReadableStream.from(Array(count).fill(zeros)) } },
    { path: "after", modified, content: { size: 2, read: () => Buffer.from("ok") } },
  ];
  // The zeros are left as a hole in the file, and out of the checksum. bench/folders.js has the real thing.
  const fd = openSync(path("huge.zip"), "w");
  let at = 0;
  for await (const piece of zipStream(entries, (bytes, before) =>
    bytes === zeros ? 0 : crc32(bytes, before),
  ))
    at += piece === zeros ? piece.length : writeSync(fd, piece, 0, piece.length, at);
  closeSync(fd);
  expect(tool("unzip", "-p huge.zip after")).toMatchObject({ status: 0, out: "ok" });
  expect(python("z = zipfile.ZipFile('huge.zip'); print(z.getinfo('huge').file_size, z.read('after'))")).toBe(
    `${size} b'ok'`,
  );
});

it.each([[1], [3]])("refuses a file of 2 bytes that gives %i", async (length) => {
  const entry = { path: "a", modified, content: { size: 2, read: () => new Uint8Array(length) } };
  await expect(buffer(zipStream([entry], crc32))).rejects.toMatchObject({ why: { fact: "folder.changed" } });
});

it.each([["../a"], ["/a"], ["a//b"], ["a", "a"], ["a/b", "a"], [""]])(
  "refuses the paths %j %j",
  async (...paths) => {
    const files = paths.map((one) => ({ path: one, content: new Uint8Array(1) }));
    await expect(buffer(pack(files))).rejects.toMatchObject({ code: "BAD_OPTION" });
  },
);
