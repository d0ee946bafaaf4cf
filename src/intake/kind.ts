import type { PDFiumLibrary } from "@hyzyla/pdfium";
import type { Fact } from "../base/fact.js";
import type { Scan } from "./scan.js";

/** What the CLI and the page each bring in their own way. Each is loaded when a file first needs it. */
export interface Tools {
  scanner(): Promise<Scan>;
  pdfium(): Promise<PDFiumLibrary>;
}

export interface SealedFile {
  name: string;
  bytes: Uint8Array;
  /** Then it is the file as it was when the shares were made. */
  inKit?: boolean;
}

/** What a file holds. */
export interface Contents {
  /** All of it that may be shares. */
  text: string;
  /** Read from a picture or a PDF, so its lines mean nothing to people. */
  seen: boolean;
  /** Sealed files that travelled inside it. */
  sealed?: SealedFile[];
  /** What to tell of it, should the text hold no share. */
  notes?: Fact[];
}

export interface Kind {
  /** `start`: the first bytes, one character for each. */
  test(start: string, bytes: Uint8Array): boolean;
  read(bytes: Uint8Array, tools: Tools): Promise<Contents>;
}
