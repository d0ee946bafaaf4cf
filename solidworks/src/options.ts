import { show } from "./com/convert.js";
import { MacroError, suggest } from "./errors.js";
import { FIRST_YEAR, LAST_YEAR } from "./release.js";

export const DEFAULT_BUSY_TIMEOUT = 30;

type Rule = [accepts: (value: unknown) => boolean, wanted: string];

const FLAG: Rule = [(value) => typeof value === "boolean", "true or false"];
const SECONDS: Rule = [(value) => typeof value === "number" && value >= 0, "a number of seconds"];
const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

const RULES = {
  year: [
    (value) => Number.isInteger(value) && Number(value) >= FIRST_YEAR && Number(value) <= LAST_YEAR,
    "a release's year, such as 2015",
  ],
  processId: [(value) => Number.isInteger(value) && Number(value) > 0, "a process ID from Task Manager"],
  launch: FLAG,
  busyTimeout: SECONDS,
  libraries: [isStrings, "an array of paths"],
  timeout: SECONDS,
  signal: [(value) => value instanceof AbortSignal, "the signal of an AbortController"],
  readOnly: FLAG,
  configuration: [(value) => typeof value === "string", "a configuration's name"],
  discard: FLAG,
  sheets: [(value) => isStrings(value) && value.length > 0, "an array of one or more names"],
  bendLines: FLAG,
  allConfigurations: FLAG,
  suppressed: FLAG,
} satisfies Record<string, Rule>;

type Name = keyof typeof RULES;

/** Macros often run unchecked by `tsc`, and a misspelt option must not be ignored. */
export function checkOptions(caller: string, options: unknown, allowed: readonly Name[]): void {
  const list = `Its options are ${allowed.join(", ")}.`;
  if (typeof options !== "object" || options === null) {
    throw new MacroError(
      "BAD_ARGUMENT",
      `${caller} wants options in braces, but got ${show(options)}.`,
      list,
    );
  }
  for (const [key, value] of Object.entries(options)) {
    const name = allowed.find((candidate) => candidate === key);
    if (!name)
      throw new MacroError("BAD_ARGUMENT", `${caller} has no option ${key}.`, suggest(key, allowed, list));
    const [accepts, wanted] = RULES[name];
    if (value !== undefined && !accepts(value)) {
      throw new MacroError("BAD_ARGUMENT", `${caller}: ${name} cannot be ${show(value)}.`, `Give ${wanted}.`);
    }
  }
}
