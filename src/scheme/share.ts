import { bytesToHex } from "@noble/hashes/utils.js";
import type { XY } from "../math/polynomial.js";

/** Any `threshold` of `shares`. */
export interface Quorum {
  threshold: number;
  shares: number;
}

export interface Group extends Quorum {
  name: string;
}

export const KINDS = ["text", "bytes", "file"] as const;
export type Kind = (typeof KINDS)[number];

/** With groups, `threshold` and `shares` count groups. */
export interface Rule extends Quorum {
  groups?: Group[];
}

export interface Header extends Rule {
  kind: Kind;
  passphrase: boolean;
}

/** What all shares of a backup have in common. */
export interface Envelope {
  header: Header;
  headerBytes: Uint8Array;
  tag: Uint8Array;
  ciphertext: Uint8Array;
}

/** What one holder alone has. `group` counts from 0, and is 0 in a backup without groups. */
export interface Point extends XY {
  group: number;
}

export interface Share {
  envelope: Envelope;
  point: Point;
}

export const TAG_BYTES = 16;
/** Enough to tell backups apart, and few enough to read out. */
export const ID_BYTES = 4;
/** Whatever in a share varies in length does so in steps of this many bytes. */
export const STEP = 32;

/** The start of the tag, as in `3F9A-12C4`. */
export function backupId({ tag }: Envelope): string {
  const hex = bytesToHex(tag.slice(0, ID_BYTES)).toUpperCase();
  return `${hex.slice(0, 4)}-${hex.slice(4)}`;
}

export function samePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.group === b.group && a.y === b.y;
}

/** Compares what is public to every holder, so it may stop early. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function sameEnvelope(a: Envelope, b: Envelope): boolean {
  return (
    a === b ||
    (sameBytes(a.tag, b.tag) &&
      sameBytes(a.headerBytes, b.headerBytes) &&
      sameBytes(a.ciphertext, b.ciphertext))
  );
}
