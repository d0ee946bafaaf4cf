// A share as bytes, before its checksum: header, place, y, tag, ciphertext. See docs/format.md.
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { strictUtf8 } from "../base/text.js";
import { ELEMENT_BYTES, P, readElement, writeElement } from "../math/field.js";
import { ruleFault } from "./rule.js";
import { type Group, type Header, KINDS, type Share, STEP, TAG_BYTES } from "./share.js";

const VERSION = 1;
const PASSPHRASE_BIT = 4;
const GROUPS_BIT = 8;
const FIXED_HEADER = 3;
const PLACE_Y_TAG = 1 + ELEMENT_BYTES + TAG_BYTES;

/** The bytes of the shortest share. */
export const SHORTEST = FIXED_HEADER + PLACE_Y_TAG + STEP;

export function headerToBytes({ kind, passphrase, threshold, shares, groups }: Header): Uint8Array {
  const first =
    (VERSION << 4) | KINDS.indexOf(kind) | (passphrase ? PASSPHRASE_BIT : 0) | (groups ? GROUPS_BIT : 0);
  const bytes = [first, threshold, shares];
  for (const group of groups ?? []) {
    const name = utf8ToBytes(group.name);
    bytes.push(group.threshold, group.shares, name.length, ...name);
  }
  while ((bytes.length - FIXED_HEADER) % STEP !== 0) bytes.push(0);
  return new Uint8Array(bytes);
}

/** The shortest lengths that a header with this first byte can have: one, or with groups, `most`. */
export function headerLengths(first: number, most: number): number[] {
  if (first < 0 || !(first & GROUPS_BIT)) return [FIXED_HEADER];
  return Array.from({ length: most }, (_, i) => FIXED_HEADER + (i + 1) * STEP);
}

/** `room` bytes are left free at the end. */
export function shareToBytes({ envelope, point }: Share, room = 0): Uint8Array {
  const { header, headerBytes, tag, ciphertext } = envelope;
  const at = headerBytes.length;
  const bytes = new Uint8Array(at + PLACE_Y_TAG + ciphertext.length + room);
  bytes.set(headerBytes);
  bytes[at] = header.groups ? (point.group << 4) | (point.x - 1) : point.x;
  writeElement(point.y, bytes, at + 1);
  bytes.set(tag, at + 1 + ELEMENT_BYTES);
  bytes.set(ciphertext, at + PLACE_Y_TAG);
  return bytes;
}

/** `later`: of a version that this reader does not know. `invalid`: no dealer writes such a share. */
export function shareFromBytes(bytes: Uint8Array): Share | "later" | "invalid" {
  const version = bytes[0] >> 4;
  if (version > VERSION) return "later";
  const kind = KINDS.at(bytes[0] & 3);
  if (version !== VERSION || kind === undefined) return "invalid";

  const passphrase = (bytes[0] & PASSPHRASE_BIT) !== 0;
  const header: Header = { kind, passphrase, threshold: bytes[1], shares: bytes[2] };
  if (bytes[0] & GROUPS_BIT) header.groups = readGroups(bytes);
  if (ruleFault(header) !== undefined) return "invalid";

  // Writing the header again finds its end, and refuses every other spelling of it.
  const headerBytes = headerToBytes(header);
  const at = headerBytes.length;
  const least = passphrase ? 2 * STEP : STEP;
  const length = bytes.length - at - PLACE_Y_TAG;
  if (length < least || (kind === "file" && length !== least)) return "invalid";
  if (headerBytes.some((byte, i) => byte !== bytes[i])) return "invalid";

  const [group, x] = header.groups ? [bytes[at] >> 4, (bytes[at] & 15) + 1] : [0, bytes[at]];
  const y = readElement(bytes, at + 1);
  if (x === 0 || y >= P || group >= header.shares) return "invalid";
  const tag = bytes.slice(at + 1 + ELEMENT_BYTES, at + PLACE_Y_TAG);
  return {
    envelope: { header, headerBytes, tag, ciphertext: bytes.slice(at + PLACE_Y_TAG) },
    point: { group, x, y },
  };
}

function readGroups(bytes: Uint8Array): Group[] {
  const groups: Group[] = [];
  for (let at = FIXED_HEADER; groups.length < bytes[2]; at += 3 + bytes[at + 2]) {
    if (at + 3 > bytes.length) return [];
    const name = strictUtf8(bytes.subarray(at + 3, at + 3 + bytes[at + 2])) ?? "";
    groups.push({ name, threshold: bytes[at], shares: bytes[at + 1] });
  }
  return groups;
}
