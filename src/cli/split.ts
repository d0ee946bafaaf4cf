import { basename, join } from "node:path";
import { askedRule, edgeWarnings, ruleOf, type RuleOptions } from "../backup/options.js";
import { ruleFact, spareWarnings } from "../backup/rules.js";
import { newFileKey } from "../backup/sealed.js";
import { secretFromHex, SLIP39_CAVEATS, splitToSlip39 } from "../backup/slip39.js";
import { type Backup, type Share, splitSecret, type SplitOptions } from "../backup/split.js";
import { LIMITS } from "../base/limits.js";
import { nameOf } from "../base/verdict.js";
import { say as words, sayList } from "../language/say.js";
import type { Details } from "../paper/details.js";
import { shareCount } from "../scheme/rule.js";
import type { Group } from "../scheme/share.js";
import { seedWarnings } from "../seed/index.js";
import { detailsFrom, type SheetFlags } from "./details.js";
import { usageError } from "./faults.js";
import { quoted, readSecret } from "./input.js";
import type { Output } from "./output.js";
import { type PassphraseFlags, passphraseFrom } from "./passphrase.js";
import { isTerminal, print, say, warn, warnOf, withProgress } from "./say.js";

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
    say("", `${words(nameOf(share))}:`);
    print(`${lines[i]}\n`);
  });
  say("");
}

export function spelling(share: Share, flags: SheetFlags): string {
  return flags.words ? `${share.code}\n${share.words.join(" ")}` : share.code;
}

async function secretFrom(flags: SplitFlags): Promise<string | Uint8Array> {
  let secret: string | Uint8Array;
  if (isTerminal(0)) {
    const { askTwice, openTerminal } = await import("./terminal.js");
    const terminal = openTerminal();
    if (!terminal || flags.binary)
      throw usageError("The secret cannot be typed here.", "Pipe it in, or add < FILE.");
    secret = await askTwice(terminal, "secret");
  } else secret = readSecret(flags.binary ?? false);

  if (typeof secret !== "string") return secret;
  if (flags.hex) return secretFromHex(secret);
  // A text of several lines is expected to end in one.
  if (!secret.trim().includes("\n")) warnOf(edgeWarnings({ secret }));
  if (secret.includes("\0"))
    warn("The secret holds zero bytes, as UTF-16 without a byte-order mark does. They are kept.");
  warn(...(await seedWarnings(secret)).map(words));
  return secret;
}

async function slip39Command(flags: SplitFlags, rule: RuleOptions): Promise<void> {
  if (!flags.hex && !flags.binary)
    throw usageError(
      "SLIP-39 takes 16 to 32 bytes, not text or a BIP-39 phrase.",
      "Pass --hex, and give the bytes as hex.",
    );
  if ((flags.out ?? flags.file ?? flags.words) !== undefined)
    throw usageError("SLIP-39 shares come as lines of words only.", "Leave out --out, --file and --words.");
  warnOf(spareWarnings(askedRule(rule)));
  const secret = (await secretFrom(flags)) as Uint8Array;
  const passphrase = await passphraseFrom(flags, true);
  const { shares } = await splitToSlip39(secret, { ...rule, passphrase, extendable: flags.extendable });
  printShares(
    shares,
    shares.map((share) => share.mnemonic),
  );
  say(
    `Made ${shares.length} SLIP-39 ${shares.length === 1 ? "share" : "shares"}. ${words(ruleFact(askedRule(rule)))}`,
  );
  warnOf(SLIP39_CAVEATS);
}

