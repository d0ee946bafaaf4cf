import { join } from "node:path";
import { askedRule, badOption, ruleOf, type RuleOptions } from "../backup/options.js";
import { newFileKey } from "../backup/sealed.js";
import { secretFromHex, SLIP39_CAVEATS, splitSlip39 } from "../backup/slip39.js";
import { type Backup, type Share, split, type SplitOptions } from "../backup/split.js";
import {
  edgeWarnings,
  PASSPHRASE_WARNING,
  ruleSentence,
  shareName,
  spareWarnings,
} from "../backup/wording.js";
import { count, list } from "../base/text.js";
import type { Details } from "../paper/details.js";
import { shareCount } from "../scheme/rule.js";
import type { Group } from "../scheme/share.js";
import { quoted, readSecret } from "./input.js";
import type { Output } from "./output.js";
import { type PassphraseFlags, passphraseFrom } from "./passphrase.js";
import { isTerminal, print, say, warn, withProgress } from "./say.js";

export interface SheetFlags {
  out?: string;
  holders?: string;
  label?: string;
  note?: string;
  words?: boolean;
  force?: boolean;
}

export interface SplitFlags extends PassphraseFlags, SheetFlags {
  threshold?: number;
  shares?: number;
  group?: Group[];
  groupsNeeded?: number;
  binary?: boolean;
  hex?: boolean;
  file?: string;
  sealed?: string;
  format?: string;
  extendable: boolean;
}

/** What goes on the sheets, checked before anyone types a secret. */
export async function detailsFrom(
  flags: SheetFlags,
  holders: string[] | undefined,
  shares: number,
): Promise<Details> {
  if (flags.out !== undefined)
    return (await import("../paper/details.js")).cleanDetails(
      { holders, label: flags.label, note: flags.note },
      shares,
    );
  if ((flags.holders ?? flags.label ?? flags.note) === undefined) return {};
  throw badOption("Names, a label and a note go on sheets.", "Add --out DIR to write sheets.");
}

/** One a line. Where people watch, each has its name above it. */
export function printShares(
  shares: readonly Pick<Share, "index" | "group">[],
  lines: readonly string[],
): void {
  if (!isTerminal(1) || !isTerminal(2)) {
    print(lines.map((line) => `${line}\n`).join(""));
    return;
  }
  shares.forEach((share, i) => {
    say("", `${shareName(share)}:`);
    print(`${lines[i]}\n`);
  });
  say("");
}

export function spelling({ code, words }: Share, flags: SheetFlags): string {
  return flags.words ? `${code}\n${words.join(" ")}` : code;
}

async function secretFrom(flags: SplitFlags): Promise<string | Uint8Array> {
  let secret: string | Uint8Array;
  if (isTerminal(0)) {
    const { askTwice, openTerminal } = await import("./terminal.js");
    const terminal = openTerminal();
    if (!terminal || flags.binary)
      throw badOption("The secret cannot be typed here.", "Pipe it in, or add < FILE.");
    secret = await askTwice(terminal, "secret");
  } else secret = readSecret(flags.binary ?? false);

  if (typeof secret !== "string") return secret;
  if (flags.hex) return secretFromHex(secret);
  // A text of several lines is expected to end in one.
  if (!secret.trim().includes("\n")) warn(...edgeWarnings({ secret }));
  if (secret.includes("\0"))
    warn("The secret holds zero bytes, as UTF-16 without a byte-order mark does. They are kept.");
  return secret;
}

async function splitToSlip39(flags: SplitFlags, rule: RuleOptions): Promise<void> {
  if (!flags.hex && !flags.binary)
    throw badOption(
      "SLIP-39 takes 16 to 32 bytes, not text or a BIP-39 phrase.",
      "Pass --hex, and give the bytes as hex.",
    );
  if ((flags.out ?? flags.file ?? flags.words) !== undefined)
    throw badOption("SLIP-39 shares come as lines of words only.", "Leave out --out, --file and --words.");
  warn(...spareWarnings(askedRule(rule)));
  const secret = (await secretFrom(flags)) as Uint8Array;
  const passphrase = await passphraseFrom(flags, true);
  const { shares } = await splitSlip39(secret, { ...rule, passphrase, extendable: flags.extendable });
  printShares(
    shares,
    shares.map((share) => share.mnemonic),
  );
  say(`Made ${count(shares.length, "SLIP-39 share")}. ${ruleSentence(askedRule(rule))}`);
  warn(...SLIP39_CAVEATS);
}

