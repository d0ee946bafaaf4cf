// Other tools' shares from seeded randomness. Each dealer gives them with the options that read them back.
import secrets from "secrets.js-grempe";
import { add, rijndael } from "../../src/foreign/field.js";
import { wideField } from "../../src/foreign/ssss/field.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const valueAt = (field, coefficients, x) =>
  coefficients.reduceRight((sum, next) => add(field.times(sum, x), next));

function secretOf(random, usualLength) {
  const length = random.below(2) ? usualLength : random.between(8, 70);
  const text = random.below(2) === 0;
  return { text, secret: Buffer.from(random.bytes(length).map((byte) => (text ? 33 + (byte % 94) : byte))) };
}

function polynomial(random, constant, k) {
  return Array.from({ length: k }, (_, i) =>
    Uint32Array.from(i === 0 ? constant : random.bytes(constant.length)),
  );
}

/** ssss's diffusion layer: XTEA under the key of zeros, on a window that goes round the secret. */
function diffuse(secret) {
  const bytes = Buffer.from(secret);
  const { length } = bytes;
  const mix = (half) => ((half << 4) ^ (half >>> 5)) + half;
  for (let step = 0; step < 20 * length; step++) {
    const places = Array.from({ length: 8 }, (_, i) =>
      Math.max(0, length - 1 - (((2 * step + i) % length) ^ 1)),
    );
    const block = Buffer.from(places.map((at) => bytes[at]));
    let [left, right] = [block.readInt32BE(0), block.readInt32BE(4)];
    for (let cycle = 0; cycle < 32; cycle++) {
      left = (left + (mix(right) ^ Math.imul(cycle, 0x9e3779b9))) | 0;
      right = (right + (mix(left) ^ Math.imul(cycle + 1, 0x9e3779b9))) | 0;
    }
    block.writeInt32BE(left, 0);
    block.writeInt32BE(right, 4);
    places.forEach((at, i) => (bytes[at] = block[i]));
  }
  return bytes;
}

export const DEALERS = {
  ssss(random, k, n) {
    const { secret, text } = secretOf(random, 16);
    const diffusion = random.below(4) > 0;
    const top = new Uint32Array(secret.length).fill(1, -1);
    const coefficients = [...polynomial(random, diffusion ? diffuse(secret) : secret, k), top];
    const token = random.pick(["", "", "bank-"]);
    const field = wideField(secret.length);
    const shares = Array.from(
      { length: n },
      (_, i) => `${token}${i + 1}-${hex(valueAt(field, coefficients, i + 1))}`,
    );
    return { secret, shares, options: text ? {} : { hex: true, diffusion } };
  },
  "secrets.js"(random, k, n) {
    const { secret, text } = secretOf(random, 16);
    secrets.setRNG((bits) => (1 + random.below(2 ** bits - 1)).toString(2).padStart(bits, "0"));
    const digits = text ? secrets.str2hex(secret.toString()) : hex(secret);
    return {
      secret,
      shares: secrets.share(digits, n, k, random.pick([128, 128, 128, 8])),
      options: { hex: !text },
    };
  },
  vault(random, k, n) {
    const { secret } = secretOf(random, 32);
    const coefficients = polynomial(random, secret, k);
    const encoding = random.pick(["hex", "base64"]);
    const shares = random
      .shuffle(random.places(n, 1, 256))
      .map((x) => Buffer.from([...valueAt(rijndael(), coefficients, x), x]).toString(encoding));
    return { secret, shares, options: { hex: true } };
  },
};
