// Outlook's saved mail, and the documents of Office before 2007. Their text lies in them as it is, as a rule in one
// piece, so it is taken where it shows a code, or words that pass their checksum.
import { Fault } from "../../base/fault.js";
import { ascii } from "../../files/bytes.js";
import type { Kind } from "../kind.js";
import { wordScore } from "../text/word-signs.js";

/** Shorter runs of text are the format's own. */
const RUN = /[\t-\r -~\xa0]{32,}/g;

export const oldOffice: Kind = {
  test: (start) => /^\xd0\xcf[^]\xe0/.test(start),
  async read(bytes) {
    // Half the bytes of UTF-16 are zeros.
    const text = (ascii(bytes).replaceAll("\0", "").match(RUN) ?? []).join("\n\n");
    if (text.includes("SS1:") || (await wordScore(text, { left: Infinity })) >= 1)
      return { text, seen: true };
    throw new Fault("BAD_INPUT", "file.office", "file.asText.hint");
  },
};
