import { createCipheriv, createHash, createHmac } from "node:crypto";
import { expect, it } from "vitest";
import { aesCtr } from "../../src/pocket/aes.js";
import { interpolate } from "../../src/pocket/polynomial.js";
import { hmac, sha256 } from "../../src/pocket/sha256.js";
import { seeded } from "../support/random.js";

const random = seeded(130);
const bytes = (length) => Buffer.from(random.bytes(length));
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

it("SHA-256 is that of node:crypto, at every length around the blocks' edges", () => {
  for (const message of [...upTo(200), 1100, 9000].map(bytes))
    expect(Buffer.from(sha256([...message]))).toEqual(createHash("sha256").update(message).digest());
});

it.each([0, 32, 48, 63, 64, 65, 80, 200])("HMAC is that of node:crypto, with a key of %i bytes", (length) => {
  const [key, message] = [bytes(length), bytes(random.below(150))];
  expect(Buffer.from(hmac([...key], [...message]))).toEqual(
    createHmac("sha256", key).update(message).digest(),
  );
});

it("AES-128-CTR is that of node:crypto, also where the counter carries or wraps", () => {
  for (const ones of upTo(17)) {
    const [key, counter, data] = [bytes(16), bytes(16).fill(255, 16 - ones), bytes(random.between(17, 70))];
    const expected = createCipheriv("aes-128-ctr", key, counter).update(data);
    expect(Buffer.from(aesCtr([...key], [...counter], [...data]))).toEqual(expected);
  }
});

it("interpolation finds every coefficient, from points in any order", () => {
  const P = 2n ** 128n - 159n;
  for (const count of [1, 2, 3, 7, 40]) {
    const drawn = () => random.pick([0n, P - 1n, BigInt(`0x${bytes(16).toString("hex")}`) % P]);
    const coefficients = upTo(count).map(drawn);
    const at = (x) => coefficients.reduce((sum, a, i) => sum + a * x ** BigInt(count - 1 - i), 0n) % P;
    const xs = random.shuffle(random.places(count, 1, 256)).map(BigInt);
    expect(interpolate(new Map(xs.map((x) => [x, at(x)])))).toEqual(coefficients);
  }
});
