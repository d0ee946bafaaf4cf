// recover, check and reissue: the commands that take shares.
import { bytesToHex } from "@noble/hashes/utils.js";
import { assess, summary } from "../backup/assess.js";
import type { ReadOptions } from "../backup/examine.js";
import { checkIndex, reissueFrom } from "../backup/reissue.js";
import { groupFacts } from "../backup/rules.js";
import { notAFileKey, onceOpened } from "../backup/sealed.js";
import type { Fact } from "../base/fact.js";
import { Fault } from "../base/fault.js";
import type { Open, Opened } from "../base/findings.js";
import { visible } from "../base/text.js";
import { nameOf } from "../base/verdict.js";
import { say as words } from "../language/say.js";
import { checkedOf } from "../library/reports.js";
import { detailsFrom, type SheetFlags } from "./details.js";
import { codeOf, usageError } from "./faults.js";
import { gather } from "./gather.js";
import { quoted, STDIN } from "./input.js";
import { askPassphrase, type PassphraseFlags, passphraseFrom } from "./passphrase.js";
import { isTerminal, print, printLines, say, warn, warnOf, withProgress } from "./say.js";
import { printShares, spelling } from "./split.js";
import { carries, describe, type Gathered, goodNews } from "./verdicts.js";

export interface ReadFlags extends ReadOptions, PassphraseFlags {}

function readOptions({ format, threshold, hex, diffusion, acceptCorrections }: ReadFlags): ReadOptions {
  return { format, threshold, hex, diffusion, acceptCorrections };
}

/** All that is known of the shares, and of any pages of a sealed file among them. */
async function described(gathered: Gathered, onTerminal: boolean): Promise<string[]> {
  const { sources } = gathered;
  const pages = sources.some(carries) ? (await import("./travelling.js")).pageLines(sources) : [];
  return [...describe(gathered, onTerminal), ...pages];
}

const PASSPHRASE_TRIES = 3;

/** Asks for the passphrase where one is needed and none was given. */
async function openAsking(open: Open, given: string | undefined, flags: ReadFlags): Promise<Opened> {
  let passphrase = given;
  for (let tries = 0; ; tries++) {
    try {
      return await withProgress("Working on the passphrase", (onProgress) =>
        open(passphrase, passphrase === undefined ? undefined : onProgress),
      );
    } catch (error) {
      const code = codeOf(error);
      const mistyped =
        code === "WRONG_PASSPHRASE" && flags.passphraseFile === undefined && tries < PASSPHRASE_TRIES;
      if (code !== "PASSPHRASE_NEEDED" && !mistyped) throw error;
      if (mistyped && error instanceof Fault) say(words(error.why));
      passphrase = await askPassphrase(false);
      if (passphrase === undefined) throw error;
    }
  }
}

/** The warnings stand at the secret: below it on a terminal, and else before it, as it has no line end. */
function show({ secret, text, phrase }: Opened, hex: boolean | undefined, warnings: Fact[]): void {
  if (!isTerminal(1)) {
    warnOf(warnings);
    if (phrase !== undefined) say("For that phrase, pass --phrase.");
    print(hex ? bytesToHex(secret) : secret);
    return;
  }
  if (hex || text === undefined) {
    say(
      hex
        ? "The secret, as hex:"
        : "The secret is bytes, shown here as hex. Pass --output FILE to save them as they are.",
    );
    print(`${bytesToHex(secret)}\n`);
    if (phrase !== undefined) {
      say("As a BIP-39 phrase:");
      print(`${phrase}\n`);
    }
  } else {
    const safe = text.replace(/[^\n\t]+/g, visible).replaceAll("\\u{d}\n", "\n");
    if (safe !== text.replaceAll("\r\n", "\n"))
      warn("The secret holds control characters, shown as \\u{…}. Pass --output FILE to save it exactly.");
    say("The secret:");
    print(`${safe}\n`);
  }
  warnOf(warnings);
}

function asPhrase({ phrase }: Opened): Opened {
  if (phrase === undefined)
    throw usageError("Wallets make no BIP-39 phrase of this secret.", "Leave --phrase out.");
  return { secret: Buffer.from(phrase), text: phrase };
}

/** Nobody can know beforehand which kind of archive ReMemory sealed. */
async function tellArchive(path: string): Promise<void> {
  const [{ archiveEnding }, { startOf }] = await Promise.all([
    import("../files/manifest.js"),
    import("./target.js"),
  ]);
  const ending = archiveEnding(startOf(path));
  if (!path.endsWith(ending)) say(`It is an archive. To unpack it, give it a name that ends in ${ending}.`);
}

