// An SSKR share, from its bytes or from the CBOR around them.
import { bytesToHex } from "@noble/hashes/utils.js";
import type { Fact } from "../../base/fact.js";
import type { Place } from "../findings.js";
import type { GroupShare } from "../marked/groups.js";
import type { Found } from "../marked/share.js";
import { CRC_BYTES } from "./bytewords.js";
import { bytesIn, decodeCbor, type Item, within } from "./cbor.js";
import { partsOf, SHARE } from "./envelope.js";

export interface Share extends GroupShare {
  /** The encrypted subject of its envelope. The shares then hold only the key. */
  sealed?: Item | undefined;
}

export type Seen = Place & Pick<Found<Share>, "spelling">;

const HEADER_BYTES = 5;
const [SHORTEST, LONGEST] = [16, 32];
/** A tag, a byte string's head of two, the share and the CRC. */
export const MOST_WORDS = 3 + 2 + HEADER_BYTES + LONGEST + CRC_BYTES;
/** The characters of that many words, numbered and spaced out. */
export const ROOM = 16 * MOST_WORDS;
/** So much of a share tells it from another, where it is damaged and its end is not known. */
export const TELLING_BYTES = HEADER_BYTES + SHORTEST;
const BREAKS_RULES: Fact = { fact: "marked.breaksRules", tool: "SSKR" };

export function decode(bytes: Uint8Array): Share | undefined {
  const [high, low, groups, place, member] = bytes;
  const value = bytes.slice(HEADER_BYTES);
  const [groupsNeeded, groupCount, group] = [(groups >> 4) + 1, (groups & 15) + 1, place >> 4];
  if (value.length < SHORTEST || value.length > LONGEST || value.length % 2 === 1) return undefined;
  if (member > 15 || groupsNeeded > groupCount || group >= groupCount) return undefined;
  return {
    id: (high << 8) | low,
    groupsNeeded,
    groupCount,
    group,
    threshold: (place & 15) + 1,
    member,
    value,
  };
}

export function fromBytes(seen: Seen, bytes: Uint8Array, sealed?: Item): Found<Share> {
  const share = decode(bytes);
  const identity = bytesToHex(bytes) + (sealed ? bytesToHex(sealed.encoded) : "");
  return share
    ? { ...seen, identity, share: { ...share, sealed } }
    : { ...seen, identity, fault: BREAKS_RULES };
}

export function fromCbor(seen: Seen, cbor: Uint8Array, isEnvelope = false): Found<Share>[] {
  const item = decodeCbor(cbor);
  const parts = item && isEnvelope ? partsOf(item) : undefined;
  if (parts) return parts.shares.map((bytes) => fromBytes(seen, bytes, parts.sealed));
  const bytes = isEnvelope ? undefined : bytesIn(within(item, ...SHARE) ?? item);
  if (bytes) return [fromBytes(seen, bytes)];
  return [{ ...seen, identity: bytesToHex(cbor), fault: isEnvelope ? "sskr.noShare" : BREAKS_RULES }];
}

/** The length that a tagged share gives itself: a tag of three bytes, and a byte string's head of one or two. */
export function statedLength(bytes: ArrayLike<number>): number {
  return bytes[3] === 0x58 ? 5 + bytes[4] : 4 + bytes[3] - 0x40;
}
