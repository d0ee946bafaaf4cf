// What programs may rely on. Add to these lists; never take from them.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ERROR_CODES } from "../src/base/errors.js";
import * as library from "../src/index.js";
import { scratch } from "./support/cli.js";

const names = (text) => text.trim().split(/\s+/).sort();
const { cli } = scratch();

it("the exports", () => {
  expect(Object.keys(library).sort()).toEqual(
    names(`SecretShareError check recover reissue seal split splitFileKey splitSlip39 unseal
      checkSeedPhrase fromPaper pack toPaper`),
  );
  const types = [...readFileSync("dist/lib/index.d.ts", "utf8").matchAll(/\b[A-Z]\w+/g)].map(
    ([name]) => name,
  );
  expect(types.sort()).toEqual(
    names(`Backup Checked ErrorCode FileBackup Format Progress RecoverOptions Recovered ReissueOptions Reissued
      Repair SecretShareError Share ShareReport ShareStatus Slip39Backup Slip39Options SplitOptions
      PackedFile`),
  );
});

it("the error codes, each of which is documented", () => {
  const codes = names(`BAD_INPUT BAD_OPTION BAD_SECRET CANNOT_PRINT CANNOT_WRITE CODE_NEEDED COST_TOO_HIGH
    DAMAGED_SEALED_FILE FORMAT_NEEDED LATER_VERSION NO_SHARES OTHER_TOOL PASSPHRASE_NEEDED READ_BACK_FAILED
    SEARCH_LIMIT SEVERAL_BACKUPS SHARES_DISAGREE THRESHOLD_NEEDED TOO_FEW_SHARES TOO_LARGE WRONG_PASSPHRASE
    WRONG_SEALED_FILE`);
  expect(ERROR_CODES.toSorted()).toEqual(codes);
  expect(
    readFileSync("docs/library.md", "utf8")
      .match(/(?<=^\| `)[A-Z_]+/gm)
      .sort(),
  ).toEqual(codes);
});

const PASSPHRASE = "--passphrase --passphrase-file=";
const READING = `${PASSPHRASE} --format= -k --threshold= --hex --diffusion --no-diffusion
  --accept-corrections`;
const SHEETS = `--out= --holders= --label= --note= --words --force
  -o --kits --kits-only --language= --owner= --contact= --address= --passphrase-kept=`;

// A flag that takes a value ends in "=".
it.each([
  ["help", "-V --version"],
  [
    "split",
    `-k --threshold= -n --shares= --binary --hex ${SHEETS} ${PASSPHRASE} --group= --groups-needed= --file=
    --sealed= --format= --no-extendable
    --on-paper`,
  ],
  ["recover", `${READING} --file= --output= --force -o --phrase`],
  ["check", `${READING} --json`],
  ["reissue", `--index= --group= ${SHEETS}`],
  ["seal", "--recipient= --sealed= --force"],
  ["page", "--out= --force -o"],
])("the flags: %s", (command, flags) => {
  const help = cli(command === "help" ? "--help" : `${command} --help`).out;
  const found = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)].flatMap(([, short, long, value]) =>
    [short ?? [], value ? `${long}=` : long].flat(),
  );
  expect(found.sort()).toEqual(names(`${flags} -h --help`));
});

it("the fields of a report", async () => {
  const { id, shares } = await library.split("x", { groups: [{ name: "g", threshold: 2, shares: 2 }] });
  const typo = shares[1].code.replace(/.$/, "?");
  const report = {
    status: "used",
    spelling: "code",
    line: 1,
    backup: id,
    group: "g",
    message: expect.any(String),
  };
  expect(await library.recover([shares[0].code, typo])).toEqual({
    secret: Uint8Array.of(120),
    text: "x",
    format: "secretshare",
    verified: true,
    warnings: [],
    backup: {
      id,
      have: 1,
      threshold: 1,
      kind: "text",
      passphrase: "none",
      groups: [{ name: "g", have: 2, threshold: 2 }],
    },
    shares: [
      { ...report, inputs: [0], index: 1, repaired: [] },
      { ...report, inputs: [1], index: 2, repaired: [{ position: 173, kind: "unreadable" }] },
    ],
  });
});
