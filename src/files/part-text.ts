// Finding the parts of a sealed file amid other text. It is apart from parts.ts, which few inputs need.

export const PART_PREFIX = "SEALED";
/** The id, the size, the number, the data and the checksum. */
export const PART = /^SEALED1:([0-9A-F]{16}):([1-9]\d{0,5}):(\d{3}):([A-Z2-7]{800}):[0-9A-F]{8}$/;

/** A part, which a mail may have wrapped; or else what is left of one, up to the next space. */
const SIGHTING =
  /SEALED\d{1,3}:[0-9A-F]{16}:(?:\d{1,6}:\d{3}:[A-Z2-7\s]{800,999}:(?:\s{0,4}[0-9A-F]){8}|\S*)/gi;

/** The parts in a text, whole or not, and the text without them, in which each line keeps its number. */
export function takeParts(text: string): { parts: string[]; rest: string } {
  const parts: string[] = [];
  const rest = text.replace(SIGHTING, (part) => {
    parts.push(part);
    return part.replace(/[^\n]+/g, "");
  });
  return { parts, rest };
}
