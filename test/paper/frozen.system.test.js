// The first kit, and the first sheet with a pocket reader. See test/frozen/README.md.
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, it } from "vitest";
import { kitParts } from "../../src/intake/kinds/kit.js";
import { sheetIn } from "../../src/paper/kit.js";
import { scratch } from "../support/cli.js";
import { zbar } from "../support/paper.js";
import { runReader } from "../support/pocket.js";

const { cli, path } = scratch();
const [kit, sheet] = ["share-1.html", "share-2.pdf"].map((name) =>
  resolve("test/frozen/format-1/kit-and-pocket", name),
);

it("the frozen kit and sheet have not been regenerated", () => {
  expect(createHash("sha256").update(readFileSync(kit)).update(readFileSync(sheet)).digest("hex")).toBe(
    "8ac9ba70feb2f83bf3f02f6327d56db8dba3bdb67a0c20fa88effdd837f12ce6",
  );
});

it("they open together, and the kit still tells whom to call", () => {
  expect(cli(["recover", kit, sheet]).out).toBe("correct hörse battery staple");
  expect(sheetIn(kitParts(readFileSync(kit, "utf8")).data)).toMatchObject({
    owner: "Jo Smith",
    holder: "Ana",
    others: [{ name: "Ben", contact: "ben@example.org" }, { name: "Cho" }],
  });
});

it("the reader on that sheet takes a share that is made today", () => {
  copyFileSync(sheet, path("old.pdf"));
  const [[code], [reader]] = [1, 2].map((page) => zbar(path("old.pdf"), page, 200));
  const added = cli(["reissue", "--index", "9", kit, sheet]).out;
  expect(runReader(reader)(code + added)).toBe("The secret is:\n\ncorrect hörse battery staple");
});
