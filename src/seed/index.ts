import type { Facts } from "../base/fact.js";
import { mayHoldPhrase } from "./words.js";

/** One for each mistyped phrase in the secret. The page, whose lists are packed, calls phrase.ts itself. */
export async function seedWarnings(secret: string): Promise<Facts[]> {
  if (!mayHoldPhrase(secret)) return [];
  const [{ checkSeed }, { LISTS }] = await Promise.all([import("./phrase.js"), import("./lists.js")]);
  return checkSeed(secret, LISTS).faults.map((fault) => [fault, "seed.hint"]);
}
