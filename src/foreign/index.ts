// Other tools' shares: which format the input holds, and what its reader makes of it.
import type { Fact } from "../base/fact.js";
import { badOption, Fault } from "../base/fault.js";
import type { Findings } from "../base/findings.js";
import { LIMITS, MIB } from "../base/limits.js";
import { refuse } from "./findings.js";
import { FOREIGN_FORMATS, type ForeignFormat } from "./formats.js";
import { FOREIGN_LIMITS } from "./limits.js";
import { otherTool } from "./other-tools.js";
import type { ReaderOptions, Search, Sought } from "./reader.js";

export interface ForeignOptions extends Omit<ReaderOptions, "tool" | "named"> {
  format?: ForeignFormat | undefined;
}

/** Without a format where none could be told. */
export type ForeignFindings = Findings & { format?: ForeignFormat | undefined };

interface Reader {
  format: ForeignFormat;
  name: string;
  marked: boolean;
  search: Search;
}

const OUR_PREFIX = /\bSS[1Il|] ?:/i;
/** A terminal's colour, or a line end, as a log or a paste spells it out. */
const SPELT_CONTROL =
  /(?:\^\[|\\(?:e|033|x1b|u001b)|#033|ESC|[\u2190\u241b\ufffd])\[[\d;]{0,24}[mK]|\[\d[\d;]{0,23}m|\^M$|\\[nrt]/gim;

function checkOptions(options: ForeignOptions): void {
  const { threshold } = options;
  const most = LIMITS.sharesFound;
  if (threshold !== undefined && !(Number.isInteger(threshold) && threshold >= 2 && threshold <= most))
    throw badOption({ fact: "rule.badThreshold", most }, "foreign.badThreshold.hint");
  for (const name of ["hex", "diffusion", "acceptCorrections"] as const)
    if (options[name] !== undefined && typeof options[name] !== "boolean")
      throw badOption({ fact: "foreign.badFlag", name }, "foreign.badFlag.hint");
}

function formatNeeded(why: Fact): Findings {
  return refuse({ code: "FORMAT_NEEDED", why, next: "foreign.formatNeeded.hint" });
}

type Answer = Reader & Sought;

/** What each reader finds. A marked one has all the texts, and any other what those before it have left. */
function ask(readers: readonly Reader[], texts: readonly string[], options: ForeignOptions): Answer[] {
  let rest = texts;
  return readers.map((reader) => {
    const named = reader.format === options.format;
    const sought = reader.search(reader.marked ? texts : rest, { ...options, tool: reader.name, named });
    if (sought.likeness === "sure") rest = sought.rest?.(rest) ?? rest;
    return { ...reader, ...sought };
  });
}

const namesOf = (answers: readonly Answer[]): string[] => answers.map(({ name }) => name);

function recognise(answers: readonly Answer[], holdsOurs: boolean): ForeignFindings | undefined {
  const [sure, maybe] = (["sure", "maybe"] as const).map((how) =>
    answers.filter((one) => one.likeness === how),
  );
  if (sure.length === 1) return { ...sure[0].judge(), format: sure[0].format };
  if (sure.length > 1) return formatNeeded({ fact: "foreign.severalKinds", tools: namesOf(sure) });
  if (holdsOurs || maybe.length === 0) return undefined;
  const { instead } = maybe[0];
  return instead ? refuse(instead) : formatNeeded({ fact: "foreign.mayBe", tools: { or: namesOf(maybe) } });
}

/** Even where a format is named, shares that bear another's mark are not its own. */
function readAs(
  named: Reader,
  readers: readonly Reader[],
  texts: readonly string[],
  options: ForeignOptions,
): Findings {
  const others = readers.filter((reader) => reader.marked && reader !== named);
  const answers = ask([...others, named], texts, options);
  const findings = answers[others.length].judge();
  const sure = answers.slice(0, -1).filter(({ likeness }) => likeness === "sure");
  if (findings.problem?.code !== "NO_SHARES" || sure.length === 0) return findings;
  const why: Fact = { fact: "foreign.notNamed", found: namesOf(sure), tool: named.name };
  return refuse({ code: "OTHER_TOOL", why, next: "input.ourOwn.hint" });
}

function examine(
  readers: readonly Reader[],
  given: readonly string[],
  options: ForeignOptions,
  holdsOurs: boolean,
): ForeignFindings | undefined {
  const { format } = options;
  if (given.reduce((sum, text) => sum + text.length, 0) > FOREIGN_LIMITS.textLength) {
    const mib = FOREIGN_LIMITS.textLength / MIB;
    throw new Fault("TOO_LARGE", { fact: "foreign.textTooLong", mib }, "foreign.onlyShares.hint");
  }
  const texts = given.map((text) => text.replace(SPELT_CONTROL, " "));
  const other = otherTool(texts);
  if (other) return { ...refuse(other), format };
  const named = readers.find((reader) => reader.format === format);
  if (named) return { ...readAs(named, readers, texts, options), format };
  return recognise(ask(readers, texts, options), holdsOurs);
}

/**
 * Takes texts that have been through `tidy`. Undefined where no format was named and nothing looks like such a
 * share. Throws only TOO_LARGE and BAD_OPTION; every other refusal is the result's `problem`.
 */
export type ExamineForeign = (
  texts: readonly string[],
  options: ForeignOptions,
) => ForeignFindings | undefined;

export async function loadForeign(): Promise<ExamineForeign> {
  const readers = await Promise.all(
    FOREIGN_FORMATS.map(async ({ load, ...format }) => ({ ...format, search: (await load()).search })),
  );
  return (texts, options) => {
    checkOptions(options);
    const holdsOurs = options.format === undefined && texts.some((text) => OUR_PREFIX.test(text));
    try {
      return examine(readers, texts, options, holdsOurs);
    } catch (error) {
      // Our own codes may be larger than the limits here, and what is wrong with them is told elsewhere.
      if (holdsOurs && error instanceof Fault) return undefined;
      throw error;
    }
  };
}
