// What Vault writes around its shares: a table, JSON or YAML, from `operator init`, `operator rekey` or the HTTP API;
// and the Kubernetes Secret in which those are often kept.
import { base64 } from "@scure/base";
import { strictUtf8 } from "../../base/text.js";

/** The label of a share in a table or in a Secret, or the name of a list of them. */
const LABEL =
  /\b(?:unseal|recovery)[ _-]?keys?(?:[ _-]?\d{1,3}|_b64|_base64|_hex)?\W{0,2}[:=]|\bkeys_base64\W{0,2}:|\bvault-(?:unseal|recovery)-\d{1,3}\W{0,2}:/i;
/** `operator rekey` says only "Key 1:", so its closing lines must speak for it. */
const REKEYED = /\bOperation nonce:|\bkey\s+shares\s+and\s+a\s+key\s+threshold\b/;
const THRESHOLD =
  /\bkey\s+threshold\s+of\s+(\d{1,3})\b|\b(?:unseal|secret|recovery|recovery_keys)_threshold\W{0,2}:\s{0,8}(\d{1,3})\b|-(?:key|recovery)-threshold[= ](\d{1,3})\b/g;
/** Some versions print the default threshold of recovery keys even where there are none. */
const NO_RECOVERY_KEYS = /\brecovery_keys_(?:b64|hex)\W{0,2}:\s{0,8}\[\s{0,8}\]/;
const SECRET = /\bkind\W{0,2}:\s{0,8}"?Secret\b/;
/** A field's value that may be text in base 64: a share once more, or the root token beside it. */
const WRAPPED = /(:[ \t]{1,8}"?|":")([A-Za-z0-9+/]{30,}={0,2})(?=["\s]|$)/g;
/** A share of 44 characters, wrapped. Anything shorter is unwrapped only in a Secret, lest it be a share of text. */
const WRAPPED_SHARE = 60;
const SHARE = /^\s*(?:[A-Za-z0-9+/]{44}|[0-9a-f]{66})\s*$/;

function decoded(value: string): string | undefined {
  try {
    return strictUtf8(base64.decode(value));
  } catch {
    return undefined;
  }
}

/** A Secret holds each value in base 64. Those that are text are put back as it, each on the line where it stood. */
function unwrapped(text: string): { text: string; shares: boolean } {
  let shares = false;
  const inSecret = SECRET.test(text);
  const plain = text.replace(WRAPPED, (field, before: string, value: string) => {
    const inner = inSecret || value.length >= WRAPPED_SHARE ? decoded(value) : undefined;
    if (inner === undefined) return field;
    shares ||= SHARE.test(inner);
    return `${before}${inner.replace(/\s+/g, " ")},`;
  });
  return { text: plain, shares };
}

function thresholdsIn(text: string): number[] {
  const idle = NO_RECOVERY_KEYS.test(text);
  return Array.from(text.matchAll(THRESHOLD))
    .filter(([field]) => !(idle && field.startsWith("recovery_keys")))
    .map((match) => Number(match.slice(1).join("")));
}

export interface Output {
  texts: string[];
  /** Something in the text says that it is Vault's. */
  labelled: boolean;
  /** The highest that the text gives. */
  threshold: number | undefined;
}

export function readOutput(given: readonly string[]): Output {
  const parts = given.map(unwrapped);
  const texts = parts.map(({ text }) => text);
  const thresholds = texts.flatMap(thresholdsIn);
  const labelled = parts.some(
    ({ text, shares }) => LABEL.test(text) || REKEYED.test(text) || (shares && SECRET.test(text)),
  );
  return { texts, labelled, threshold: thresholds.reduce((a, b) => Math.max(a, b), 0) || undefined };
}
