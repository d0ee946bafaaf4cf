import type { Worded } from "../base/report.js";
import { inWords } from "../language/public.js";
import { seedWarnings } from "../seed/index.js";

/**
 * Warnings about a secret that looks like a wallet's seed phrase (BIP-39) and is mistyped; none for any other secret.
 * Show them before the shares go out. They tell a word by its place, and never hold it.
 *
 * @example
 * ```ts
 * console.log((await checkSeedPhrase("zoo ".repeat(11) + "wrong")).length); // 0
 * ```
 */
export function checkSeedPhrase(secret: string, options: Worded = {}): Promise<string[]> {
  return inWords(
    options,
    () => seedWarnings(secret),
    (warnings, { say }) => warnings.map(say),
  );
}
