// From what was seen and how it was judged to one verdict a share.
import type { Fact } from "../base/fact.js";
import type { Progress, ShareStatus } from "../base/report.js";
import { nameOf, type Verdict } from "../base/verdict.js";
import type { Held, Outcome, Standing } from "../scheme/combine.js";
import { backupId, type Envelope, sameEnvelope, samePoint } from "../scheme/share.js";
import type { Located } from "../spelling/sighting.js";
import { damageFacts, repairFacts } from "./mending.js";

export function progressOf({ envelope, have, members }: Standing): Progress {
  const { threshold, kind, passphrase, groups } = envelope.header;
  const progress: Progress = {
    id: backupId(envelope),
    have,
    threshold,
    kind,
    passphrase: passphrase ? "needed" : "none",
  };
  if (groups)
    progress.groups = groups.map((group, i) => ({
      name: group.name,
      have: members[i],
      threshold: group.threshold,
    }));
  return progress;
}

/** One share, however often it was seen. */
export interface Entry {
  sightings: Located[];
  status: ShareStatus;
  held?: Held;
}

/** Whether the tag has confirmed it. */
export function isGenuine(status: ShareStatus): boolean {
  return status === "used" || status === "spare";
}

function sameShare(entry: Entry, held: Held, status: ShareStatus): boolean {
  if (!entry.held || !samePoint(entry.held.point, held.point)) return false;
  const [a, b] = [entry.held.envelope, held.envelope];
  if (a && b) return sameEnvelope(a, b);
  // True words stand on their own beside a code that has their point in a false envelope.
  return isGenuine(status) === isGenuine(entry.status);
}

/** `verdicts` has one for each sighting that could be read. */
export function entriesOf(sightings: readonly Located[], verdicts: readonly ShareStatus[]): Entry[] {
  const entries: Entry[] = [];
  let next = 0;
  for (const sighting of sightings) {
    const { content } = sighting;
    if (typeof content === "string") {
      entries.push({ sightings: [sighting], status: content === "invalid" ? "false" : "unreadable" });
      continue;
    }
    const status = verdicts[next++];
    const known = entries.find((entry) => sameShare(entry, content, status));
    if (!known) entries.push({ sightings: [sighting], status, held: content });
    else {
      known.sightings.push(sighting);
      if (content.envelope) Object.assign(known, { status, held: content });
    }
  }
  return entries;
}

/** The copy to tell of: a mended one, so that its holder hears of it, or else a code. A whole code goes before a part. */
function shownCopy({ sightings }: Entry): Located {
  const whole = sightings.filter(({ completed }) => !completed);
  const copies = whole.some(({ spelling }) => spelling === "code") ? whole : sightings;
  return (
    copies.find(({ completed }) => completed) ??
    copies.find(({ repairs }) => repairs.length > 0) ??
    copies.find(({ spelling }) => spelling === "code") ??
    copies[0]
  );
}

function statusFact(verdict: Verdict, main: Envelope | undefined): Fact {
  const { status, spelling, backup: id } = verdict;
  const share = nameOf(verdict);
  if (status === "unreadable") return `verdict.unreadable.${spelling}`;
  if (status === "false" && verdict.completed && id === undefined)
    return { fact: "verdict.falsePart", share };
  if (status === "foreign")
    return { fact: "verdict.foreign", share, id: id ?? "", main: main ? backupId(main) : "" };
  if (status === "unchecked" && id !== undefined) return { fact: "verdict.uncheckedOf", share, spelling, id };
  return { fact: `verdict.${status}`, share, spelling };
}

export function verdictOf(entry: Entry, outcome: Outcome): Verdict {
  const { status, held, sightings } = entry;
  const copy = shownCopy(entry);
  const { spelling, repairs, content, completed, damage } = copy;
  const main = outcome.backups.at(0)?.envelope;
  const inputs = [...new Set(sightings.map((one) => one.input))];
  const verdict: Verdict = {
    status,
    spelling,
    inputs,
    line: sightings[0].line,
    repaired: repairs,
    says: [],
  };
  if (held) {
    const envelope = held.envelope ?? main;
    const group = envelope?.header.groups?.at(held.point.group)?.name;
    verdict.index = held.point.x;
    if (group !== undefined) verdict.group = group;
    if (envelope && (held.envelope || isGenuine(status))) verdict.backup = backupId(envelope);
  }
  if (completed) verdict.completed = true;
  verdict.says.push(content === "later" ? "verdict.later" : statusFact(verdict, main));
  if (status === "unreadable" && damage) verdict.says.push(...damageFacts(damage));
  else if (completed && !held?.envelope && !isGenuine(status))
    verdict.says.push(status === "unchecked" ? "verdict.partUnchecked" : "verdict.part.hint");
  else if (completed) verdict.says.push("mended.completed", ...repairFacts(copy));
  else verdict.says.push(...repairFacts(copy));
  return verdict;
}
