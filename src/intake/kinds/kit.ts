// Another holder's kit. It is only ever read as text: the program in it is passed over, and never run.
import { fromBase64 } from "../../base/base64.js";
import type { Kind } from "../kind.js";
import { decodeShareText } from "../text/decode.js";

export const KIT_VERSION = 1;

export interface KitParts {
  /** All that stands before the program. */
  head: string;
  data?: Record<string, unknown> | undefined;
  sealed?: Uint8Array | undefined;
}

/** The text of a block of data. Neither kind can hold a "<". */
function blockIn(head: string, id: string): string | undefined {
  const start = head.indexOf(">", head.indexOf(` id="${id}"`)) + 1;
  return head.includes(` id="${id}"`) ? head.slice(start, head.indexOf("<", start)) : undefined;
}

function orNothing<T>(text: string | undefined, read: (text: string) => T): T | undefined {
  try {
    return text === undefined ? undefined : read(text);
  } catch {
    return undefined;
  }
}

export function kitParts(html: string): KitParts {
  const [head] = html.split(' id="program"', 1);
  return {
    head,
    data: orNothing(blockIn(head, "kit-data"), (json) => ({ ...(JSON.parse(json) as object) })),
    sealed: orNothing(blockIn(head, "kit-file"), fromBase64),
  };
}

export const kit: Kind = {
  // In UTF-16, as an editor may save it, every other byte is zero.
  test: (start) => start.replaceAll("\0", "").includes("secretshare: the whole program is in this one file"),
  read(bytes) {
    const { head, data, sealed } = kitParts(decodeShareText(bytes));
    // With its data damaged or cut off, a kit still has its sheet.
    const sheet = /<p class="lines[^>]*>([^<]*)/.exec(head)?.[1].replace(/&#38;|&amp;/g, "&");
    const code = typeof data?.code === "string" ? data.code : undefined;
    const name = typeof data?.sealedName === "string" ? data.sealedName : "";
    return Promise.resolve({
      text: [...new Set([code, sheet?.replace(/\s/g, "")])].filter(Boolean).join("\n\n"),
      seen: true,
      sealed: sealed ? [{ name, bytes: sealed, inKit: true }] : [],
      notes: ["file.isProgram"],
    });
  },
};
