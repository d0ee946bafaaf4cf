// Reading any texts that hold shares. Recovery, checking and reissue all start here.
import type { Fact } from "../base/fact.js";
import { badOption, Fault, type Problem } from "../base/fault.js";
import type { Findings, Open } from "../base/findings.js";
import { LIMITS, MIB } from "../base/limits.js";
import type { ForeignFindings, ForeignOptions } from "../foreign/index.js";
import { plainTexts } from "../intake/text/index.js";
import type { Outcome } from "../scheme/combine.js";
import { backupId, sameEnvelope } from "../scheme/share.js";
import { findShares } from "../spelling/find.js";
import type { Located } from "../spelling/sighting.js";
import { type Format, formatName, FORMATS } from "./formats.js";
import { openSolved } from "./open.js";
import { OTHERS_NAMED, problemOf } from "./problems.js";
import { entriesOf, type Entry, isGenuine, progressOf, verdictOf } from "./verdicts.js";
import { weigh } from "./weigh.js";

export interface ReadOptions {
  /** Another tool's format. Only shares that bear no mark of their tool need it. */
  format?: Format | undefined;
  /** For formats whose shares do not carry it. */
  threshold?: number | undefined;
  /** Another tool's secret was given to it as hex. */
  hex?: boolean | undefined;
  /** Whether ssss used its diffusion layer, where you know. Its shares do not tell. */
  diffusion?: boolean | undefined;
  /** Use the corrections that codex32's checksum offers. Pass it only once a person has compared them with the paper. */
  acceptCorrections?: boolean | undefined;
}

export const READ_OPTIONS = ["format", "threshold", "hex", "diffusion", "acceptCorrections"];

export interface Examined {
  format: Format;
  findings: Findings;
  /** For our own format: what lies behind the findings, with one entry for each verdict. */
  own?: { outcome: Outcome; entries: Entry[] };
}

export function textTooLarge(): Fault {
  return new Fault(
    "TOO_LARGE",
    { fact: "input.textTooLong", mib: LIMITS.textLength / MIB },
    "input.textTooLong.hint",
  );
}

function textsOf(input: unknown): string[] {
  const texts: unknown = typeof input === "string" ? [input] : input;
  if (!Array.isArray(texts) || !texts.every((text) => typeof text === "string"))
    throw new Fault("BAD_INPUT", "input.notText", "input.notText.hint");
  if (texts.reduce((sum, text) => sum + text.length + 1, -1) > LIMITS.textLength) throw textTooLarge();
  return texts;
}

/** Beyond doubt ours: a code that passed its checksum, or words that needed no mending. */
function certainlyOurs({ content, spelling, repairs }: Located): boolean {
  return content !== "unreadable" && (spelling === "code" || repairs.length === 0);
}

async function examineForeign(
  texts: readonly string[],
  options: ForeignOptions,
): Promise<ForeignFindings | undefined> {
  return (await (await import("../foreign/index.js")).loadForeign())(texts, options);
}

/** No share of another tool is shorter than this, and is told without its name. */
const SHORTEST_FOREIGN = 10;

/** Whether the texts plainly hold another tool's shares beside our own. */
async function holdForeign(texts: readonly string[], sightings: readonly Located[]): Promise<boolean> {
  const ours = sightings.filter(({ content }) => content !== "unreadable");
  const taken = ours.reduce((sum, { start, end }) => sum + end - start, 0);
  if (texts.reduce((sum, { length }) => sum + length, 0) - taken < SHORTEST_FOREIGN) return false;
  const rests = texts.map((text, input) => {
    const spans = ours.filter((one) => one.input === input);
    return [0, ...spans.map(({ end }) => end)]
      .map((from, i) => text.slice(from, spans.at(i)?.start))
      .join("\n");
  });
  if (rests.every((rest) => rest.trim().length < SHORTEST_FOREIGN)) return false;
  const findings = await examineForeign(rests, {}).catch((error: unknown) => {
    if (!(error instanceof Fault)) throw error;
  });
  // One string that could be a share is often something else, unless a checksum speaks for it.
  const shares = findings?.shares.filter(({ status }) => status !== "unreadable") ?? [];
  return shares.length > 1 || shares.at(0)?.backup !== undefined || findings?.problem?.code === "OTHER_TOOL";
}

