// RTF is sought at the start of any line, as several documents may have been pasted or joined.
import { decodeShareText } from "../text/decode.js";
import { knownBy } from "./signed.js";

export const rtf = knownBy(/^(?:\ufeff|\xef\xbb\xbf)?\{\\rtf1/m, async (bytes, budget) => {
  budget.addBytes(bytes.length);
  return (await import("./rtf-parts.js")).rtfParts(decodeShareText(bytes), budget);
});
