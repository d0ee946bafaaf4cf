// ReMemory's block, and the compact form that its QR code holds. Each checksum covers the share's bytes alone.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { base64Bytes } from "../bytes.js";
import { type Passage, passages, spaced } from "../marked/passages.js";
import type { Found } from "../marked/share.js";

/** What one spelling tells of a share. Words tell no rule. */
export interface Written {
  bytes: Uint8Array;
  version: number;
  index: number;
  rule?: { threshold: number; total: number };
}

/** A block has about 270 characters. This leaves room for a long name, and a log's prefix on each line. */
const BLOCK_ROOM = 2000;
const COMPACT_ROOM = 300;
/** The first line, or where that was not copied, the two after it. */
const BLOCK =
  /BEGIN\s{1,8}REMEMORY\s{1,8}SHARE(?:[^]{0,200}?(?=Version:)V)?|V(?=ersion:\s{0,8}\d\s{1,8}Index:\s{0,8}\d{1,3}\s{1,8}Total:)/g;
const COLON = `\\s{0,8}(?::|${spaced("%3A")})\\s{0,8}`;
const COMPACT = new RegExp(`${spaced("RM")}\\s{0,8}\\d(?:${COLON}\\d{1,3}){3}${COLON}`, "gi");

/** `candidates` are the ways to read the share's characters. The checksum picks among them. */
function found(
  { input, line }: Passage,
  numbers: number[],
  candidates: string[],
  checksum: string | undefined,
): Found<Written> {
  const seen = { inputs: [input], line, spelling: "code" as const };
  const bytes = candidates
    .map(base64Bytes)
    .find((one) => one && checksum && bytesToHex(sha256(one)).startsWith(checksum.toLowerCase()));
  if (!bytes) return { ...seen, identity: `${numbers.join()} ${candidates[0]}`, fault: "marked.badChecksum" };
  const [version, index, total, threshold] = numbers;
  return {
    ...seen,
    identity: bytesToHex(bytes),
    share: { bytes, version, index, rule: { threshold, total } },
  };
}

function block(passage: Passage): Found<Written> {
  const [text] = `V${passage.body}`.split(/END\s+REMEMORY/, 1);
  const squeezed = text.replace(/\s/g, "");
  // The holder's name comes after these, so it cannot stand in for one.
  const numbers = ["Version", "Index", "Total", "Threshold"].map((name) =>
    Number(
      (new RegExp(`${name}: *(\\d{1,3})\\b`).exec(text) ??
        new RegExp(`${name}:(\\d{1,3})`).exec(squeezed))?.[1],
    ),
  );
  const tail = /sha256:([\da-f]{64})([A-Za-z\d+/]*=*)/i.exec(squeezed);
  return found(passage, numbers, [tail?.[2] ?? "", ...(text.match(/[A-Za-z\d+/]{40,}=*/g) ?? [])], tail?.[1]);
}

function compact(passage: Passage): Found<Written> {
  const [head, body] = [passage.head, passage.body].map((text) =>
    text.replace(/\s/g, "").replace(/%3A/gi, ":"),
  );
  const parts = /^([\w-]*)(?::([\da-f]{4}))?/i.exec(body);
  return found(passage, head.slice(2).split(":").map(Number), [parts?.[1] ?? ""], parts?.[2]);
}

export function findWritten(texts: readonly string[]): Found<Written>[] {
  return [
    ...passages(texts, BLOCK, BLOCK_ROOM).map(block),
    ...passages(texts, COMPACT, COMPACT_ROOM).map(compact),
  ];
}
