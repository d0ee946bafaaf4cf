import { utf8ToBytes } from "@noble/hashes/utils.js";
import { ELEMENT_BYTES, type Random, randomElements, writeElement } from "../math/field.js";
import { evaluator, type Polynomial } from "../math/polynomial.js";
import { headerToBytes } from "./layout.js";
import type { Envelope, Header, Point, Share } from "./share.js";
import { decrypt, encrypt, type Keys } from "./siv.js";

const LABEL = utf8ToBytes("secretshare-1");

/** The tag is keyed with all the coefficients, so it commits to the polynomial. The leading one is the AES key. */
function keysOf(polynomial: Polynomial): Keys {
  const mac = new Uint8Array(polynomial.length * ELEMENT_BYTES);
  polynomial.forEach((coefficient, i) => {
    writeElement(coefficient, mac, i * ELEMENT_BYTES);
  });
  return { mac, cipher: mac.slice(-ELEMENT_BYTES) };
}

function pointsOn(polynomial: Polynomial, count: number, group: number): Point[] {
  const valueAt = evaluator(polynomial);
  const points: Point[] = [];
  for (let x = 1; x <= count; x++) points.push({ group, x, y: valueAt(x) });
  return points;
}

/** All shares of a new backup, group by group. `payload` is the padded secret, locked if it has a passphrase. */
export function deal(header: Header, payload: Uint8Array, random: Random): Share[] {
  const polynomial = randomElements(header.threshold, random);
  const headerBytes = headerToBytes(header);
  const { tag, ciphertext } = encrypt(keysOf(polynomial), [LABEL, headerBytes], payload);
  const envelope = { header, headerBytes, tag, ciphertext };
  const top = pointsOn(polynomial, header.shares, 0);
  // A group's value is shared as the key is: as the leading coefficient of a polynomial of its own.
  const points = header.groups?.flatMap(({ threshold, shares }, group) =>
    pointsOn([...randomElements(threshold - 1, random), top[group].y], shares, group),
  );
  return (points ?? top).map((point) => ({ envelope, point }));
}

/** The payload, if and only if this is the polynomial with which the envelope was dealt. */
export function verify(envelope: Envelope, polynomial: Polynomial): Uint8Array | undefined {
  return decrypt(keysOf(polynomial), [LABEL, envelope.headerBytes], envelope);
}
