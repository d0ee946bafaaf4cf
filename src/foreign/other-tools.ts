// Shares of tools that we do not read: knowing them lets us say where to turn.
import type { Problem } from "../base/fault.js";

/** How a paperback key shard starts, and how each QR code of its main document does. */
const PAPERBACK_STARTS = ["85a680d1acd93f", "506200"];
/** Reading a long decimal number is slow, and a sheet has few. */
const DECIMALS_TRIED = 32;

interface Sign {
  tool: string;
  pattern: RegExp;
}

const SIGNS: readonly Sign[] = [
  { tool: "Banana Split", pattern: /["“”]r["“”]: ?\d{1,3},\s{0,16}["“”]d["“”]: ?["“”]8[\w+/=]{8}/ },
  { tool: "paperback", pattern: /\bhosu[- ]?ebwp[- ]?c5r9|\bpaperback-v0\b/i },
  // A codex32 string is all in one case, which our own codes never are.
  { tool: "codex32", pattern: /\bms ?1 ?[02-9](?:\s{0,2}[02-9ac-hj-np-z]){44}/ },
  { tool: "codex32", pattern: /\bMS ?1 ?[02-9](?:\s{0,2}[02-9AC-HJ-NP-Z]){44}/ },
  { tool: "SSKR", pattern: /\bur:(?:crypto-)?sskr\/|\bd9(?:0135|9d75)5[5-8][0-9a-f]{42}/i },
  { tool: "SSKR", pattern: /\btuna[^a-z]{1,8}(?:acid[^a-z]{1,8}epic|next[^a-z]{1,8}keep)\b/i },
];

/** paperback's QR codes hold a 9 and then their bytes as one decimal number. */
function holdsPaperbackNumber(text: string): boolean {
  let tried = 0;
  for (const [, digits] of text.matchAll(/\b9(\d{100,3000})\b/g)) {
    const hex = BigInt(digits).toString(16);
    if (PAPERBACK_STARTS.some((start) => hex.startsWith(start))) return true;
    if (++tried === DECIMALS_TRIED) break;
  }
  return false;
}

/** The refusal that names the tools, where the texts plainly hold a share of one that we do not read. */
export function otherTool(texts: readonly string[]): Problem | undefined {
  const signs = SIGNS.filter(({ pattern }) => texts.some((text) => pattern.test(text)));
  const tools = new Set(signs.map((sign) => sign.tool));
  if (holdsPaperbackNumber(texts.join("\n"))) tools.add("paperback");
  if (tools.size === 0) return undefined;
  return {
    code: "OTHER_TOOL",
    why: { fact: "foreign.otherTool", tools: [...tools] },
    next: { fact: "foreign.otherTool.hint", tools: { or: [...tools] } },
  };
}