/** Hands out the shares, as sheets or on stdout, and the sealed file if there is one: all together, or none. */
async function handOut(
  { shares }: Backup,
  details: Details,
  flags: SplitFlags,
  sealed?: Output,
): Promise<void> {
  const { out, force } = flags;
  const files = sealed ? [sealed] : [];
  if (out !== undefined) {
    const sheets = await (await import("./sheets.js")).sheetOutputs(out, shares, details, flags, true);
    return (await import("./output.js")).writeFiles([...files, ...sheets], { force, folder: out });
  }
  const printCodes = (): void => {
    printShares(
      shares,
      shares.map((share) => spelling(share, flags)),
    );
  };
  if (sealed) await (await import("./output.js")).writeFiles(files, { force, print: printCodes });
  else printCodes();
}

async function sumUp({ id, shares }: Backup, rule: RuleOptions, { out }: SheetFlags): Promise<void> {
  say(`Made backup ${id}, and read its ${shares.length} shares back. ${ruleSentence(askedRule(rule))}`);
  if (out === undefined) return;
  say(
    `The sheets and your record are in ${quoted(out)}. Print them, then delete them: together they hold the secret.`,
  );
  say(
    'Give each holder a copy of secretshare.html too. "secretshare page --out secretshare.html" writes it.',
  );
  const stale = (await import("./sheets.js")).staleSheets(out, shares);
  if (stale.length > 0) warn(`The folder also holds sheets of an earlier backup: ${list(stale)}.`);
}

async function withPassphrase<T>(
  flags: PassphraseFlags,
  rule: RuleOptions,
  make: (options: SplitOptions) => Promise<T>,
): Promise<T> {
  if (flags.passphrase ?? flags.passphraseFile) warn(PASSPHRASE_WARNING);
  const passphrase = await passphraseFrom(flags, true);
  warn(...edgeWarnings({ passphrase }));
  return withProgress("Working on the passphrase", (onProgress) => make({ ...rule, passphrase, onProgress }));
}

async function splitFile(
  path: string,
  flags: SplitFlags,
  rule: RuleOptions,
  details: Details,
): Promise<void> {
  const { checkedOutput, checkSource, sealedPath } = await import("./sealing.js");
  const { checkNotStdout, warnIfSealed } = await import("./target.js");
  checkSource(path);
  const sealed = sealedPath(path, flags);
  if (flags.out === undefined) checkNotStdout(sealed);
  warnIfSealed(
    sealed,
    'They will not open the new one. To keep the shares that are handed out, use "secretshare seal".',
  );
  const { backup, identity } = await withPassphrase(flags, rule, newFileKey);
  const { recipient } = backup;
  await handOut(
    backup,
    { ...details, recipient },
    flags,
    await checkedOutput(path, sealed, recipient, identity),
  );
  await sumUp(backup, rule, flags);
  say(`The sealed file is ${quoted(sealed)}. The shares are of no use without it, so keep several copies.`);
  say(`To seal a newer file to the same shares, use this recipient: ${recipient}`);
}

export async function splitCommand(flags: SplitFlags): Promise<void> {
  const { out, file, group: groups } = flags;
  if (flags.sealed !== undefined && file === undefined)
    throw badOption("There is no file to seal.", "Add --file PATH.");
  if (!flags.extendable && flags.format !== "slip39")
    throw badOption("Only SLIP-39 shares are extendable.", "Add --format slip39.");
  const holders = flags.holders?.split(",");
  const shares = flags.shares ?? (groups || out === undefined ? undefined : holders?.length);
  const rule = { threshold: flags.threshold, shares, groups, groupsNeeded: flags.groupsNeeded };
  const total = shareCount(flags.format === "slip39" ? askedRule(rule) : ruleOf(rule));
  const details = await detailsFrom(flags, holders, total);
  if (flags.format === "slip39") return splitToSlip39(flags, rule);

  if (out !== undefined) {
    const { checkTarget } = await import("./target.js");
    for (const name of ["share-1.pdf", "owner.pdf"]) checkTarget(join(out, name), flags.force);
  }
  warn(...spareWarnings(askedRule(rule)));
  if (file !== undefined) return splitFile(file, flags, rule, details);
  const secret = await secretFrom(flags);
  const backup = await withPassphrase(flags, rule, (options) => split(secret, options));
  await handOut(backup, { ...details, secretBytes: Buffer.byteLength(secret) }, flags);
  await sumUp(backup, rule, flags);
}
