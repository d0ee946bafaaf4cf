import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { addFiles, codesOn, downloaded, goTo, press, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";

const open = useBrowser();
const { cli, path, sh, tool, write } = scratch();
sh(String.raw`mkdir -p papers/empty papers/日本語 papers/many; echo '<b>All to the cät.</b>' > papers/will.txt; : > papers/.nothing
  head -c 5000000 /dev/urandom > papers/日本語/鍵.bin; printf 'caf\xe9' > papers/old.txt; for i in $(seq 120); do echo $i > papers/many/$i; done`);

/** As from a file manager: only a real drag gives the page a folder's entries. */
async function drop(page, ...names) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: names.map((name) => path(name)), dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 100, y: 100, data });
}

/** Makes the backup of what is chosen, and opens it with the CLI to `name`. */
async function backUpAs(page, name) {
  await press(page, "Make the shares");
  const sealed = write(`${name}.age`, readFileSync((await downloaded(page, `Download ${name}.age`)).path));
  await press(page, "It is saved: show the shares");
  const shares = (await codesOn(page)).join("\n");
  expect(cli(["recover", "--file", sealed, "-o", name, "--force"], shares).status).toBe(0);
  return shares;
}

async function opened(sealed, shares) {
  const page = await open("recover");
  await addFiles(page, [path(sealed), path(write("shares.txt", shares))]);
  await page.getByText("The file is ready").waitFor();
  return page;
}

it("seals a dropped folder, which unzip gives back, and lists it on recovery", async () => {
  const page = await open("back-up");
  await drop(page, "papers");
  await page.getByText('"papers.zip" will hold 124 files.').waitFor();
  const shares = await backUpAs(page, "papers.zip");
  expect(sh("LC_ALL=C.UTF-8 unzip -q papers.zip -d back && diff -r papers back/papers")).toMatchObject({
    status: 0,
    out: "",
  });

  const later = await opened("papers.zip.age", shares);
  await later.getByText("It holds 124 files.").waitFor();
  expect(await later.locator("#folder li").count()).toBe(100);
  await press(later, "List more files");
  expect(await later.locator("#folder li", { hasText: "papers/empty/" }).innerText()).toContain(
    "Empty folder",
  );
  await press(later, "Show papers/will.txt");
  expect(await later.locator("#folder pre").textContent()).toBe("<b>All to the cät.</b>\n");
  await press(later, "Show papers/old.txt");
  await later.getByText("cannot be shown as text").waitFor();
  const one = await downloaded(later, "Download papers/日本語/鍵.bin");
  expect(tool("cmp", [one.path, "papers/日本語/鍵.bin"]).status).toBe(0);
});

it("seals several chosen files, and a chosen folder as a newer file", async () => {
  const page = await open("back-up");
  await press(page, "Back up files or a folder instead");
  await page.getByLabel("Your file").setInputFiles([path("papers/will.txt"), path("papers/.nothing")]);
  const shares = await backUpAs(page, "files.zip");
  expect(tool("unzip", "-Z1 files.zip").lines).toEqual(["will.txt", ".nothing"]);

  write("key.txt", cli("recover", shares).out);
  await goTo(page, "seal");
  await page.locator("#recipient").fill(tool("age-keygen", "-y key.txt").out.trim());
  await page.locator("#newer-file-folder").setInputFiles(path("papers/many"));
  await press(page, "Seal it");
  const newer = await downloaded(page, "Download many.zip.age");
  expect(sh(`age -d -i key.txt ${newer.path} | bsdtar xf - && diff -r many papers/many`).status).toBe(0);
});

it("names a file that has gone since it was dropped, and makes no shares", async () => {
  sh("mkdir few; echo a > few/a; echo b > few/gone");
  const page = await open("back-up");
  await drop(page, "few");
  await page.getByText("will hold 2 files").waitFor();
  sh("rm few/gone");
  await press(page, "Make the shares");
  await page.getByText('Not everything can be read: "few/gone".').waitFor();
});

it("takes files out of a ZIP that another program compressed, and refuses a locked or damaged one", async () => {
  sh(String.raw`seq 100000 > numbers; echo secret > locked.txt; echo marker-a > worn.txt
    zip -q -fz own.zip numbers && zip -q0 own.zip worn.txt && zip -q -P word own.zip locked.txt && LC_ALL=C sed -i s/marker-a/marker-b/ own.zip`);
  const page = await opened("own.zip.age", cli("split --file own.zip").out);
  expect(tool("cmp", [(await downloaded(page, "Download numbers")).path, "numbers"]).status).toBe(0);
  for (const name of ["locked.txt", "worn.txt"]) {
    await press(page, `Show ${name}`);
    await page.locator("#folder li", { hasText: name }).getByText("cannot take this file out").waitFor();
  }
});

it("opens the copy in a kit, and a newer file once that is given, and says which", async () => {
  const [recipient] = /age1\w+/.exec(
    cli(`split --file ${write("vault", "first")} --out kits --kits-only`).err,
  );
  cli(`seal --recipient ${recipient} ${write("newer", "second")}`);
  const page = await open("recover", { url: `file://${path("kits/share-1.html")}` });
  await addFiles(page, path("kits/share-3.html"));
  await page.getByText(`The kit's copy of "vault.age" is opened`).waitFor();
  expect(readFileSync((await downloaded(page, "Download vault")).path, "utf8")).toBe("first");

  await goTo(page, "reissue");
  await page.locator("#again-number").fill("2");
  await page.locator("#again-number").press("Enter");
  const again = await downloaded(page, "Share 2");
  expect(readFileSync(again.path, "utf8")).toContain(readFileSync(path("vault.age"), "base64"));

  await goTo(page, "recover");
  await addFiles(page, path("newer.age"));
  await page.getByText('"newer.age", which you gave, is opened').waitFor();
  expect(readFileSync((await downloaded(page, "Download newer")).path, "utf8")).toBe("second");
});
