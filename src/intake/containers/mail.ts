// Mail as it is saved. It is sought anywhere in a text, which also reads a mailbox, and mail pasted among other things.
// A mail of one part that is not in base 64 is plain text to us.
import { knownBy } from "./signed.js";

const SIGN = /^content-(?:type:\s{0,80}multipart\/|transfer-encoding:[ \t]{0,8}base64)/im;

export const mail = knownBy(SIGN, async (bytes, budget) =>
  (await import("./mail-parts.js")).mailParts(bytes, SIGN, budget),
);
