// A SLIP-39 share on paper.
import type { Slip39Backup } from "../backup/slip39.js";
import { shareName } from "../backup/wording.js";
import type { Block, Printable } from "../paper/blocks.js";

/** Always two sides, so that two-sided printing never puts two holders on one piece of paper. */
export function slip39Sheets({ id, shares }: Slip39Backup, rule: string, date: string): Printable[] {
  const kicker: Block = { type: "kicker", text: `SLIP-39 · backup ${id} · ${date}` };
  return shares.map((share, i) => {
    const title = shareName(share);
    const front: Block[] = [
      kicker,
      { type: "title", text: title },
      { type: "text", text: `This sheet is one share of a wallet's secret. ${rule}` },
      { type: "heading", text: "The words" },
      { type: "words", words: share.mnemonic.split(" ") },
    ];
    const advice = [
      "Keep this sheet dry and private, and apart from the other shares.",
      "Never post a photo of it, or type it into a website.",
      "If the owner chose a passphrase, it takes that too. It is on no sheet.",
      'When the time comes, enter the words in a wallet that takes SLIP-39 shares. Or open the file secretshare.html, and choose "Recover a secret".',
    ];
    const back: Block[] = [kicker, { type: "heading", text: "What to do" }, { type: "list", items: advice }];
    return { fileName: `slip39-share-${i + 1}.pdf`, title, sides: [{ blocks: front }, { blocks: back }] };
  });
}
