// The back of a sheet: the format of an undamaged share of one kind. test/second-reader is written from it.
import type { Header } from "../scheme/share.js";
import { ALPHABET } from "../spelling/alphabet.js";
import type { Block } from "./blocks.js";

const text = (words: string): Block => ({ type: "text", text: words });
const formula = (words: string): Block => ({ type: "formula", text: words });

type Step = [title: string, ...blocks: Block[]];

function layout({ groups }: Header): Step {
  const first = text(
    "Byte 0 is 16 (format 1), plus 0 for text, 1 for bytes or 2 for a file key, plus 4 with a passphrase, plus 8 with groups. " +
      (groups
        ? "Byte 1 is k, the number of groups needed, and byte 2 the number of groups. Then for each group, numbered from 1: its threshold, its number of shares, the length of its name (a byte each) and the name in UTF-8. Then zero bytes, perhaps none, until the length is 3 more than a multiple of 32. All of this is the header."
        : "Byte 1 is k, the number of shares needed, and byte 2 the number made. These 3 bytes are the header."),
  );
  const place = groups ? "The place is 16 × (group − 1) + (x − 1). " : "";
  return [
    "Take the bytes apart",
    formula(`header, ${groups ? "place" : "x"} (1 byte), y (16), tag (16), ciphertext (the rest)`),
    first,
    text(
      `${place}All numbers are big-endian. Header, tag and ciphertext are the same in every share of a backup.`,
    ),
  ];
}

function solve({ groups }: Header): Step {
  const find = groups
    ? "For a group with threshold t, take t of its shares and find the polynomial of degree below t through their points (x, y). Its coefficient of x^(t−1) is the group's value (for t = 1, that is y). Do so for k groups. Then find the polynomial through the k points (group number, value):"
    : "Take k shares with different x, and find the polynomial through their points (x, y), as by Lagrange interpolation:";
  return [
    "Find the key",
    text(`Work modulo the prime p = 2^128 − 159. ${find}`),
    formula("y = a[0] + a[1]*x + ... + a[k-1]*x^(k-1)"),
    text(
      "Write each of these k coefficients as 16 bytes. The key is the highest one, a[k−1], not the constant. For k = 2 it is the slope.",
    ),
  ];
}

const DECODE: Step = [
  "Turn each code into bytes",
  text(
    'Leave out spaces, line ends and the first four characters, "SS1:". Each other character stands for its position, from 0 to 63, in this alphabet, which has no I, O, l or o:',
  ),
  formula(`alphabet = ${ALPHABET}`),
  text(
    "Of these N values, drop the last 10 × ceil(N / 63): they only serve to mend damage. Join the rest as 6 bits each, highest bit first, cut that into bytes, and drop any bits left over. The last 4 bytes are a checksum: the first 4 bytes of the SHA-256 of all bytes before them. Check them, and drop them.",
  ),
];

const DECRYPT: Step = [
  "Decrypt, and verify",
  text("With the key and the tag in hex, and the ciphertext in a file:"),
  formula("openssl enc -d -aes-128-ctr -K KEY -iv TAG -in ciphertext -out plain"),
  text(
    'Take the HMAC-SHA-256 whose key is a[0], a[1], … a[k−1] joined (16 × k bytes), and whose message is the ASCII text "secretshare-1", the header and all the plain bytes, with nothing between. Its first 16 bytes must equal the tag. If they do not, a share is wrong: do not trust the result.',
  ),
];

const PASSPHRASE: Step = [
  "Apply the passphrase",
  text(
    'The plain bytes are a salt (16 bytes), an inner tag (16) and an inner ciphertext. Take 48 bytes of scrypt (RFC 7914) of the passphrase (Unicode NFKC, UTF-8), with all 16 bytes as salt, block size 8, parallelism 1 and cost 2^c, where c is the first byte of the salt. That needs 2^c KiB of memory. Decrypt the inner ciphertext as above, with the last 16 of the 48 bytes as the key and the inner tag as the IV. The HMAC-SHA-256 of "secretshare-1-passphrase" and the result, joined, keyed with the first 32 bytes, must begin with the inner tag; if not, the passphrase is wrong. Go on with the result as the plain bytes.',
  ),
];

function finish({ kind }: Header): Step {
  if (kind !== "file") {
    const what = kind === "text" ? "the secret, as text in UTF-8" : "the secret, byte for byte";
    return [
      "Read the secret",
      text(
        `Drop all zero bytes from the end of the plain bytes, and then one byte 0x80. What is left is ${what}.`,
      ),
    ];
  }
  return [
    "Open the sealed file",
    text(
      'The plain bytes, exactly 32 with no padding, are an X25519 identity for the file format "age", version 1. Write them in Bech32 (BIP 173, not Bech32m) with the prefix "age-secret-key-", put that in capitals, and save it as key.txt. Then:',
    ),
    formula("age --decrypt -i key.txt -o opened FILE.age"),
  ];
}

function words({ groups }: Header): Block[] {
  const group = groups ? "the group's number minus 1 (4 bits)" : "4 zero bits";
  return [
    { type: "heading", text: "If you have only a holder's words" },
    text(
      `One whole code is enough, as the others add only their points. Each word stands for its position, from 0 to 1023, in the word list of SLIP-39; nothing else of SLIP-39 is used. The first 14, joined as 10 bits each, highest bit first, are y (128 bits), x itself (8 bits) and ${group}. The last 3 only serve to mend damage. A wrong word shows in step 4.`,
    ),
  ];
}

export function backBlocks(header: Header): Block[] {
  const steps = [
    DECODE,
    layout(header),
    solve(header),
    DECRYPT,
    ...(header.passphrase ? [PASSPHRASE] : []),
    finish(header),
  ];
  return [
    { type: "title", text: "If the program is gone" },
    text(
      "Show this side to a programmer. It tells how to get the secret back from undamaged codes, with big integers, openssl and public standards. Stay with them, and keep the computer offline.",
    ),
    ...steps.flatMap(([title, ...blocks], i): Block[] => [
      { type: "heading", text: `Step ${i + 1}. ${title}` },
      ...blocks,
    ]),
    ...words(header),
  ];
}

/** Whether the pocket reader can open a backup of this kind. */
export function opensInPocket({ kind, groups, passphrase }: Header): boolean {
  return kind === "text" && !groups && !passphrase;
}
