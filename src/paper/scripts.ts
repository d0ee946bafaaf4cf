import { knownAs } from "../language/choose.js";

/** Whether the font of the CLI's PDFs can set this language. Its name for itself tells its script. */
export function inPdfFont(tag: string): boolean {
  return /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]*$/u.test(knownAs(tag)?.name ?? "");
}