export async function recoverCommand(
  paths: string[],
  flags: ReadFlags & { file?: string; output?: string; force?: boolean; phrase?: boolean },
): Promise<void> {
  const { file, force } = flags;
  const output = flags.output === STDIN ? undefined : flags.output;
  if (file !== undefined && output === undefined)
    throw usageError("The opened file needs a name.", "Add --output FILE.");
  if (file !== undefined) (await import("./sealing.js")).checkSource(file);
  if (output !== undefined) {
    const { checkTarget, warnIfSealed } = await import("./target.js");
    checkTarget(output, force, [...paths, file, flags.passphraseFile]);
    warnIfSealed(output, "What it holds will be gone.");
  }

  const gathered = await gather(paths, readOptions(flags), ({ findings }) => findings.verified === true);
  const { findings, sources } = gathered;
  say(...(await described(gathered, isTerminal(2))));
  if (findings.problem) {
    warnOf(findings.warnings);
    throw Fault.of(findings.problem);
  }
  const isFileKey = findings.backup?.kind === "file";
  if (file !== undefined && !isFileKey) throw notAFileKey();
  const passphrase = await passphraseFrom(flags, false);
  const result = await openAsking(findings.open, passphrase, flags);
  const opened = flags.phrase ? asPhrase(result) : result;
  const { warnings } = summary(gathered, passphrase, result);

  const travelled = isFileKey && sources.some(carries);
  if (travelled && output === undefined)
    say("The shares hold the key of the sealed file that came with them. To open that, add --output FILE.");
  else if (gathered.format === "rememory" && !travelled && file === undefined)
    say(
      "The shares hold the passphrase of ReMemory's archive. To open that, add MANIFEST.age or a holder's recover.html, and --output FILE.",
    );
  else if (isFileKey && !travelled && file === undefined)
    say(
      "The shares hold the key of a sealed file. To open that, add --file FILE.age --output FILE, or use the age tool.",
    );

  if (output === undefined) show(opened, flags.hex, warnings);
  else {
    const pieces = [flags.hex ? Buffer.from(bytesToHex(opened.secret)) : opened.secret];
    const identity = opened.text ?? "";
    if (file !== undefined)
      await (await import("./travelling.js")).openNamed(identity, file, sources, output, force);
    else if (travelled)
      await (await import("./travelling.js")).openTravelled(identity, sources, output, force);
    else await (await import("./output.js")).writeFiles([{ path: output, pieces }], { force });
    say(`Wrote ${quoted(output)}.`);
    const unsealed = travelled || file !== undefined;
    if (unsealed && gathered.format === "rememory") await tellArchive(output);
    warnOf(unsealed ? onceOpened(warnings) : warnings);
  }
}

export async function checkCommand(paths: string[], flags: ReadFlags & { json?: boolean }): Promise<void> {
  const gathered = await gather(paths, readOptions(flags), () => false);
  const passphrase = await passphraseFrom(flags, false);
  const checked = await withProgress("Working on the passphrase", (onProgress) =>
    assess(gathered, passphrase, passphrase === undefined ? undefined : onProgress),
  );
  const { backup, problem, verified } = checked;
  const news = flags.json || (problem && problem.code !== "TOO_FEW_SHARES") ? undefined : goodNews(gathered);
  if (flags.json) {
    const json = JSON.stringify(
      { ...checkedOf(checked), inputs: gathered.sources.map(({ name }) => name) },
      null,
      2,
    );
    // JSON escapes only the lowest control characters itself.
    print(
      `${json.replace(/[^\n -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`,
    );
  } else {
    const lines = [...(news ? [news] : []), ...(await described(gathered, isTerminal(1)))];
    if (problem && news) lines.push("It takes more shares to open the backup, so the exit status is 1.");
    if (!problem) {
      const name = backup?.id === undefined ? "the backup" : `backup ${backup.id}`;
      lines.push(
        ...(backup ? groupFacts(backup).map(words) : []),
        `These shares open ${name}${verified ? "" : ", but the result is unverified"}.`,
      );
      if (backup?.passphrase === "needed")
        lines.push(
          passphrase === undefined
            ? "It also needs its passphrase, which was not checked."
            : "The passphrase is right.",
        );
    }
    printLines(lines);
    warnOf(checked.warnings);
  }
  // Someone who checks their own sheet has done nothing wrong.
  if (problem && news) process.exitCode = 1;
  else if (problem) throw Fault.of(problem);
}

export async function reissueCommand(
  paths: string[],
  flags: SheetFlags & { index: number; group?: string },
): Promise<void> {
  const { index, group, out, force } = flags;
  checkIndex(index);
  const details = await detailsFrom(
    flags,
    flags.holders === undefined ? undefined : [flags.holders],
    1,
    true,
  );
  const gathered = await gather(paths, { format: "secretshare" }, (examined) => {
    try {
      reissueFrom(examined, { index, group });
      return true;
    } catch (error) {
      // More shares cannot put a wrong flag right.
      return codeOf(error) === "BAD_OPTION";
    }
  });
  say(...describe(gathered, isTerminal(2)));
  if (gathered.findings.problem) warnOf(gathered.findings.warnings);
  const { share, backup, warnings } = reissueFrom(gathered, { index, group });
  if (out === undefined) printShares([share], [spelling(share, flags)]);
  else {
    const sealed = (await import("./travelling.js")).sealedInKits(gathered);
    if (flags.kits && backup?.kind === "file" && !sealed)
      warn(
        "The new kit does not hold the sealed file. To copy it in, give kits that hold it, and agree on it, as the shares.",
      );
    const outputs = await (
      await import("./sheets.js")
    ).sheetOutputs(out, [share], { ...details, sealedName: sealed?.name }, flags, false, sealed?.bytes);
    await (await import("./output.js")).writeFiles(outputs, { force, folder: out });
    say(...outputs.map(({ path }) => `Wrote ${quoted(path)}.`));
    if (flags.contact) say(words("detail.helpsThief"));
    if (flags.passphraseKept !== undefined && backup?.passphrase === "none")
      warn("This backup has no passphrase, so the sheet does not tell where one is kept.");
  }
  say(`${words(nameOf(share))} is ready, for backup ${backup?.id ?? ""}.`);
  warnOf([...warnings, "reissue.revokesNothing"]);
}
