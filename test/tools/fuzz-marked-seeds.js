// Prints, as JSON, what the fuzzer starts from for each target of fuzz-marked.js.
import {
  bananaSplit,
  BECH32,
  codex32Split,
  rememorySplit,
  SSKR_SPELLINGS,
  sskrSplit,
} from "../support/marked-dealers.js";
import { seeded } from "../support/random.js";

const random = seeded(7);
const sevens = (length) => Buffer.alloc(length, 7);
const strings = codex32Split(random, sevens(16), 2, 3);
const [raw] = sskrSplit(random, sevens(16), ["2-of-3"]);
const { shares } = rememorySplit(random, 2, 3, 2, sevens(32));
const bytes = (length) => `58${length.toString(16).padStart(2, "0")}${"07".repeat(length)}`;

console.log(
  JSON.stringify({
    codex32: [strings.join("\n"), strings.join("\n").toUpperCase().replace(/.{4}/g, "$& ")],
    sskr: Object.values(SSKR_SPELLINGS).map((spell) => raw.map(spell).join("\n")),
    rememory: Object.keys(shares[0]).map((spelling) => shares.map((share) => share[spelling]).join("\n")),
    banana: [0, 1].map((version) =>
      bananaSplit(random, { text: "a", title: 'é"', passphrase: "", k: 2, n: 3, version }).join("\n"),
    ),
    corrections: [strings[0], codex32Split(random, sevens(64), 2, 2)[0]].map((string) =>
      Buffer.from([...string.slice(3)].map((char) => BECH32.indexOf(char))),
    ),
    envelope: [
      `82d99c4284${bytes(28)}${bytes(12)}${bytes(16)}5825d99c41${bytes(32)}a106d8c9d99d75${bytes(37)}`,
      `83d8c9${bytes(16)}a10118c8a10bd8c9624a6f`,
    ].map((hex) => Buffer.from(hex, "hex")),
  }),
);
