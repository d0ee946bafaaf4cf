import { MIB } from "../../base/limits.js";
import { ascii } from "../../files/bytes.js";
import type { Container, TextContainer } from "../kind.js";

/** A longer text that shows no sign by then is not searched further. */
const SIGN_BYTES = 4 * MIB;

export function knownBy(sign: RegExp, open: Container["open"]): TextContainer {
  return { sign, test: (_, bytes) => sign.test(ascii(bytes.subarray(0, SIGN_BYTES))), open };
}
