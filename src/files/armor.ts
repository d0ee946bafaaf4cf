// age's ASCII armor, read as a stream.
import { base64 } from "@scure/base";
import type { ByteReader } from "./bytes.js";
import { damaged } from "./faults.js";

export const ARMOR_BEGIN = "-----BEGIN AGE ENCRYPTED FILE-----";
const ARMOR_END = "-----END AGE ENCRYPTED FILE-----";
const PIECE = 256 * 1024;

function decode(text: string): Uint8Array {
  try {
    return base64.decode(text);
  } catch {
    throw damaged("sealed.notBase64");
  }
}

/** White space is passed over wherever it stands: what the armor holds is authenticated, its line ends are not. */
export async function* unarmor(
  reader: ByteReader,
  encoding: string | undefined,
): AsyncGenerator<Uint8Array, void> {
  const decoder = new TextDecoder(encoding);
  const [begin, end] = [ARMOR_BEGIN, ARMOR_END].map((line) => line.replaceAll(" ", ""));
  let text = "";
  let begun = false;
  while (await reader.more()) {
    text += decoder.decode(await reader.take(PIECE), { stream: true }).replace(/\s+/g, "");
    if (!begun) [text, begun] = [text.slice(begin.length), true];
    const dash = text.indexOf("-");
    // The last group may be padded, so it waits for the end line.
    const whole = dash >= 0 ? dash : Math.max(0, text.length - (text.length % 4) - 4);
    if (whole > 0) yield decode(text.slice(0, whole));
    text = text.slice(whole);
    if (dash >= 0 && !end.startsWith(text)) throw damaged("sealed.textAtEnd");
  }
  if (text !== end) throw damaged("sealed.cutOff");
}
