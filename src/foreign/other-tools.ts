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
  { tool: "paperback", pattern: /\bhosu[- ]?ebwp[- ]?c5r9|\bpaperback-v0\b/i },
  // Base 64 has both cases, as a file's name seldom does. ssss may have "2of3" as its token.
  {
    tool: "Ente 2of3",
    pattern:
      /\b2of3-(?!\d{1,3}-[\da-fA-F]{2})(?=[\w-]{0,24}[A-Z][\w-]{0,24}[A-Z])(?=[\w-]{0,24}[a-z])[\w-]{24}/,
  },
];

const MULTI_PART = /\bur:(?:(?:crypto-)?sskr|envelope)\/\d{1,10}(?:-|of)\d{1,10}\//i;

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
  if (texts.some((text) => MULTI_PART.test(text)))
    return { code: "OTHER_TOOL", why: "foreign.multiPart", next: "sskr.otherProgram.hint" };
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
