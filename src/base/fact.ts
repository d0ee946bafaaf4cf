import type { Detailed, Plain } from "./facts.generated.js";

/**
 * Something that happened or holds, as a typed value: its name, or its name and its particulars. `language/` has a
 * sentence for each. A fact never holds any part of a secret or a share.
 */
export type Fact = Plain | Detailed;
export type Facts = Fact | readonly Fact[];

export function listed(facts: Facts): readonly Fact[] {
  return typeof facts === "string" || "fact" in facts ? [facts] : facts;
}
