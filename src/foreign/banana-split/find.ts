// Finds the JSON of Banana Split's QR codes. It is read field by field, since mail and chats leave it invalid.
import { bytesToHex } from "@noble/hashes/utils.js";
import { parseHex } from "../../base/decode.js";
import type { Fact } from "../../base/fact.js";
import { base64Bytes } from "../bytes.js";
import { groupBy, lineCounter } from "../findings.js";
import { FOREIGN_LIMITS, tooMany } from "../limits.js";
import type { LevelShare } from "../marked/one-level.js";
import { type Found, wholeOf } from "../marked/share.js";

export interface Shard extends LevelShare {
  threshold: number;
  nonce: Uint8Array;
  /** The title salts the key, so each way to read it is kept. The tag picks among them. */
  titles: string[];
}

const NONCE_BYTES = 24;
/** x, the marker and the tag. */
const FEWEST_BYTES = 18;
const LATEST_VERSION = 2;
const MOST_SHARDS = 255;
/** No QR code holds a longer value. */
const FIELD = /"\s{0,8}([vtrdn])\s{0,8}"\s{0,16}:\s{0,16}(?:(\d{1,4})|"((?:[^"\\]|\\[^]){0,8000})"?)/g;
const SIGN = /["“”]\s{0,8}d\s{0,8}\\?["“”]{1,2}\s{0,16}:\s{0,16}\\?["“”]{1,2}\s{0,8}8/;

/** The text as it is, and as it was before a word processor, a CSV file or a JSON string changed its quotes. */
function views(text: string): string[] {
  if (!SIGN.test(text)) return [];
  const all = [text];
  if (/[“”]d[“”]/.test(text)) all.push(text.replace(/[“”]/g, '"'));
  if (text.includes('""d""')) all.push(text.replaceAll('""', '"'));
  if (text.includes('\\"d\\"')) all.push(text.replace(/\\(["\\/])/g, "$1"));
  return all;
}

type Fields = Partial<Record<string, string>>;

/** The fields of each object. One ends at its brace, or where a field comes again. */
function* objects(text: string): Generator<{ line: number; fields: Fields }> {
  const lineAt = lineCounter(text);
  let [object, end] = [{ line: 1, fields: {} as Fields }, -1];
  for (const match of text.matchAll(FIELD)) {
    const [all, name] = match;
    if (end < 0 || name in object.fields || /[{}]/.test(text.slice(end, match.index))) {
      yield object;
      object = { line: lineAt(match.index), fields: {} };
    }
    object.fields[name] = match.at(2) ?? match[3];
    end = match.index + all.length;
  }
  yield object;
}

/** A line may have been broken at a space, or anywhere. */
function titlesOf(written: string): string[] {
  return ["", " "].flatMap((gap) => {
    try {
      return [JSON.parse(`"${written.replace(/\r?\n/g, gap)}"`) as string];
    } catch {
      return [];
    }
  });
}

function shardOf({ v = "0", t, r, d = "", n = "" }: Fields): Shard | Fact {
  const read = (text: string): Uint8Array | undefined =>
    (v === "0" ? parseHex : base64Bytes)(text.replace(/[\s\\]/g, ""));
  const [bytes, nonce, threshold] = [read(d.trim().slice(1)), read(n), Number(r)];
  const titles = t === undefined ? [] : titlesOf(t);
  if (Number(v) > LATEST_VERSION) return { fact: "marked.breaksRules", tool: "Banana Split" };
  if (!bytes || bytes.length < FEWEST_BYTES || nonce?.length !== NONCE_BYTES || titles.length === 0)
    return "damage.wrongOrMiscounted";
  // A shard at x = 0 would be the result, whatever the others say.
  if (bytes[0] === 0 || !(threshold >= 1 && threshold <= MOST_SHARDS))
    return { fact: "marked.breaksRules", tool: "Banana Split" };
  const family = `${threshold} ${bytesToHex(nonce)} ${bytes.length}`;
  return {
    family,
    threshold,
    nonce,
    titles,
    x: bytes[0],
    y: Uint32Array.from(bytes.subarray(1)),
    names: { index: bytes[0] },
  };
}

function shardsIn(view: string, input: number): Found<Shard>[] {
  const found: Found<Shard>[] = [];
  for (const { line, fields } of objects(view)) {
    if (!fields.d?.trim().startsWith("8") || (fields.r ?? fields.n) === undefined) continue;
    const seen = { inputs: [input], line, spelling: "code" as const };
    const share = shardOf(fields);
    if (typeof share === "string" || "fact" in share)
      found.push({ ...seen, identity: fields.d, fault: share });
    else found.push({ ...seen, identity: `${share.family} ${share.x} ${share.y.join()}`, share });
    if (found.length > FOREIGN_LIMITS.pieces) throw tooMany();
  }
  return found;
}

/** Tidying changes the dashes and spaces of a title, so the texts as they were given have their say first. */
export function findShards(texts: readonly string[], originals: readonly string[]): Found<Shard>[] {
  const found = texts.flatMap((text, input) => {
    const readings = [...new Set([originals.at(input) ?? text, text])]
      .flatMap(views)
      .map((view) => shardsIn(view, input));
    const whole = readings.flat().filter((one) => "share" in one);
    // A wrong view makes faults of its own, so only those of the best one are told.
    const best = readings
      .filter(({ length }) => length > 0)
      .sort((a, b) => wholeOf(b).length - wholeOf(a).length || a.length - b.length)
      .at(0);
    return [...whole, ...(best ?? []).filter((one) => "fault" in one)];
  });
  for (const copies of groupBy(found, ({ identity }) => identity).map(wholeOf)) {
    const titles = [...new Set(copies.flatMap((copy) => copy.titles))];
    for (const copy of copies) copy.titles = titles;
  }
  return found;
}
