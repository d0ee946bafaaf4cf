// The commands and their flags. Promise: none of them is ever renamed or removed.
import { Command, Option } from "commander";
import { FORMATS } from "../backup/formats.js";
import { sayList } from "../language/say.js";
import type { Group } from "../scheme/share.js";
import { usageError } from "./faults.js";
import { checkCommand, recoverCommand, reissueCommand } from "./recover.js";
import { print } from "./say.js";
import { splitCommand } from "./split.js";

/** Set by the build, from package.json. */
declare const VERSION: string;

function whole(flag: string): (value: string) => number {
  return (value) => {
    if (/^\d{1,9}$/.test(value)) return Number(value);
    throw usageError(`${flag} takes a whole number.`, `For example: ${flag} 2`);
  };
}

function oneOf(formats: readonly string[]): (value: string) => string {
  return (value) => {
    if (formats.includes(value)) return value;
    throw usageError("That format is not known here.", `--format takes ${sayList({ or: formats })}.`);
  };
}

function addGroup(value: string, groups: Group[] = []): Group[] {
  const match = /^([^]+):(\d{1,9})\/(\d{1,9})$/.exec(value);
  if (!match) throw usageError("--group takes NAME:K/N.", "For example: --group family:2/3");
  return [...groups, { name: match[1], threshold: Number(match[2]), shares: Number(match[3]) }];
}

function collect(value: string, values: string[] = []): string[] {
  return [...values, value];
}

