// No share is shown for a sealed file that does not open to its input.
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { codesOn, downloaded, press, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";

const { cli, path, write } = scratch();
const open = useBrowser();
const PIECE = 4 * 1024 * 1024;

async function seal(content, fault) {
  const page = await open("back-up");
  if (fault) await page.evaluate(fault);
  await press(page, "Back up files or a folder instead");
  await page.getByLabel("Your file").setInputFiles(path(write("vault", content)));
  await press(page, "Make the shares");
  return page;
}

it.each([0, PIECE, PIECE + 1])("a file of %i bytes opens in the CLI", async (length) => {
  const content = randomBytes(length);
  const page = await seal(content);
  const sealed = await downloaded(page, "Download vault.age");
  await press(page, "It is saved: show the shares");
  cli(["recover", "--file", sealed.path, "--output", `${length}`], (await codesOn(page)).join("\n"));
  expect(readFileSync(path(`${length}`)).equals(content)).toBe(true);
});

it.each([
  [
    "its last byte is stored wrongly",
    () => {
      window.Blob = new Proxy(Blob, {
        construct(Real, [parts]) {
          if (parts[0]?.byteLength < 1e6) new Uint8Array(parts[0])[parts[0].byteLength - 1] ^= 1;
          return new Real(parts);
        },
      });
    },
  ],
  [
    "the input's last byte was read wrongly",
    () => {
      const real = Blob.prototype.arrayBuffer;
      let once = false;
      Blob.prototype.arrayBuffer = async function () {
        const bytes = new Uint8Array(await real.call(this));
        if (bytes.length === 1000 && !once) [bytes[999], once] = [bytes[999] ^ 1, true];
        return bytes.buffer;
      };
    },
  ],
])("neither file nor shares are given if %s", async (_, fault) => {
  const page = await seal(randomBytes(PIECE + 1000), fault);
  await page.getByText("did not open to the same bytes as your file").waitFor();
  expect(await page.getByRole("button", { name: /Download|show the shares/ }).count()).toBe(0);
});
