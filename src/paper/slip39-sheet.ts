// A SLIP-39 share on paper.
import type { Slip39Backup } from "../backup/slip39.js";
import type { Fact } from "../base/fact.js";
import { nameOf } from "../base/verdict.js";
import type { Language } from "../language/say.js";
import type { Block, Printable } from "./blocks.js";
import { writer } from "./front.js";

/** Always two sides, so that two-sided printing never puts two holders on one piece of paper. */
export function slip39Sheets(
  { id, shares }: Slip39Backup,
  rule: Fact,
  day: string,
  language: Language,
): Printable[] {
  const { block, list } = writer(language);
  const kicker = block("kicker", { fact: "wallet.kicker", id, date: language.date(day) });
  const back = [
    kicker,
    block("heading", "wallet.whatToDo"),
    list("sheet.keepDry", "sheet.neverPost", "sheet.neverType", "wallet.passphrase", "wallet.when"),
  ];
  const { tag, direction } = language;
  return shares.map((share, i) => {
    const title = language.say(nameOf(share));
    const front: Block[] = [
      kicker,
      { type: "title", text: title },
      block("text", ["wallet.about", rule]),
      block("heading", "wallet.words"),
      { type: "words", words: share.mnemonic.split(" ") },
    ];
    const sides = [{ blocks: front }, { blocks: back }];
    return { fileName: `slip39-share-${i + 1}`, title, language: { tag, direction }, sides };
  });
}
