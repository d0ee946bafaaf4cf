import { markedEncoding } from "../../base/decode.js";
import { type Kind, startOf } from "../kind.js";

/** The first bytes of each kind, as Windows-1252 or Latin-1 spells them. */
const SIGNATURES = Object.entries({
  PNG: /^[\x89‰]PNG/,
  JPEG: /^\xff\xd8/,
  TIFF: /^(?:II[*+]\0|MM\0[*+])/,
  WebP: /^RIFF[^]{4}WEBP/,
  GIF: /^GIF8[79]a/,
  BMP: /^BM[^]{4}\0{4}/,
  PNM: /^P[456]\s(?:#.*\n)*\d+\s+\d+\s/,
  AVIF: /^[^]{4}ftypavi[fs]/,
  HEIC: /^[^]{4}ftyp(?:hei[cmsx]|hev[cx]|m[is]f1)/,
});

const nameOf = (start: string): string | undefined => SIGNATURES.find(([, bytes]) => bytes.test(start))?.[0];

export const picture: Kind = {
  test: (start, bytes) => !markedEncoding(bytes) && nameOf(start) !== undefined,
  async read(bytes, tools) {
    const { qrCodesIn } = await import("../pictures/index.js");
    const texts = new Set(await qrCodesIn(bytes, nameOf(startOf(bytes)) ?? "", tools));
    return {
      text: [...texts].join("\n\n"),
      seen: true,
      notes: [texts.size > 0 ? "file.otherQrCode" : "file.noQrCode"],
    };
  },
};
