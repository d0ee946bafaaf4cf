// Secrets that are typed where something else belongs.
import { expect, it } from "vitest";
import { recover, splitFileKey } from "../../src/index.js";
import { scratch } from "../support/cli.js";

const { cli, write } = scratch();
const { recipient, shares } = await splitFileKey();
const codes = shares.map((share) => share.code);
const { text: identity } = await recover(codes);
write("codes.txt", codes.join("\n"));

function expectUnsaid(line, typed, status, cause) {
  const result = cli(
    line.split(" ").map((arg) => (arg === "@" ? typed : arg)),
    "pw",
  );
  expect([result.status, result.out, result.err]).toEqual([status, "", expect.stringContaining(cause)]);
  expect(result.err).not.toContain(typed.slice(-7));
}

it.each([
  ["recover --passphrase @", "--passphrase takes no value"],
  ["check codes.txt --passphrase @", "file 2 of the 2 files of shares: there is no such file"],
  ["reissue --index 1 @", "the file of shares: there is no such file"],
  ["recover codes.txt --passphrase-file @", "the file after --passphrase-file"],
  ["split --passphrase-file @", "the file after --passphrase-file"],
  ["split --file @", "the file after --file"],
  ["recover codes.txt --output out --file @", "the file after --file"],
  [`seal --recipient ${recipient} @`, "the file to seal"],
])("a missing file goes by its place, case %#", (line, cause) => {
  for (const typed of ["my horse words", "c/hunter2.txt"]) expectUnsaid(line, typed, 1, cause);
});

it.each([
  ["seal codes.txt --recipient @", identity, "Argument 4 looks like"],
  ["seal codes.txt --recipient @", "hunter2", "recipient is mistyped"],
  ["recover codes.txt --output @", identity, "Argument 4 looks like"],
  ["split --out @", codes[0], "Argument 3 looks like"],
  ["split @", "--open-sesame", "Argument 2 is no option"],
  ["split -k 2 @", "-hunter2", "Argument 4 is no option"],
  ["recover @", "--passphrase=hunter2", "Argument 2 is no option that takes a value"],
  ["reissue codes.txt --index 1 --group @", "hunter2", "no groups"],
])("wrong usage is not repeated, case %#", (line, typed, cause) => {
  expectUnsaid(line, typed, 2, cause);
});
