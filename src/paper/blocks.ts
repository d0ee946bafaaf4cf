import type { Language } from "../language/say.js";

/** A holder, and how to reach them. What is empty is a line to write on. */
export interface Person {
  name: string;
  contact: string;
}

/** What is printed, apart from how: pdf-layout.ts lays it out for the CLI, and html.ts for the page and the kits. */
export type Block =
  | {
      type: "kicker" | "title" | "subtitle" | "heading" | "text" | "small" | "note" | "formula";
      text: string;
    }
  | { type: "list"; items: string[]; numbered?: boolean }
  /** The programmer's steps: in small type, and left to right on any sheet. */
  | { type: "english"; blocks: Block[] }
  /** With no value, a line to write on. */
  | { type: "field"; label: string; value: string }
  | { type: "step"; number: number; title: string; blocks: Block[] }
  | { type: "people"; heads: Person; rows: Person[] }
  /** A box under each year, for each holder. */
  | { type: "checklist"; heads: Person; years: string[]; rows: (Person & { share: string })[] }
  /** Lines of spaced groups. */
  | { type: "code"; lines: string[]; small: boolean }
  | { type: "words"; words: string[] }
  /** With `beside`, the QR code stands next to those blocks; without, it fills the width. */
  | { type: "qr"; code: string; beside?: Block[]; large?: boolean }
  /** The parts of a sealed file, in rows of `QRS_IN_ROW`. */
  | { type: "qrs"; codes: { code: string; label: string }[] }
  | { type: "rule" };

/** One side of a sheet of paper. It is made smaller until it fits, and never cut. */
export interface Side {
  blocks: Block[];
}

export interface Printable {
  /** Without an ending. */
  fileName: string;
  title: string;
  language: Pick<Language, "tag" | "direction">;
  sides: Side[];
  /** The code that must read back from it. The owner's record has none. */
  code?: string;
}

/** Type sizes that a side may shrink through. */
export const SCALES = [1, 0.96, 0.92, 0.88, 0.84, 0.8, 0.75, 0.7, 0.65];

export const WORDS_IN_ROW = 6;
export const QRS_IN_ROW = 2;
