import { Inflate } from "fflate";

/** Deflate packs 1,032 bytes into one at best, so this unpacks to 17 MB at most. */
const PACKED_PIECE = 16 * 1024;

/** Unpacks a piece at a time, so that the caller can stop a bomb. Throws where the data is damaged. */
export function* inflated(packed: Uint8Array): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  for (let at = 0; at < packed.length; at += PACKED_PIECE) {
    inflate.push(packed.subarray(at, at + PACKED_PIECE), at + PACKED_PIECE >= packed.length);
    yield* pieces.splice(0);
  }
}
