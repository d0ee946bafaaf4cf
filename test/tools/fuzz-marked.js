// The fuzzer's targets for ReMemory, Banana Split, SSKR and codex32, by their own parsers: scrypt would starve it.
import assert from "node:assert/strict";
import { tidy } from "../../src/base/tidy.js";
import { search as banana } from "../../src/foreign/banana-split/index.js";
import { corrected, ERASED, validLengths } from "../../src/foreign/codex32/checksum.js";
import { search as codex32 } from "../../src/foreign/codex32/index.js";
import { search as rememory } from "../../src/foreign/rememory/index.js";
import { decodeCbor } from "../../src/foreign/sskr/cbor.js";
import { contentsOf, partsOf, unsealed } from "../../src/foreign/sskr/envelope.js";
import { search as sskr } from "../../src/foreign/sskr/index.js";

/** The seeds hold shares of a secret of sevens. Any other that is verified is a finding. */
const reading = (search, right) => async (input) => {
  const text = input.toString();
  const { verified, open } = search([tidy(text)], { tool: "", named: true, originals: [text] }).judge();
  if (verified && right) assert.equal(Buffer.from((await open()).secret).toString("latin1"), right);
};

export const MARKED_TARGETS = {
  codex32: reading(codex32, "\x07".repeat(16)),
  sskr: reading(sskr, "\x07".repeat(16)),
  rememory: reading(rememory, Buffer.alloc(32, 7).toString("base64url")),
  banana: reading(banana),
  // These two are behind checksums, which a fuzzer would never get past.
  corrections(input) {
    const mended = corrected(Array.from(input.subarray(0, 124), (byte) => (byte > 127 ? ERASED : byte & 31)));
    assert.ok(mended === undefined || validLengths(mended).includes(mended.length));
  },
  envelope(input) {
    const item = decodeCbor(new Uint8Array(input));
    if (!item) return;
    contentsOf(item);
    assert.equal(unsealed(partsOf(item)?.sealed ?? item, new Uint8Array(32)), undefined);
  },
};
