export const KIB = 1024;
export const MIB = KIB * KIB;

/** The stated limits. `docs/limits.md` lists them. */
export const LIMITS = {
  /** Every share holds all of the ciphertext. */
  secretBytes: 64 * KIB,
  /** Its code must fit one QR code. */
  sheetSecretBytes: KIB,
  /** The room on a sheet, for a name or the label, for a contact or an address, and for the note. */
  nameLength: 100,
  placeLength: 200,
  noteLength: 500,
  noteLines: 8,
  /** Far more than anyone types, and little enough to tell a file that was given by mistake. */
  passphraseBytes: KIB,
  /** A share's place is one byte: x, or four bits each for the group and x. */
  shares: 255,
  groups: 16,
  groupShares: 16,
  /** The names are in every code. */
  groupNameBytes: 64,
  /** Enough for all 255 codes of the largest secret. */
  textLength: 32 * MIB,
  /** Each share of the largest backup, as code and as words, four times over. */
  sharesFound: 2048,
  /** log2 of scrypt's N. It takes 256 MiB. */
  passphraseCost: 18,
  /** A file with shares is held whole. */
  pictureBytes: 64 * MIB,
  /** Takes a phone's 50 megapixels. */
  picturePixels: 52_000_000,
  /** A sheet scanned at 1200 dpi. */
  pdfPagePixels: 150_000_000,
  /** Each is drawn and scanned. */
  pdfPages: 100,
  /** What pdfium may take. With the file and a drawn page, that stays under 512 MiB. */
  pdfMemory: 320 * MIB,
  /** In a folder, an archive or a mailbox: the sheets and kits of the largest backup, with room to spare. */
  innerFiles: 1000,
  /** A picture in a document, in an archive, in a forwarded mail, in an archive, and one more. */
  nesting: 6,
  /** All layers of one file together. It is held in memory. */
  unpackedBytes: 128 * MIB,
  /** The XML of a document of several hundred pages. */
  markupBytes: 12 * MIB,
  /** A file of the largest size has fewer lines of base 64. Each line costs the parser the same, however short. */
  mailLines: 1_000_000,
  /** A link in JSON in a web page in a mail has four. */
  escapeLayers: 6,
  /** A kit with a sealed file of this size can still be sent by mail. */
  kitFileBytes: 10_000_000,
  /** With its spare parts it takes 252 QR codes, and the code that mends them ends at 255. */
  paperFileBytes: 100_000,
  /** The browser holds the result until it is saved. */
  pageFileBytes: 512 * MIB,
} as const;
