// The back of a sheet: the pocket reader where it serves, and for a programmer, the format of an undamaged share of
// this kind. test/second-reader is written from those steps.
import type { Fact } from "../base/fact.js";
import type { Plain } from "../base/facts.generated.js";
import { ENGLISH, type Language } from "../language/say.js";
import { POCKET_READER } from "../pocket/address.generated.js";
import type { Header } from "../scheme/share.js";
import { ALPHABET } from "../spelling/alphabet.js";
import type { Block } from "./blocks.js";

const text = (...facts: Fact[]): Block => ({ type: "text", text: ENGLISH.say(facts) });
const heading = (fact: Fact): Block => ({ type: "heading", text: ENGLISH.say(fact) });
const formula = (words: string): Block => ({ type: "formula", text: words });

type Step = [title: Plain, ...blocks: Block[]];

function steps({ kind, groups, passphrase }: Header): Step[] {
  const rule = groups ? "groups" : "plain";
  const unlock: Step = ["english.passphrase", text("english.passphrase.how")];
  return [
    [
      "english.decode",
      text("english.decode.alphabet"),
      formula(`alphabet = ${ALPHABET}`),
      text("english.decode.bytes"),
    ],
    [
      "english.layout",
      formula(`header, ${groups ? "place" : "x"} (1 byte), y (16), tag (16), ciphertext (the rest)`),
      text("english.layout.first", `english.layout.${rule}`, "english.layout.common"),
    ],
    [
      "english.solve",
      text("english.solve.prime", `english.solve.${rule}`),
      formula("y = a[0] + a[1]*x + ... + a[k-1]*x^(k-1)"),
      text("english.solve.key"),
    ],
    [
      "english.decrypt",
      text("english.decrypt.run"),
      formula("openssl enc -d -aes-128-ctr -K KEY -iv TAG -in ciphertext -out plain"),
      text("english.decrypt.verify"),
    ],
    ...(passphrase ? [unlock] : []),
    kind === "file"
      ? ["english.sealed", text("english.sealed.how"), formula("age --decrypt -i key.txt -o opened FILE.age")]
      : ["english.read", text({ fact: "english.read.how", kind })],
  ];
}

function forProgrammer(header: Header): Block {
  const blocks = [
    ...steps(header).flatMap(([title, ...rest], i) => [
      heading({ fact: "english.step", number: i + 1, title: ENGLISH.say(title) }),
      ...rest,
    ]),
    heading("english.words"),
    text({ fact: "english.words.how", grouped: header.groups !== undefined }),
  ];
  return { type: "english", blocks };
}

/** Whether the pocket reader can open a backup of this kind. */
export function opensInPocket({ kind, groups, passphrase }: Header): boolean {
  return kind === "text" && !groups && !passphrase;
}

/** `front`: whether the share's QR code is there, and not on a page of its own. */
export function backBlocks(header: Header, front: boolean, { say }: Language): Block[] {
  const title = { type: "title", text: say("back.title") } as const;
  if (!opensInPocket(header))
    return [title, { type: "text", text: say("back.programmer") }, { type: "rule" }, forProgrammer(header)];
  const items: Fact[] = ["back.copy", "back.open", { fact: "back.paste", front }, "back.add"];
  return [
    { ...title, type: "subtitle" },
    { type: "small", text: say("back.pocket") },
    {
      type: "qr",
      code: POCKET_READER,
      large: true,
      beside: [{ type: "list", items: items.map(say), numbered: true }],
    },
    { type: "small", text: say("back.otherwise") },
    forProgrammer(header),
  ];
}
