// Mail as it is saved. It is sought anywhere in a text, which also reads a mailbox, and mail pasted among other things.
// A mail of one part that is not in base 64 is plain text to us.
import { ascii } from "../../files/bytes.js";
import type { TextContainer } from "../kind.js";

const sign = /^content-(?:type:\s{0,80}multipart\/|transfer-encoding:[ \t]{0,8}base64)/im;

export const mail: TextContainer = {
  sign,
  test: (_, bytes) => sign.test(ascii(bytes)),
  open: async (bytes, budget) => (await import("./mail-parts.js")).mailParts(bytes, sign, budget),
};
