// What the fuzzer calls. Each throws on a finding: an error that is not ours, or a wrong result.
import assert from "node:assert/strict";
import { SecretShareError } from "../../src/base/errors.js";
import { Fault } from "../../src/base/fault.js";
import { unarmor } from "../../src/files/armor.js";
import { ByteReader, piecesOf } from "../../src/files/bytes.js";
import { openPayload, portableAead } from "../../src/files/payload.js";
import { check, recover } from "../../src/index.js";
import { decodeShareText } from "../../src/intake/text/decode.js";
import { shareFromBytes, shareToBytes, SHORTEST } from "../../src/scheme/layout.js";
import { shareToCode } from "../../src/spelling/code.js";
import { findShares } from "../../src/spelling/find.js";
import { findWords } from "../../src/spelling/find-words.js";
import { pointToWords } from "../../src/spelling/words.js";
import { FILE_KEY, PLAINTEXT, VECTOR } from "./fuzz-fixtures.js";
import { INTAKE_TARGETS } from "./fuzz-intake.js";
import { MARKED_TARGETS } from "./fuzz-marked.js";

async function drain(pieces) {
  const all = [];
  for await (const piece of pieces) all.push(Buffer.from(piece));
  return Buffer.concat(all);
}

const TARGETS = {
  ...INTAKE_TARGETS,
  ...MARKED_TARGETS,
  // Behind the checksum, which a fuzzer would never get past.
  codes(input) {
    const bytes = new Uint8Array(SHORTEST + 32 * (input.length >> 6));
    bytes.set(input.subarray(0, bytes.length));
    const share = shareFromBytes(bytes);
    if (typeof share === "string") return;
    assert.deepEqual(shareToBytes(share), bytes);
    assert.deepEqual(findShares([shareToCode(share)]).sightings[0].content, share);
  },
  words(input) {
    const text = input.toString();
    for (const { content } of findWords(text, 0, text.length, { left: 10_000 })) {
      if (content === "unreadable") continue;
      const again = pointToWords(content.point).join(" ");
      assert.deepEqual(findWords(again, 0, again.length, { left: 10_000 })[0].content, content);
    }
  },
  async finder(input) {
    const { text } = await recover([decodeShareText(input), VECTOR.dealt.codes[1]], {
      format: "secretshare",
    });
    assert.equal(text, "correct horse");
  },
  async foreign(input) {
    const format = [undefined, undefined, "vault", "ssss", "secrets.js"][input[0] % 5];
    await check(input.toString("utf8", 1), { format, threshold: input[0] & 64 ? 2 : undefined });
  },
  async age(input) {
    const reader = new ByteReader(piecesOf(input));
    const payload = input[0] === 0x2d ? new ByteReader(unarmor(reader, undefined)) : reader;
    assert.deepEqual(await drain(openPayload(FILE_KEY, payload, portableAead)), PLAINTEXT);
  },
};

export async function fuzz(input) {
  try {
    await TARGETS[process.env.FUZZ_TARGET](input);
  } catch (error) {
    if (!(error instanceof SecretShareError || error instanceof Fault)) throw error;
  }
}
