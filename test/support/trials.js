// Seeded attempts to get a wrong secret, or an error that is not ours.
import { recover, SecretShareError } from "../../src/index.js";
import { ALPHABET } from "../../src/spelling/alphabet.js";
import { WORDS } from "../../src/base/wordlist.js";
import { MENDABLE, printed, SETTINGS, withoutLines } from "./mending.js";
import { seeded } from "./random.js";
import { blot, forge, FORGERIES, make, mistype, replaceAt, rewrite } from "./shares.js";

const DAMAGE = [
  (random, code) => mistype(random, code, random.places(random.between(6, 40), 0, code.length)),
  (random, code) => blot(code, random.places(random.between(21, 60), 4, code.length)),
  // Erasures use up the check symbols, so that only the checksum is left to see the wrong character.
  (random, code) =>
    blot(
      mistype(random, code, random.places(2, 4, 40)),
      Array.from({ length: 20 }, (_, i) => 50 + i),
    ),
  (random, code) => replaceAt(code, random.below(code.length), "", random.between(2, 30)),
  (random, code) =>
    replaceAt(code, random.below(code.length), random.shuffle(ALPHABET).slice(0, 5).join(""), 0),
  (random, code) => code.slice(0, random.below(code.length)),
  (_, code) => code.toUpperCase(),
];

/** Each of these leaves a code that can be read beside a whole one. */
const HARMLESS = [
  (code) => code,
  (code) => code.toLowerCase(),
  (code) => printed(code.slice(0, 80)),
  (code) => withoutLines(code, 0),
];

function garble(random, words) {
  const places = random.places(random.between(2, 5), 0, words.length);
  return words
    .map((word, i) => (places.includes(i) ? random.pick(["?", random.pick(WORDS)]) : word))
    .join(" ");
}

/** Each gives inputs, and whether enough true shares are among them that recovery must succeed. */
const KINDS = {
  damage(random, { codes, words, k }) {
    const inputs = codes.slice(0, k);
    const at = random.below(k);
    inputs[at] = random.below(5) === 0 ? garble(random, words[at]) : random.pick(DAMAGE)(random, codes[at]);
    return { inputs };
  },
  forgery(random, { codes, k, grouped }) {
    const given = codes.slice(0, random.between(k, codes.length));
    const forgers = random.between(1, given.length);
    const shift = BigInt(random.between(1, 99));
    const part = random.pick([
      ...Object.keys(FORGERIES).filter((name) => name !== "threshold" || codes.length > 2),
      "all",
    ]);
    // Forgers who act together move their points alike, which keeps the key.
    const change = (code) =>
      part === "all" ? rewrite(code, ({ point }) => (point.y += shift)) : forge(random, code, part);
    const inputs = given.map((code, i) => (i < forgers ? change(code) : code));
    return { inputs, must: !grouped && given.length - forgers >= k };
  },
  async mixture(random, { codes, k, options, length }) {
    const other = await make(random, random.bytes(length), options);
    const own = random.between(1, k);
    const strangers = other.codes.slice(own % k, k - (own === k ? 1 : 0));
    const splice = random.between(20, 100);
    const inputs = codes.slice(0, own).concat(
      strangers.map((code) => {
        const words = other.words[other.codes.indexOf(code)].join(" ");
        return random.pick([code, words, code.slice(0, splice) + codes[0].slice(splice)]);
      }),
    );
    return { inputs };
  },
  shortage(random, { codes, words, k }) {
    const inputs = codes
      .slice(0, k - 1)
      .flatMap((code, i) => [code, random.pick([code, words[i].join(" ")])]);
    return { inputs, never: true };
  },
  /** Damage of the kinds that are mended, with more on top, and perhaps to a code of another backup. */
  async worse(random, { codes, k, options, length }) {
    const pair = codes.slice(0, 2);
    if (random.below(4) === 0) pair[1] = (await make(random, random.bytes(length), options)).codes[1];
    const damaged = random.pick(Object.values(MENDABLE))(random, pair);
    const slipped = damaged.map((text) =>
      mistype(random, text, random.places(random.below(3), 0, text.length)),
    );
    return { inputs: [...random.pick(SETTINGS.filter((_, i) => i !== 1))(slipped), ...codes.slice(2, k)] };
  },
  /** A forger's whole backup, and codes that agree on nothing to spend the search. */
  async planted(random, { codes, words, k, length }) {
    const planted = await make(random, random.bytes(length + 1));
    const [threshold, shares] = random.below(10) === 0 ? [8, 18] : [3, random.between(3, 9)];
    const decoys = (await make(random, "decoy", { threshold, shares })).codes.map((code) =>
      forge(random, code),
    );
    const count = random.between(k - 1, k);
    const rest = codes
      .slice(1, count)
      .map((code, i) => (random.below(5) === 0 ? words[i + 1].join(" ") : random.pick(HARMLESS)(code)));
    // With too few true shares the forger's secret comes back, and only the warning can tell.
    return { inputs: [codes[0], ...rest, ...planted.codes, ...decoys], warned: count < k && planted.id };
  },
};

/** One trial's kind and outcome. An outcome that ends in "!" is a fault. */
export async function trial(number) {
  const random = seeded(number);
  const kind = Object.keys(KINDS)[number % Object.keys(KINDS).length];
  const grouped = random.below(5) === 0;
  const k = grouped ? 3 : random.between(2, 4);
  const groups = [
    { name: "a", threshold: 1, shares: 1 },
    { name: "b", threshold: 2, shares: 4 },
  ];
  const options = grouped ? { groups } : { threshold: k, shares: k + random.below(4) };
  const secret = random.bytes(random.between(1, 70));
  const backup = { ...(await make(random, secret, options)), k, grouped, options, length: secret.length };
  const { inputs, must, never, warned } = await KINDS[kind](random, backup);
  const texts = random.shuffle(inputs);
  try {
    const result = await recover(random.below(2) ? texts : texts.join("\n\n"));
    if (warned && result.backup.id === warned && result.warnings.some((warning) => warning.includes(warned)))
      return { kind, outcome: "theirs, with a warning" };
    const right = Buffer.compare(result.secret, secret) === 0;
    return { kind, outcome: !right ? "WRONG SECRET!" : never ? "OPENED WITH TOO FEW!" : "right secret" };
  } catch (error) {
    if (!(error instanceof SecretShareError)) return { kind, outcome: "FOREIGN ERROR!" };
    return { kind, outcome: must ? "REFUSED WITH ENOUGH!" : "refused" };
  }
}
