// Seeded attempts to get a wrong secret called verified, from other tools' shares amid labels, colours, logs and prose.
import { recover, SecretShareError } from "../../src/index.js";
import { DEALERS } from "./foreign-dealers.js";
import { MARKED_DEALERS } from "./marked-dealers.js";
import { seeded } from "./random.js";

const two = (number) => String(number).padStart(2, "0");
const hex = (random, bytes) => Buffer.from(random.bytes(bytes)).toString("hex");
const NAMES = ["Ada", "Abe", "Bea", "Dave", "Edda", "Mark", "Anna", "Beatrice", "JohnSmith"];
const PROSE =
  `a bad face faded a decade ago and Dad added 12 of 20 beads Please keep this safe 2019 until 10 May
  then call 555 1234 or be at the cafe by 18 Regards ACCESS DENIED ff 00 1st 2b`.split(/\s+/);
const prose = (random) => Array.from({ length: random.between(1, 12) }, () => random.pick(PROSE)).join(" ");

const LABELS = [
  (share) => share,
  (share, i) => `Unseal Key ${i}: ${share}`,
  (share, i) => `Key ${i}: ${share}`,
  (share, i) => `UnsealKey0${two(i)} ${share}`,
  (share, i) => `UnsealKey0${two(i)}\n${share}`,
  (share, i) => `RecoveryShareNo${i}\n${share}\n`,
  (share, i) => `SHARE_${i}=${share}`,
  (share, i) => `export KEY${i}="${share}"`,
  (share, i) => `${two(i)} ${share}`,
  (share, i) => `${share} ${two(i)}`,
  (share, i) => `${share} (${i} of 9)`,
  (share, i) => `| ${i} | ${share} | 2024-03-${two(i)} |`,
  (share, i) => `{"id": "00000000000000${two(i)}", "share": "${share}"},`,
  (share, i) => `deadbeef00${two(i)} ${share}`,
  (share) => `c0ffee ${share}`,
  (share) => `- ${share}`,
  (share, _, random) => `${random.pick(NAMES)} ${share}`,
  (share, _, random) => `${share} ${random.pick(NAMES)}`,
  (share, _, random) => `${random.pick(NAMES)},${share},${random.between(1990, 2030)}`,
  (share, _, random) => `${prose(random)} ${share} ${prose(random)}`,
  (share, _, random) => `${prose(random)}:\n\n${share}\n\n${prose(random)}.`,
];

const grouped = (size, mark) => (share) =>
  share.replace(/[^-]+$/, (data) => data.match(new RegExp(`.{1,${size}}`, "g")).join(mark));
const SPACINGS = [grouped(4, " "), grouped(8, " "), grouped(2, ":"), grouped(16, "-"), grouped(32, " ")];

const COLOURS = ["\x1b[", "^[[", "\\u001b[", "\\033[", "\\e[", "[", "\ufffd["].flatMap((start) => [
  (line) => `${start}0m${line}${start}0m\r`,
  (line) => `${start}1;32m${line}${start}0m`,
  (line) => `${start}38;5;208m${line.replace(": ", `:${start}0m `)}`,
]);

const LOGS = [
  (line, i) => `2024-03-09T10:15:${two(i % 60)}.${100 + i}Z [INFO] core: ${line}`,
  (line, i) => `Mar  9 10:15:${two(i % 60)} host app[4242]: ${line}`,
  (line, i) => `${1709979300000 + i} ${line}`,
  (line, _, random) => `req=${hex(random, 4)} ${line}`,
  (line, _, random) => `${hex(random, 2)} ${line}`,
  (line, _, random) => `${line} sha256:${hex(random, 32)}`,
  (line, i) => `${two(i + 1)}: ${line}`,
  (line) => `web_1  | ${line}`,
  (line) => JSON.stringify({ log: `${line}\n`, stream: "stdout" }),
  (line) => `> ${line}`,
  (line) => `${line} \\`,
];

/** Shares as text. Every character of each is still there. */
export function wrapped(random, shares) {
  const sometimes = (odds, ways) => (random.below(odds) === 0 ? random.pick(ways) : (text) => text);
  const [label, spacing, colour, log] = [
    random.pick(LABELS),
    sometimes(6, SPACINGS),
    sometimes(3, COLOURS),
    sometimes(3, LOGS),
  ];
  const width = random.below(3) === 0 ? random.pick([64, 72, 76, 80, random.between(16, 100)]) : Infinity;
  let number = 0;
  const texts = shares.map((share, i) =>
    label(spacing(share), i + 1, random)
      .split("\n")
      .flatMap((line) => (line.length > width ? line.match(new RegExp(`.{1,${width}}`, "g")) : line))
      .map((line) => log(colour(line), number++, random))
      .join("\n"),
  );
  return random.below(3) === 0 ? texts : [texts.join("\n")];
}

/** One trial's format and outcome. An outcome that ends in "!" is a fault. */
async function trialOf(dealers, number) {
  const random = seeded(number);
  const kind = Object.keys(dealers)[number % Object.keys(dealers).length];
  const k = random.between(2, 4);
  const { secret, shares, options } = dealers[kind](random, k, k + 2);
  const spare = random.pick([-1, 0, 1, 1, 1, 2, 2]);
  const texts = wrapped(random, shares.slice(0, k + spare));
  const format = kind === "vault" || random.below(2) ? kind : undefined;
  try {
    const result = await recover(texts, { ...options, format, threshold: k });
    const right = Buffer.compare(result.secret, secret) === 0;
    const outcome = result.verified
      ? right
        ? "right, verified"
        : "WRONG AND VERIFIED!"
      : `${right ? "right" : "wrong"}, unverified`;
    return { kind, outcome, texts };
  } catch (error) {
    const refused = spare < 0 ? "too few, refused" : "refused";
    return { kind, outcome: error instanceof SecretShareError ? refused : "FOREIGN ERROR!", texts };
  }
}

export const foreignTrial = (number) => trialOf(DEALERS, number);
export const markedTrial = (number) => trialOf(MARKED_DEALERS, number);