/** Anyone can make a backup and hand it in. So the result names its own wherever other shares may be the true ones. */
function rivalWarnings(
  { backups: [{ envelope }, ...others] }: Outcome,
  entries: readonly Entry[],
  foreign: boolean,
): Fact[] {
  const strange = entries.some(({ status, held, sightings: [{ content, damage }] }) => {
    if (status === "unreadable") return content === "later" || damage?.stranger;
    // Words name no backup, so those that the tag has not confirmed may be of any.
    return held?.envelope ? !sameEnvelope(held.envelope, envelope) : !isGenuine(status);
  });
  if (others.length === 0)
    return strange || foreign ? [{ fact: "result.besideStrangers", id: backupId(envelope) }] : [];
  const named = others.slice(0, OTHERS_NAMED).map((other) => backupId(other.envelope));
  return [{ fact: "result.besideOtherBackup", id: backupId(envelope), others: named, count: others.length }];
}

async function examineOurs(
  texts: readonly string[],
  found: readonly Located[],
  thorough: boolean,
): Promise<Examined> {
  const { sightings, outcome } = weigh(found);
  const entries = entriesOf(sightings, outcome.verdicts);
  const shares = entries.map((entry) => verdictOf(entry, outcome));
  const warnings: Fact[] = thorough ? [] : ["result.cutShort"];
  const backup = outcome.backups.length > 0 && { backup: progressOf(outcome.backups[0]) };
  const examined = (result: { problem: Problem } | { verified: true; open: Open }): Examined => ({
    format: "secretshare",
    own: { outcome, entries },
    findings: { shares, warnings, ...backup, ...result },
  });

  if (outcome.state !== "solved")
    return examined({
      problem: problemOf(
        outcome,
        shares,
        sightings.some(({ content }) => content === "later"),
      ),
    });
  if (!thorough && outcome.backups.length > 1) {
    // The rest of the other backup's shares may be in the part that was not searched.
    const why: Fact = { fact: "problem.notBelieved", id: backupId(outcome.solved.envelope) };
    return examined({
      problem: { code: "SEARCH_LIMIT", why: ["result.cutShort", why], next: "problem.severalBackups.hint" },
    });
  }
  warnings.push(...rivalWarnings(outcome, entries, await holdForeign(texts, sightings)));
  if (shares.some((share) => share.status === "disputed")) warnings.push("result.groupDisputed");
  return examined({
    verified: true,
    open: (passphrase, onProgress) => openSolved(outcome.solved, shares, passphrase, onProgress),
  });
}

export async function examine(input: string | readonly string[], options: ReadOptions): Promise<Examined> {
  const { format } = options;
  if (format !== undefined && !FORMATS.includes(format))
    throw badOption("option.unknownFormat", { fact: "option.unknownFormat.hint", formats: FORMATS });
  const originals = textsOf(input);
  const { texts, thorough: allRead } = await plainTexts(originals);
  const { sightings, thorough } = findShares(texts);

  if (format !== "secretshare" && !sightings.some(certainlyOurs)) {
    const found = await examineForeign(texts, { ...options, format, originals });
    const brokenCode = sightings.some((sighting) => sighting.spelling === "code");
    if (found && (format !== undefined || !brokenCode || !found.problem)) {
      if (brokenCode && !found.problem) found.warnings.push("result.besideOurs");
      return { format: found.format ?? "secretshare", findings: found };
    }
  } else if (format !== undefined && format !== "secretshare") {
    throw new Fault("BAD_INPUT", { fact: "input.ourOwn", tool: formatName(format) }, "input.ourOwn.hint");
  }
  return examineOurs(texts, sightings, thorough && allRead);
}
