// Shares of the formats that bear a mark, from seeded randomness, and with the tools' own libraries where npm has them.
import { createHash, scryptSync } from "node:crypto";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { crc32 } from "node:zlib";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { Encrypter } from "age-encryption";
import secrets from "secrets.js-grempe";
import nacl from "tweetnacl";
import { BYTEWORDS } from "../../src/foreign/sskr/bytewords.js";

const fromPeer = createRequire(resolve("test/sskr-peer/package.json"));
const { generateShares, GroupSpec, Secret, shareBytes, Spec } = fromPeer("@blockchaincommons/sskr");

const sha256 = (bytes) => createHash("sha256").update(bytes).digest();

function multiply(a, b, modulus) {
  let product = 0;
  for (; b > 0; b >>= 1, a = Math.min(a << 1, (a << 1) ^ modulus)) if (b & 1) product ^= a;
  return product;
}

/** The values at each x of random polynomials with these constants. */
function deal(random, constants, k, xs, modulus) {
  const size = 2 ** Math.floor(Math.log2(modulus));
  const polynomials = [...constants].map((constant) => [
    ...Array.from({ length: k - 1 }, () => random.below(size)),
    constant,
  ]);
  return xs.map((x) =>
    polynomials.map((terms) => terms.reduce((sum, term) => multiply(sum, x, modulus) ^ term)),
  );
}

function regroup(bytes, size) {
  const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  return bits.match(new RegExp(`.{1,${size}}`, "g")).map((group) => parseInt(group.padEnd(size, "0"), 2));
}

export const BECH32 = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
const symbols = (text) => [...text].map((char) => BECH32.indexOf(char));

/** The checksum by long division, from the generators in the appendix of BIP-93. */
export function codex32String(header, payload) {
  const data = [...symbols(header), ...payload];
  const [generator, target] = (
    data.length > 80 ? ["02e6fe4xh4x9kyh", "secretshare32ex"] : ["em3gqeeelmcss", "secretshare32"]
  ).map(symbols);
  const terms = [1, 3, 3, 0, 13, 19, ...data, ...target];
  for (let at = 0; at < terms.length - generator.length; at++)
    generator.forEach((term, i) => (terms[at + 1 + i] ^= multiply(terms[at], term, 41)));
  return `ms1${[...data, ...terms.slice(-generator.length)].map((symbol) => BECH32[symbol]).join("")}`;
}

export function codex32Split(random, seed, k, n) {
  const id = Array.from({ length: 4 }, () => random.pick(BECH32)).join("");
  const indexes = [..."acdefghjklmnpqrtuvwxyz023456789".slice(0, n)];
  const xs = indexes.map((index) => BECH32.indexOf(index) ^ 16);
  return deal(random, regroup(seed, 5), k, xs, 41).map((payload, i) =>
    codex32String(`${k}${id}${indexes[i]}`, payload),
  );
}

export function bytewords(bytes) {
  const crc = Buffer.alloc(4);
  crc.writeUInt32BE(crc32(Buffer.from(bytes)));
  return [...bytes, ...crc].map((byte) => BYTEWORDS[byte]);
}

export const minimal = (bytes) =>
  bytewords(bytes)
    .map((word) => word[0] + word[3])
    .join("");
const byteString = (share) => [
  ...(share.length < 24 ? [0x40 + share.length] : [0x58, share.length]),
  ...share,
];
const tagged = (share) => [0xd9, 0x9d, 0x75, ...byteString(share)];
const older = (share) => [0xd9, 0x01, 0x35, ...byteString(share)];

export const SSKR_SPELLINGS = {
  words: (share) => bytewords(tagged(share)).join(" "),
  "older words": (share) => bytewords(older(share)).join(" "),
  "words with hyphens": (share) => bytewords(tagged(share)).join("-"),
  "words run together": (share) => bytewords(tagged(share)).join(""),
  "minimal words": (share) => minimal(tagged(share)),
  "ur:sskr": (share) => `ur:sskr/${minimal(byteString(share))}`,
  "ur:crypto-sskr": (share) => `UR:CRYPTO-SSKR/${minimal(byteString(share)).toUpperCase()}`,
  "tagged ur:crypto-sskr": (share) => `ur:crypto-sskr/${minimal(older(share))}`,
  "tagged hex": (share) => Buffer.from(tagged(share)).toString("hex"),
};

/** The raw shares of each group. A group is such as "2-of-3". */
export function sskrSplit(random, secret, groups, groupThreshold = groups.length) {
  const spec = Spec.from({ groupThreshold, groups: groups.map((group) => GroupSpec.parse(group)) });
  return generateShares(spec, Secret.from(Uint8Array.from(secret)), { rng: { fillBytes: random.fill } }).map(
    (group) => group.map(shareBytes),
  );
}

