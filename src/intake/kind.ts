import type { Fact } from "../base/fact.js";
import type { Fault } from "../base/fault.js";
import { ascii } from "../files/bytes.js";
import type { Budget } from "./budget.js";
import type { Pixels, Scan } from "./scan.js";

/** What the CLI and the page each bring in their own way. Each is loaded when a file first needs it. */
export interface Tools {
  scanner(): Promise<Scan>;
  pdfium(): Promise<WebAssembly.Module>;
  /** For kinds of picture that we do not decode ourselves. Undefined where this platform cannot either. */
  decodePicture(bytes: Uint8Array, kind: string): Promise<Pixels | undefined>;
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
  /** Read from a picture, a document or an archive, so its lines mean nothing to people. */
  seen: boolean;
  /** Sealed files that travelled inside it. */
  sealed?: SealedFile[];
  /** What to tell of it, should the text hold no share. */
  notes?: Fact[];
  /** For each file inside it that could not be read: which, why, and what to do. To be told in any case. */
  passedOver?: Fact[][];
}

interface Known {
  /** `start`: the first bytes, one character for each. */
  test(start: string, bytes: Uint8Array): boolean;
}

export interface Kind extends Known {
  read(bytes: Uint8Array, tools: Tools): Promise<Contents>;
}

/** A file or a text within another. One without a name goes by that of its container. */
export type Member = { name: string } & ({ bytes: Uint8Array } | { text: string } | { fault: Fault });

/** A kind of file that holds others. */
export interface Container extends Known {
  open(bytes: Uint8Array, budget: Budget): Promise<Member[]>;
}

/** One that is text itself, and so can be pasted. `sign` finds it anywhere in a text. */
export interface TextContainer extends Container {
  sign: RegExp;
}

/** A PDF may start anywhere within this many bytes. */
export const START_BYTES = 1024;

export function startOf(bytes: Uint8Array): string {
  return ascii(bytes.subarray(0, START_BYTES));
}

/** What systems and version control leave in a folder. */
export function isClutter(name: string): boolean {
  return /^(?:__MACOSX|\._.*|\.DS_Store|\.git|Thumbs\.db|desktop\.ini)$/.test(name);
}