/** Hands out the shares, as sheets or on stdout, and the sealed file if there is one: all together, or none. */
async function handOut(
  { shares }: Backup,
  details: Details,
  flags: SplitFlags,
  sealed?: Output & { bytes?: Uint8Array | undefined },
): Promise<void> {
  const { out, force } = flags;
  const files = sealed ? [sealed] : [];
  if (out !== undefined) {
    const { sheetOutputs, staleSheets } = await import("./sheets.js");
    const sheets = await sheetOutputs(out, shares, details, flags, true, sealed?.bytes);
    await (await import("./output.js")).writeFiles([...files, ...sheets], { force, folder: out });
    const stale = staleSheets(out, sheets);
    if (stale.length > 0) warn(`The folder also holds sheets of an earlier backup: ${sayList(stale)}.`);
    return;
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

function sumUp({ id, shares }: Backup, rule: RuleOptions, { out, kits, holders, contact }: SheetFlags): void {
  say(`Made backup ${id}, and read its ${shares.length} shares back. ${words(ruleFact(askedRule(rule)))}`);
  if (out === undefined) return;
  say(
    `The sheets and your record are in ${quoted(out)}. Print both sides, and rehearse: give photos of the printed sheets to "secretshare check". Then delete the files: together they hold the secret.`,
    kits
      ? "Give each holder their own kit, share-N.html, and no other. It holds the program, their share and their sheet."
      : 'Give each holder a copy of secretshare.html too. "secretshare page --out secretshare.html" writes it.',
  );
  if ((holders ?? contact) !== undefined) say(words("detail.helpsThief"));
}

async function withPassphrase<T>(
  flags: PassphraseFlags,
  rule: RuleOptions,
  make: (options: SplitOptions) => Promise<T>,
): Promise<T> {
  if (flags.passphrase ?? flags.passphraseFile) warnOf(["passphrase.forgotten"]);
  const passphrase = await passphraseFrom(flags, true);
  warnOf(edgeWarnings({ passphrase }));
  return withProgress("Working on the passphrase", (onProgress) => make({ ...rule, passphrase, onProgress }));
}

async function splitFile(
  path: string,
  flags: SplitFlags,
  rule: RuleOptions,
  details: Details,
): Promise<void> {
  const { checkedOutput, checkSource, plainOf, sealAhead, sealedPath } = await import("./sealing.js");
  const { checkNotStdout, warnIfSealed } = await import("./target.js");
  checkSource(path);
  const sealed = sealedPath(path, flags);
  if (flags.out === undefined) checkNotStdout(sealed);
  warnIfSealed(
    sealed,
    'They will not open the new one. To keep the shares that are handed out, use "secretshare seal".',
  );
  const { out, kits, onPaper } = flags;
  const sheets =
    out === undefined ? [] : (await import("./sheets.js")).sheetsIn(out).map((name) => join(out, name));
  const plain = await plainOf(path, [sealed, ...sheets]);
  const { backup, identity } = await withPassphrase(flags, rule, newFileKey);
  const { recipient } = backup;
  const output = await checkedOutput(plain, sealed, recipient, identity);
  // The sheets tell whether the kits hold the file, so that must be known before they are made.
  const ahead =
    (onPaper ?? kits) &&
    (await sealAhead(output.pieces, onPaper ? LIMITS.paperFileBytes : LIMITS.kitFileBytes));
  const whole = { bytes: undefined, ...output, ...ahead };
  try {
    if (onPaper && !whole.bytes) throw (await import("../files/parts.js")).tooLargeForPaper();
    await handOut(backup, { ...details, recipient, sealedName: basename(sealed) }, flags, whole);
  } finally {
    await output.pieces.return();
  }
  sumUp(backup, rule, flags);
  say(
    `The sealed file is ${quoted(sealed)}. The shares are of no use without it, so keep several copies.`,
    ...plain.summary,
  );
  if (kits)
    say(words(whole.bytes ? "copy.inKits" : { fact: "copy.notInKits", mb: LIMITS.kitFileBytes / 1e6 }));
  if (onPaper) say(`It is also in sealed-file.pdf, beside the sheets. ${words("paper.print")}`);
  say(`To seal a newer file to the same shares, use this recipient: ${recipient}`);
}

export async function splitCommand(flags: SplitFlags): Promise<void> {
  const { out, file, group: groups } = flags;
  if (flags.sealed !== undefined && file === undefined)
    throw usageError("There is no file to seal.", "Add --file PATH.");
  if (flags.onPaper && (file === undefined || out === undefined))
    throw usageError("--on-paper prints a sealed file beside the sheets.", "Add --file PATH and --out DIR.");
  if (flags.passphraseKept !== undefined && !(flags.passphrase ?? flags.passphraseFile))
    throw usageError(
      "--passphrase-kept only tells where a passphrase is kept, and this backup would have none.",
      "Add --passphrase, or leave out --passphrase-kept.",
    );
  if (!flags.extendable && flags.format !== "slip39")
    throw usageError("Only SLIP-39 shares are extendable.", "Add --format slip39.");
  const holders = flags.holders?.split(",");
  const shares = flags.shares ?? (groups || out === undefined ? undefined : holders?.length);
  const rule = { threshold: flags.threshold, shares, groups, groupsNeeded: flags.groupsNeeded };
  const total = shareCount(flags.format === "slip39" ? askedRule(rule) : ruleOf(rule));
  const details = await detailsFrom(flags, holders, total);
  if (flags.format === "slip39") return slip39Command(flags, rule);

  if (out !== undefined) {
    const { checkTarget } = await import("./target.js");
    for (const name of flags.kitsOnly ? ["share-1.html", "owner.html"] : ["share-1.pdf", "owner.pdf"])
      checkTarget(join(out, name), flags.force);
  }
  warnOf(spareWarnings(askedRule(rule)));
  if (file !== undefined) return splitFile(file, flags, rule, details);
  const secret = await secretFrom(flags);
  const backup = await withPassphrase(flags, rule, (options) => splitSecret(secret, options));
  await handOut(backup, { ...details, secretBytes: Buffer.byteLength(secret) }, flags);
  sumUp(backup, rule, flags);
}
