// From facts to sentences.
import { type Facts, listed } from "../base/fact.js";
import type { Detailed, Value } from "../base/facts.generated.js";
import type { Sentence } from "./catalogue.js";
import { en } from "./en.generated.js";

/** English has two forms. Starting Intl to learn that would take the CLI longer than all its work. */
function plural(count: number): Intl.LDMLPluralRule {
  return count === 1 ? "one" : "other";
}

function joined(items: readonly Value[], fact: "list.and" | "list.or"): string {
  return items
    .map(show)
    .reduce(
      (first, next, i) =>
        i === 0 ? next : show({ fact: i < items.length - 1 ? "list.comma" : fact, first, next }),
      "",
    );
}

function show(value: Value): string {
  if (typeof value !== "object") return String(value);
  if (!("fact" in value)) return "or" in value ? joined(value.or, "list.or") : joined(value, "list.and");
  const words = en[value.fact] as string | Sentence<Detailed>;
  return typeof words === "string" ? words : words(value, show, plural);
}

/** The facts as sentences, one after the other. */
export function say(facts: Facts): string {
  return listed(facts)
    .map((fact) => (typeof fact === "string" ? (en[fact] as string) : show(fact)))
    .join(" ");
}

/** Names as a sentence lists them: "a, b and c". */
export function sayList(items: Value): string {
  return show(items);
}
