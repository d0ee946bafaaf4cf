// All that a text may be once its escapes are off, in whatever order they were put on.
import { LIMITS } from "../../base/limits.js";
import type { Meter } from "../../spelling/code.js";
import { base64, formEncoding, quotedPrintable, unmistakable, urlEncoding } from "./escapes.js";

/** Three layers of any kinds give fewer than this. */
const MOST_READINGS = 200;
/** An export has an escape inside another at most. */
const PEELING_ROUNDS = 2;

export interface Reading {
  text: string;
  /** Each escape that came off was used throughout the start of the text, as a program would, and not by chance. */
  likely: boolean;
}

interface Layer {
  /** Without it, taking the layer off would change nothing that matters. */
  sign: RegExp;
  off(text: string): string | Promise<string>;
  /** What the layer never leaves in a text. */
  stray?: RegExp;
  /** Another way to take off a layer that is listed already. */
  variant?: true;
}

const STRAY_PERCENT = /%(?![0-9a-f]{2})/i;
/** A short code, with room for its escapes. */
const START = 200;

/** First those that cannot harm a code. */
const LAYERS: readonly Layer[] = [
  { sign: /[^\n -~]|[\\<[]|&#?\w{1,32};|^[>|]/m, off: unmistakable },
  { sign: /(?:^|[^A-Za-z0-9+/])[A-Za-z0-9+/]{60}/, off: base64 },
  { sign: /=(?:[0-9A-F]{2}|[ \t]{0,8}\r?\n)/, off: quotedPrintable, stray: /=(?![0-9A-F]{2}|\s)/ },
  { sign: /%[0-9a-f]{2}/i, off: urlEncoding, stray: STRAY_PERCENT },
  {
    sign: /%(?:3A|2B|2F|22|0A)|(?:\+[^+]{1,12}){4}\+/i,
    off: formEncoding,
    stray: STRAY_PERCENT,
    variant: true,
  },
  { sign: /<\//, off: (text) => unmistakable(text, " "), variant: true },
];

/** The text itself, and then those with the fewest layers off. The meter counts characters. */
export async function* readings(text: string, meter: Meter): AsyncGenerator<Reading> {
  const queue = [{ text, likely: true, depth: 0 }];
  const seen = new Set([text]);
  yield queue[0];
  for (const { text, likely, depth } of queue) {
    if (depth === LIMITS.escapeLayers) return;
    for (const layer of LAYERS) {
      if (queue.length > MOST_READINGS || meter.left < 0) return;
      if (!layer.sign.test(text) || (meter.left -= text.length) < 0) continue;
      const inner = await layer.off(text);
      if (seen.has(inner)) continue;
      const stray = layer.stray ? text.search(layer.stray) : -1;
      const reading = { text: inner, likely: likely && (stray < 0 || stray > START), depth: depth + 1 };
      seen.add(inner);
      queue.push(reading);
      yield reading;
    }
  }
}

/**
 * For a text too long to try every order: it loses one layer after another. No layer harms words, and a code shows
 * its prefix before any could harm it.
 */
export async function* peelings(outer: string, meter: Meter): AsyncGenerator<Reading> {
  let text = outer;
  for (let round = 0, before = ""; round < PEELING_ROUNDS && text !== before; round++) {
    before = text;
    for (const layer of LAYERS) {
      if (layer.variant || !layer.sign.test(text)) continue;
      if ((meter.left -= text.length) < 0) return;
      const inner = await layer.off(text);
      if (inner !== text) yield { text: (text = inner), likely: false };
    }
  }
}
