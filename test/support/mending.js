// The kinds of damage that are promised to be mended. Each gives what is handed in of two codes of a backup.
import { recover, SecretShareError } from "../../src/index.js";
import { ALPHABET } from "../../src/spelling/alphabet.js";
import { seeded } from "./random.js";
import { blot, make, replaceAt, spaced } from "./shares.js";

export const range = (from, length) => Array.from({ length }, (_, i) => from + i);
export const printed = (code) => spaced(code, 10).trim();
export const withoutLines = (code, ...lost) =>
  printed(code)
    .split("\n")
    .filter((_, i) => !lost.includes(i))
    .join("\n");

const typed = (random, code) => random.pick([code, printed(code), printed(code).replaceAll("\n", " ")]);
const CASES = {
  small: (_, code) => code.toLowerCase(),
  capital: (_, code) => code.toUpperCase(),
  any: (random, code) =>
    code.replace(/[a-z]/gi, (c) => (random.below(2) ? c.toLowerCase() : c.toUpperCase())),
};
const each = (damage) => (random, codes) => codes.map((code) => damage(random, code));
const second =
  (damage) =>
  (random, [whole, code]) => [whole, damage(random, code)];

function inGroups(random, code, count, change, from = 0) {
  const groups = code.match(/.{1,4}/g);
  for (const at of random.places(count, from, Math.floor(code.length / 4))) groups[at] = change(groups[at]);
  return groups;
}
const inLines = (groups, between = " ") =>
  groups.map((group, i) => group + ((i + 1) % 10 ? between : "\n")).join("");

/** Two runs of 30 that do not meet, within characters 32 to 94. */
function gaps(random, codes, lose) {
  const first = random.between(31, 34);
  const places = random.shuffle([first, random.between(first + 30, 64)]);
  return codes.map((code, i) => typed(random, lose(code, places[i])));
}

export const MENDABLE = {
  ...Object.fromEntries(
    Object.entries(CASES).flatMap(([name, recase]) => [
      [`${name} letters`, each((random, code) => typed(random, recase(random, code)))],
      [
        `${name} letters and a group of ?`,
        each((random, code) =>
          typed(random, inGroups(random, recase(random, code), 1, () => "????", 1).join("")),
        ),
      ],
    ]),
  ),
  "a slip in each of three groups": each((random, code) =>
    inLines(
      inGroups(random, code, 3, (group) =>
        random.below(2)
          ? replaceAt(group, random.below(4), "")
          : replaceAt(group, random.below(5), random.pick(ALPHABET), 0),
      ),
    ),
  ),
  "two groups ruined by a spreadsheet": each((random, code) =>
    inLines(
      inGroups(
        random,
        code,
        2,
        () => random.pick(["#NAME?", "0", "Err:509", "1.00E+10", "1-Mar", "#REF!"]),
        1,
      ),
      random.pick([" ", "\t", ",", ";"]),
    ),
  ),
  "only the first line": second((_, code) => printed(code).split("\n")[0]),
  "the first line lost": second((_, code) => withoutLines(code, 0)),
  "the second line lost": second((_, code) => withoutLines(code, 1)),
  "the third line lost": second((_, code) => withoutLines(code, 2)),
  "a line of ?": second((random, code) => {
    const line = random.below(3);
    return typed(random, blot(code, range(40 * line, 40)));
  }),
  "30 ? in a row in each": (random, codes) => gaps(random, codes, (code, at) => blot(code, range(at, 30))),
  "30 left out of each": (random, codes) => gaps(random, codes, (code, at) => replaceAt(code, at, "", 30)),
  "30 scattered ? in each"(random, codes) {
    const places = random.shuffle(range(31, 63));
    return codes.map((code, i) => typed(random, blot(code, places.slice(30 * i, 30 * i + 30))));
  },
};

/** How people hand two copies in. */
export const SETTINGS = [
  (texts) => texts,
  (texts) => texts.join("\n\n"),
  (texts) =>
    texts.map((text) => `Dear Sam,\nthis is what my sheet says:\n${text}\nI hope that it helps. Love, Jo`),
];

/** Whether a seeded backup comes back from this kind of damage. */
export async function mends(kind, number, length = 16, options = {}) {
  const random = seeded(number);
  const secret = random.bytes(length);
  const { codes } = await make(random, secret, options);
  const damaged = MENDABLE[kind](random, random.shuffle(codes).slice(0, 2));
  const input = random.pick(SETTINGS)(random.shuffle(damaged));
  const result = await recover(input).catch((error) => {
    if (!(error instanceof SecretShareError)) throw error;
  });
  return !result ? "refused" : Buffer.compare(result.secret, secret) === 0 ? "right secret" : "WRONG SECRET!";
}

/** A trial of each kind in turn, with a default backup. */
export async function mendingTrial(number) {
  const kinds = Object.keys(MENDABLE);
  const kind = kinds[number % kinds.length];
  return { kind, outcome: await mends(kind, number) };
}
