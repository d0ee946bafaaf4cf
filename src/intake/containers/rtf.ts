// RTF is sought at the start of any line, as several documents may have been pasted or joined.
import { ascii } from "../../files/bytes.js";
import type { TextContainer } from "../kind.js";
import { decodeShareText } from "../text/decode.js";

const sign = /^(?:\ufeff|\xef\xbb\xbf)?\{\\rtf1/m;

export const rtf: TextContainer = {
  sign,
  test: (_, bytes) => sign.test(ascii(bytes)),
  async open(bytes, budget) {
    budget.addBytes(bytes.length);
    return (await import("./rtf-parts.js")).rtfParts(decodeShareText(bytes), budget);
  },
};
