// The sheet as the page prints it, and the page when it is shown the wrong side.
import { expect, it } from "vitest";
import { POCKET_READER } from "../../src/pocket/address.generated.js";
import { addFiles, addShare, backUp, printed, useBrowser } from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { pageCount, zbar } from "../support/paper.js";

const open = useBrowser();
const { path } = scratch();

it("the page prints the reader on each back, and tells whoever gives it that side to turn it over", async () => {
  const page = await open("back-up");
  await backUp(page, "correct horse");
  const pdf = await printed(page, /^Print all/, path("all.pdf"), "Letter");
  expect([pageCount(pdf), zbar(pdf, 6, 200)]).toEqual([6, [POCKET_READER]]);

  expect(await addFiles(await open("recover"), `${pdf}.png`)).toContain("Turn the sheet over");
  // The camera hands its text on as the box does.
  expect(await addShare(await open("recover"), POCKET_READER)).toContain("Turn the sheet over");
});
