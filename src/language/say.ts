// From facts to sentences.
import { type Facts, listed } from "../base/fact.js";
import type { Value } from "../base/facts.generated.js";
import type { Catalogue, Message } from "./catalogue.js";
import { en } from "./en.generated.js";

export interface Language {
  tag: string;
  direction: "ltr" | "rtl";
  /** The facts as sentences, one after the other. */
  say: (facts: Facts) => string;
  /** Names as a sentence lists them: "a, b and c". */
  list: (items: Value) => string;
  /** A day, given as 2031-04-09, with its month in words. */
  date: (day: string) => string;
}

export function speaking(
  tag: string,
  direction: Language["direction"],
  catalogue: Catalogue,
  plural: (count: number) => string,
): Language {
  function fill(message: Message, values: Record<string, unknown>, place = show): string {
    if (typeof message === "string") return message;
    return message
      .map((part) => {
        if (typeof part === "string") return part;
        if ("show" in part) return place(values[part.show] as Value);
        const { cases } = part;
        if ("select" in part) return fill(cases[String(values[part.select])] ?? cases.other, values);
        const count = values[part.plural] as number;
        return fill(cases[`=${count}`] ?? cases[plural(count)] ?? cases.other, values);
      })
      .join("");
  }

  /** Two texts that have their words already, as one. */
  function join(fact: `list.${"and" | "or" | "comma" | "sentences"}`, first: string, next: string): string {
    return fill(catalogue[fact], { first, next }, String);
  }

  function joined(items: readonly Value[], last: "list.and" | "list.or"): string {
    return items
      .map(show)
      .reduce(
        (first, next, i) => (i === 0 ? next : join(i < items.length - 1 ? "list.comma" : last, first, next)),
        "",
      );
  }

  function show(value: Value): string {
    // Left to themselves, the halves of an id would change places in a sentence that runs right to left.
    if (typeof value === "string") return direction === "rtl" ? `\u2068${value}\u2069` : value;
    if (typeof value === "number") return String(value);
    if ("fact" in value) return fill(catalogue[value.fact], value);
    return "or" in value ? joined(value.or, "list.or") : joined(value, "list.and");
  }

  return {
    tag,
    direction,
    say: (facts) =>
      listed(facts)
        .map((fact) => show(typeof fact === "string" ? { fact } : fact))
        .reduce((first, next) => (first === "" ? next : join("list.sentences", first, next)), ""),
    list: show,
    date: (day) =>
      new Date(day).toLocaleDateString(tag === "en" ? "en-GB" : tag, {
        dateStyle: "long",
        timeZone: "UTC",
        calendar: "gregory",
        numberingSystem: "latn",
      }),
  };
}

// English has two forms. Starting Intl to learn that would take the CLI longer than all its work.
export const ENGLISH = speaking("en", "ltr", en, (count) => (count === 1 ? "one" : "other"));

export const { say, list: sayList } = ENGLISH;
