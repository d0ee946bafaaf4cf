// ReMemory's recover.html: its holder's share, and as a rule the sealed archive. It is only ever read as text.
import { fromBase64 } from "../../base/base64.js";
import { ascii } from "../../files/bytes.js";
import type { Kind } from "../kind.js";

const DATA = /window\.PERSONALIZATION\s{0,8}=\s{0,8}\{/;

/** The value of a field whose text holds no quote, still with its escapes. */
function field(json: string, name: string): string | undefined {
  const found = new RegExp(`"${name}"\\s{0,8}:\\s{0,8}"`).exec(json);
  const from = (found?.index ?? 0) + (found?.[0].length ?? 0);
  return found ? json.slice(from, json.indexOf('"', from)) : undefined;
}

function manifestIn(json: string): Uint8Array[] {
  try {
    const bytes = fromBase64(field(json, "manifestB64") ?? "");
    return bytes.length > 0 ? [bytes] : [];
  } catch {
    return [];
  }
}

export const rememory: Kind = {
  test: (start, bytes) => /<!doctype html|<html/i.test(start) && DATA.test(ascii(bytes)),
  read(bytes) {
    const html = ascii(bytes);
    const json = html.slice(html.search(DATA));
    // The program in the page speaks of blocks too, so only the data's own is taken.
    const [, block = ""] = /"holderShare"\s{0,8}:\s{0,8}"((?:[^"\\]|\\.){0,2000})"/.exec(json) ?? [];
    return Promise.resolve({
      text: block.replace(/\\[nr]/g, "\n"),
      seen: true,
      sealed: manifestIn(json).map((manifest) => ({ name: "MANIFEST.age", bytes: manifest })),
    });
  },
};
