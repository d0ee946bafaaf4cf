import { existsSync, readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { recover } from "../../src/index.js";
import { scratch } from "../support/cli.js";
import { qrPhoto, recoverHtml, sheetPdf } from "../support/foreign-files.js";
import {
  bananaSplit,
  codex32Split,
  rememoryManifest,
  rememorySplit,
  SSKR_SPELLINGS,
  sskrSplit,
} from "../support/marked-dealers.js";
import { seeded } from "../support/random.js";
import { withShared } from "./vectors.js";

const { cli, write, path, tool, sh } = scratch();
const random = seeded(17);

for (const version of ["v1", "v2"])
  withShared(`rememory/${version}-golden.json`, (golden, read) => {
    test("the shares and their MANIFEST.age give the archive", () => {
      const files = ["SHARE-bob.txt", "SHARE-david.txt", "SHARE-eve.txt", "MANIFEST.age"];
      const { status, err } = cli([
        "recover",
        ...files.map((name) => write(name, read(`${version}-bundle/${name}`))),
        "--output",
        version,
      ]);
      expect([status, err]).toEqual([0, expect.stringContaining("ends in .tar.gz")]);
      expect(err).not.toContain("unverified");
      expect(tool("tar", `-xzOf ${version} manifest/secret.txt`).out).toBe(
        golden.manifest.files["manifest/secret.txt"],
      );
    });
  });

test("ReMemory: a holder's page, a PDF and a photo give the archive; with a time lock, nothing", async () => {
  const { passphrase, shares } = rememorySplit(random, 3, 5);
  const archive = zipSync({ "manifest/a.txt": Buffer.from("keys") });
  write("recover.html", recoverHtml(shares[0].block, await rememoryManifest(passphrase, archive)));
  write(
    "README.pdf",
    await sheetPdf({ text: `${shares[1].grid}\n\n${shares[1].block}`, qr: shares[1].address }),
  );
  write("photo.jpg", qrPhoto(shares[2].address));
  const given = "recover recover.html README.pdf photo.jpg";
  expect(cli(given)).toMatchObject({ out: passphrase, err: expect.stringContaining("unverified") });
  expect(cli(`${given} --output a.zip`).err).not.toMatch(/unverified|cannot be used/);
  expect(readFileSync(path("a.zip"))).toEqual(Buffer.from(archive));

  write("locked.age", await rememoryManifest(passphrase, zipSync({ "tlock.json": Buffer.from("{}") })));
  expect(cli(`${given} --file locked.age --output b.zip`)).toMatchObject({
    status: 1,
    err: expect.stringContaining("time lock"),
  });
  expect(existsSync(path("b.zip"))).toBe(false);
});

test("ReMemory: the holders' bundles, as the ZIPs that they were sent", async () => {
  const { passphrase, shares } = rememorySplit(random, 2, 3);
  const archive = zipSync({ "manifest/a.txt": Buffer.from("keys") });
  const manifest = await rememoryManifest(passphrase, archive);
  const bundles = shares.slice(1).map(({ grid, block }, i) => {
    const files = {
      "README.txt": Buffer.from(`${grid}\n\n${block}`),
      "recover.html": Buffer.from(recoverHtml(block, manifest)),
    };
    return write(`bundle-${i}.zip`, zipSync(i === 0 ? files : { ...files, "MANIFEST.age": manifest }));
  });
  expect(cli(["recover", ...bundles, "--output", "c.zip"]).err).not.toMatch(/unverified|cannot be used/);
  expect(readFileSync(path("c.zip"))).toEqual(Buffer.from(archive));
});

test("Banana Split: a photo and a PDF, with the passphrase", async () => {
  const shards = bananaSplit(random, {
    text: "pässword",
    title: "Jo – wallet",
    passphrase: "a-b-c-d",
    k: 2,
    n: 3,
  });
  const files = [write("1.jpg", qrPhoto(shards[0])), write("3.pdf", await sheetPdf({ qr: shards[2] }))];
  expect(cli(["recover", ...files, "--passphrase-file", write("p.txt", "a-b-c-d\n")]).out).toBe("pässword");
  expect(cli(["check", ...files]).out).toContain("unverified");
});

test("SSKR: photos give the bytes, or the phrase", () => {
  const files = sskrSplit(random, Buffer.alloc(16), ["2-of-2"])[0].map((share, i) =>
    write(`${i}.jpg`, qrPhoto(SSKR_SPELLINGS["ur:crypto-sskr"](share))),
  );
  expect(cli(["recover", ...files]).bytes).toEqual(Buffer.alloc(16));
  expect(cli(["recover", ...files, "--phrase"]).out).toBe(`${"abandon ".repeat(11)}about`);
});

test("codex32: a correction reaches no log, and is used only when asked for", () => {
  const shares = codex32Split(random, Buffer.alloc(16, 1), 2, 2);
  const text = `${shares[0].slice(0, -2)}??\n${shares[1]}`;
  const refused = cli("recover --hex", text);
  expect([refused.status, refused.out, refused.err]).toEqual([
    1,
    "",
    expect.stringContaining("--accept-corrections"),
  ]);
  expect(refused.err.replace(/\s/g, "")).not.toContain(shares[0].slice(-8));
  expect(cli("recover --hex --accept-corrections", text).out).toBe("01".repeat(16));
  expect(cli("recover --phrase --accept-corrections", text).status).toBe(2);
});

test("the documented ways to back a secret up again keep every byte", async () => {
  const text = "pässwörd 密码";
  write("old.txt", bananaSplit(random, { text, title: "", passphrase: "", k: 2, n: 2 }).join("\n"));
  for (const line of [
    "secretshare recover old.txt | secretshare split",
    "secretshare recover old.txt --output secret.txt; secretshare split < secret.txt",
    // As Windows PowerShell 5.1 does, this makes a question mark of all that is not ASCII, and adds a line end.
    String.raw`(secretshare recover old.txt --hex | tr '\200-\377' '?'; printf '\r\n') | secretshare split --hex`,
  ])
    expect(Buffer.from((await recover(sh(line).out)).secret).toString()).toBe(text);
});