/** `--out`, `--output` and `-o` are one flag. The help shows the spelling that `name` gives. */
function withOutput(command: Command, name: "out" | "output", place: string, what: string): Command {
  const other = name === "out" ? "output" : "out";
  return command
    .option(`-o, --${name} <${place}>`, what)
    .addOption(new Option(`--${other} <${place}>`).hideHelp().conflicts(name))
    .on(`option:${other}`, (value: string) => command.setOptionValueWithSource(name, value, "default"));
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function withPassphrase(command: Command, what: string): Command {
  return command
    .addOption(new Option("--passphrase", `ask for ${what}`).conflicts("passphraseFile"))
    .option("--passphrase-file <file>", "read the passphrase from a file");
}

function withSheets(command: Command, holders: string): Command {
  return withOutput(command, "out", "dir", "write printable sheets into this folder, instead of codes")
    .option("--kits", "also write each holder a kit: the page, their share and their sheet in one file")
    .addOption(new Option("--kits-only", "write kits, and no PDF of a sheet").implies({ kits: true }))
    .option("--language <[holder=]tag>", "the language of all sheets, or of one holder's", collect)
    .option("--owner <name>", "whose secret it is")
    .option("--holders <names>", holders)
    .option("--contact <holder=text>", "how to reach a holder; give it once for each", collect)
    .option("--address <text>", "where a copy of the program is kept or hosted")
    .option("--passphrase-kept <place>", "where the passphrase is kept; never the passphrase itself")
    .option("--label <text>", "a title for the sheets")
    .option("--note <text>", "a note from you, on each sheet")
    .addOption(
      new Option("--words", "print the 17 words on a line after each code").conflicts(["out", "output"]),
    )
    .option("--force", "replace files that are already there");
}

function takingShares(command: Command): Command {
  return command.argument(
    "[files...]",
    "texts, pictures, PDFs, kits, documents, mail, ZIPs or folders; with none, stdin or the prompt",
  );
}

function withFormats(command: Command): Command {
  return withPassphrase(command, "the passphrase")
    .option("--format <name>", `another tool's shares: ${sayList({ or: FORMATS.slice(1) })}`, oneOf(FORMATS))
    .option("-k, --threshold <k>", "how many are needed, where another tool's shares do not say", whole("-k"))
    .option("--hex", "the secret as hex")
    .option("--diffusion", "for ssss shares that are known to be made without -D")
    .option("--no-diffusion", "for ssss shares that were made with -D")
    .option("--accept-corrections", "for codex32: use the corrections that were shown");
}

function addSplit(program: Command): void {
  const split = program
    .command("split")
    .description("make shares of a secret, from the prompt or stdin")
    .option("-k, --threshold <k>", "how many shares bring it back (default: 2)", whole("-k"))
    .option("-n, --shares <n>", "how many shares to make (default: 3, or one for each holder)", whole("-n"))
    .addOption(new Option("--binary", "take stdin as bytes, not text").conflicts(["hex", "file"]))
    .addOption(new Option("--hex", "take the secret as hex").conflicts("file"));
  withPassphrase(
    withSheets(split, "the holders' names, with commas between"),
    "a passphrase that is needed beside the shares",
  )
    .option("--group <name:k/n>", "a group of holders; give it once for each group", addGroup)
    .option("--groups-needed <g>", "how many groups are needed (default: all)", whole("--groups-needed"))
    .option(
      "--file <path>",
      "seal this file to PATH.age, or this folder to PATH.zip.age; the shares hold its key",
    )
    .option("--on-paper", "with --file and --out: also print a sealed file of up to 100 kB as QR codes")
    .option("--sealed <out>", "another name for the sealed file")
    .option(
      "--format <name>",
      "slip39 writes SLIP-39 shares; it needs --hex",
      oneOf(["secretshare", "slip39"]),
    )
    .option("--no-extendable", "SLIP-39 shares for wallets from before 2024")
    .addHelpText(
      "after",
      examples(
        "secretshare split",
        "secretshare split -k 3 -n 5 < password.txt",
        'secretshare split --out sheets --holders "Ana,Ben,Cho"',
        'secretshare split --out sheets --kits --owner Jo --holders "Ana,Ben,Cho" --contact "Ana=555 0100"',
        "secretshare split --file vault.kdbx --out sheets",
        "secretshare split --file papers --out sheets --kits --on-paper",
        "secretshare split --group family:2/3 --group lawyer:1/1 --groups-needed 2",
      ),
    )
    .action(splitCommand);
}

function addReaders(program: Command): void {
  withOutput(
    withFormats(takingShares(program.command("recover"))),
    "output",
    "out",
    "write the result to this file",
  )
    .description("bring a secret back from its shares")
    .option("--file <sealed>", "open this sealed file, and not one in a kit or on paper; it needs --output")
    .addOption(new Option("--phrase", "for SSKR: the secret as its BIP-39 phrase").conflicts(["hex", "file"]))
    .option("--force", "replace a file that is already there")
    .addHelpText(
      "after",
      examples(
        "secretshare recover",
        "secretshare recover photo.jpg words.txt",
        "secretshare recover share-1.pdf share-3.pdf --file vault.kdbx.age --output vault.kdbx",
        "secretshare recover share-1.html share-3.html --output papers.zip",
        "secretshare recover share-1.pdf share-3.pdf sealed-file.pdf --output papers.zip",
        "secretshare recover -k 3 old-ssss-shares.txt",
      ),
    )
    .action(recoverCommand);

  withFormats(takingShares(program.command("check")))
    .description("judge shares as recover does, and show no secret")
    .option("--json", "report as JSON")
    .addHelpText("after", examples("secretshare check photo.jpg", "secretshare check --json shares.txt"))
    .action(checkCommand);

  const reissue = takingShares(program.command("reissue"))
    .description("make a lost share again, or one more, from the others")
    .requiredOption("--index <n>", "the share's number", whole("--index"))
    .option("--group <g>", "its group's name or number");
  withSheets(reissue, "the holder's name")
    .addHelpText(
      "after",
      examples(
        "secretshare reissue --index 2 share-1.pdf share-3.pdf",
        "secretshare reissue --index 4 --out sheets --holders Dev",
      ),
    )
    .action(reissueCommand);
}

export function buildProgram(): Command {
  const program = new Command("secretshare")
    .description("Back up a master password so that no one person can read it and no one loss destroys it.")
    .version(VERSION)
    .exitOverride()
    // Commander's errors quote arguments, which may be a secret typed in the wrong place: main.ts words them.
    .configureOutput({ writeOut: print, outputError: () => undefined })
    .addHelpText(
      "after",
      examples(
        "secretshare split                 asks for a secret, and prints 3 shares",
        "secretshare split --out sheets    the same, as sheets to print",
        "secretshare recover               asks for any 2, and prints the secret",
        "secretshare split --help          more about a command",
      ),
    );
  addSplit(program);
  addReaders(program);

  program
    .command("seal")
    .description("seal a newer file to shares that are already handed out")
    .argument("<path>", "the file or folder to seal")
    .requiredOption("--recipient <age1…>", "from the owner's record")
    .option("--sealed <out>", "the sealed file's name (default: PATH.age, or PATH.zip.age)")
    .option("--force", "replace a file that is already there")
    .addHelpText(
      "after",
      examples("secretshare seal --recipient age1… vault.kdbx --sealed vault-2031.kdbx.age"),
    )
    .action(async (path: string, flags: { recipient: string }) =>
      (await import("./sealing.js")).sealCommand(path, flags),
    );

  withOutput(
    program.command("page"),
    "out",
    "file",
    "its name (default: secretshare.html, or stdout if that is redirected)",
  )
    .description("write the offline page, which does all this in a browser")
    .option("--force", "replace a file that is already there")
    .addHelpText("after", examples("secretshare page --out secretshare.html"))
    .action(async (flags: { out?: string }) => (await import("./page.js")).pageCommand(flags));
  return program;
}
