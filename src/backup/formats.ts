import { FOREIGN_FORMATS, type ForeignFormat } from "../foreign/formats.js";

/** The kinds of share that can be read. */
export type Format = "secretshare" | ForeignFormat;

export const FORMATS: readonly Format[] = ["secretshare", ...FOREIGN_FORMATS.map(({ format }) => format)];

/** The name by which people know it. */
export function formatName(format: Format): string {
  return FOREIGN_FORMATS.find((one) => one.format === format)?.name ?? format;
}