/** One share in each of ReMemory's spellings. */
export function rememoryShare(bytes, index, threshold, total) {
  const [hash, version] = [sha256(bytes), bytes.length === 33 ? 2 : 1];
  const compact = `RM${version}:${index}:${total}:${threshold}:${bytes.toString("base64url")}:${hash.toString("hex", 0, 2)}`;
  const words = [...regroup(bytes, 11), ((index > 15 ? 0 : index) << 7) | (hash[0] & 127)].map(
    (number) => wordlist[number],
  );
  const cell = (i) => (i < 25 ? `${String(i + 1).padStart(2)}. ${words[i].padEnd(18)}` : "");
  return {
    block: [
      "-----BEGIN REMEMORY SHARE-----",
      `Version: ${version}\nIndex: ${index}\nTotal: ${total}\nThreshold: ${threshold}`,
      `Holder: Ada ${index}\nCreated: 2031-04-09 10:15\nChecksum: sha256:${hash.toString("hex")}\n`,
      bytes.toString("base64"),
      "-----END REMEMORY SHARE-----",
    ].join("\n"),
    compact,
    address: `https://example.org/recover.html#share=${encodeURIComponent(compact)}`,
    ...(version === 2 && {
      words: words.join(" "),
      grid: Array.from({ length: 13 }, (_, i) => (cell(i) + cell(i + 13)).trimEnd()).join("\n"),
    }),
  };
}

export function rememorySplit(random, k, n, version = 2, key = Buffer.from(random.bytes(32))) {
  const passphrase = key.toString("base64url");
  const xs = random.shuffle(random.places(n, 1, 256));
  const values = deal(random, version === 2 ? key : Buffer.from(passphrase), k, xs, 0x11b);
  return { passphrase, shares: values.map((y, i) => rememoryShare(Buffer.from([...y, xs[i]]), i + 1, k, n)) };
}

const keys = new Map();
const nodeScrypt = (passphrase, salt, N, r, p, length) =>
  scryptSync(passphrase, salt, length, { N, r, p, maxmem: 2 ** 26 });

export function bananaSplit(
  random,
  { text, title, passphrase, k, n, version = 1, padding = 128, scrypt = nodeScrypt },
) {
  const name = JSON.stringify([title, passphrase, scrypt.name]);
  if (!keys.has(name))
    keys.set(name, scrypt(passphrase, Buffer.from(nacl.hash(Buffer.from(title))), 2 ** 15, 8, 1, 32));
  const nonce = random.bytes(24);
  const box = nacl.secretbox(Buffer.from(text), nonce, keys.get(name));
  secrets.init(8);
  secrets.setRNG((bits) => (1 + random.below(2 ** bits - 1)).toString(2).padStart(bits, "0"));
  const encoding = version === 0 ? "hex" : "base64";
  return secrets.share(Buffer.from(box).toString("hex"), n, k, padding).map((share) =>
    JSON.stringify({
      ...(version > 0 && { v: version }),
      t: title,
      r: k,
      d: `8${Buffer.from(share.slice(1), "hex").toString(encoding)}`,
      n: Buffer.from(nonce).toString(encoding),
    }),
  );
}

/** As in foreign-dealers.js. */
export const MARKED_DEALERS = {
  codex32(random, k, n) {
    const secret = random.bytes(random.pick([16, 16, 32, 64, random.between(16, 64)]));
    const upper = random.below(2) === 0;
    return {
      secret,
      shares: codex32Split(random, secret, k, n).map((share) => (upper ? share.toUpperCase() : share)),
      options: {},
    };
  },
  sskr(random, k, n) {
    const secret = random.bytes(2 * random.between(8, 16));
    const [shares] = sskrSplit(random, secret, [`${k}-of-${n}`]);
    return { secret, shares: shares.map(random.pick(Object.values(SSKR_SPELLINGS))), options: {} };
  },
  rememory(random, k, n) {
    const { passphrase, shares } = rememorySplit(random, k, n, random.pick([1, 2, 2]));
    const spelling = random.pick(Object.keys(shares[0]));
    return { secret: Buffer.from(passphrase), shares: shares.map((share) => share[spelling]), options: {} };
  },
  "banana-split"(random, k, n) {
    const text = Buffer.from(random.bytes(random.between(1, 40))).toString("base64");
    const [title, passphrase] = ["Our wallet", "amber-otter-violin-crumb"];
    const shares = bananaSplit(random, { text, title, passphrase, k, n, version: random.below(3) });
    return { secret: Buffer.from(text), shares, options: { passphrase } };
  },
};

/** As ReMemory seals its archive, but at a cost that is soon paid. */
export function rememoryManifest(passphrase, archive) {
  const encrypter = new Encrypter();
  encrypter.setScryptWorkFactor(4);
  encrypter.setPassphrase(passphrase);
  return encrypter.encrypt(archive);
}
