// The one way in: from any file to the text that it holds.
import { decodeShareText } from "../base/decode.js";
import { Fault } from "../base/fault.js";
import { LIMITS, MIB } from "../base/limits.js";
import { ascii } from "../files/bytes.js";
import type { Contents, Kind, Tools } from "./kind.js";
import { kit } from "./kinds/kit.js";
import { pdf } from "./kinds/pdf.js";
import { picture } from "./kinds/picture.js";
import { rememory } from "./kinds/rememory.js";
import { sealed } from "./kinds/sealed.js";
import { unread } from "./kinds/unread.js";
import { withoutReader } from "./sheet-back.js";

/** The first that knows a file reads it. All else is text. */
const KINDS: readonly Kind[] = [kit, rememory, picture, pdf, sealed, unread];

/** A PDF may start anywhere within this many bytes. */
export const START_BYTES = 1024;

export function fileTooLarge(): Fault {
  return new Fault(
    "TOO_LARGE",
    { fact: "file.tooLarge", mib: LIMITS.pictureBytes / MIB },
    "file.tooLarge.hint",
  );
}

export async function takeIn(bytes: Uint8Array, tools: Tools): Promise<Contents> {
  const start = ascii(bytes.subarray(0, START_BYTES));
  const kind = KINDS.find((one) => one.test(start, bytes));
  return withoutReader(kind ? await kind.read(bytes, tools) : { text: decodeShareText(bytes), seen: false });
}
