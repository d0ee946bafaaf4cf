// The QR code on the back of a sheet holds the pocket reader, and no share.
import type { Contents } from "./kind.js";

/** Every pocket reader, of any release, holds the alphabet of the codes. */
const MARK = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";

/** Takes the reader out, as parts of it look like a damaged code, and notes that the sheet must be turned over. */
export function withoutReader(contents: Contents): Contents {
  const text = contents.text.replace(/data:text\/html,\S+/g, (address) =>
    address.includes(MARK) ? "" : address,
  );
  return text.length === contents.text.length ? contents : { ...contents, text, notes: ["file.isBack"] };
}
