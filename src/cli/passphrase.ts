import { checkPassphrase } from "../backup/options.js";
import { checkExists } from "./arguments.js";
import { usageError } from "./faults.js";
import { readPassphraseFile } from "./input.js";

export interface PassphraseFlags {
  passphrase?: boolean;
  passphraseFile?: string;
}

/** Undefined where there is no terminal. */
export async function askPassphrase(twice: boolean): Promise<string | undefined> {
  const { askHidden, askTwice, openTerminal } = await import("./terminal.js");
  const terminal = openTerminal();
  if (!terminal) return undefined;
  const passphrase = await (twice
    ? askTwice(terminal, "passphrase")
    : askHidden(terminal, "Passphrase (it stays hidden): "));
  checkPassphrase(passphrase);
  if (passphrase.includes("\n")) throw usageError("The passphrase has more than one line.", "Use one line.");
  return passphrase;
}

/** The passphrase that the flags ask for, if they do. */
export async function passphraseFrom(flags: PassphraseFlags, twice: boolean): Promise<string | undefined> {
  if (flags.passphraseFile !== undefined) {
    checkExists(
      flags.passphraseFile,
      "the file after --passphrase-file",
      " To type the passphrase, pass --passphrase.",
    );
    const passphrase = readPassphraseFile(flags.passphraseFile);
    checkPassphrase(passphrase);
    return passphrase;
  }
  if (!flags.passphrase) return undefined;
  const passphrase = await askPassphrase(twice);
  if (passphrase !== undefined) return passphrase;
  throw usageError(
    "There is no terminal on which to ask for the passphrase.",
    "Put it in a file, and pass --passphrase-file FILE.",
  );
}
