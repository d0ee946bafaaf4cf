// A sealed file as pages of QR codes.
import { fileId, layoutOf, shortId, toParts } from "../files/parts.js";
import type { Language } from "../language/say.js";
import { backupId } from "../scheme/share.js";
import type { Block, Printable, Side } from "./blocks.js";
import { writer } from "./front.js";
import { dealtOn, type Sheet } from "./sheet.js";

/** What stands on every page, since any one may be lost. test/paper runs these very lines. */
function forProgrammers(id: string, size: number, needed: number): Block[] {
  const text = `For a programmer: each code is SEALED1:id:size:number:base32:checksum. Codes 1 to ${needed} are the file, in the format "age"; the rest are Reed-Solomon parity, needed only if one is lost. Save the text of all codes as codes.txt, one a line. The back of a share's sheet tells how to get key.txt. The SHA-256 of file.age begins with ${id.toLowerCase()}.`;
  const lines = [
    `grep ^SEALED1:${id} codes.txt | sort -u | head -n ${needed} | cut -d: -f5 > data.txt`,
    `base32 -d < data.txt | head -c ${size} > file.age`,
    "age --decrypt -i key.txt -o opened file.age",
  ];
  return [{ type: "text", text }, ...lines.map((line): Block => ({ type: "formula", text: line }))];
}

/** `sheet`: any one of the backup whose shares open it. It gives the id, the date and the name, and no more. */
export function sealedPages(sealed: Uint8Array, sheet: Sheet, language: Language): Printable {
  const { block, field } = writer(language);
  const parts = toParts(sealed).map((code, i) => ({ code, label: String(i + 1) }));
  const [id, backup] = [fileId(sealed), backupId(dealtOn(sheet.code).envelope)];
  const { needed, perPage, pages } = layoutOf(sealed.length);
  const sides = Array.from({ length: pages }, (_, i): Side => {
    const blocks: Block[] = [
      block("kicker", { fact: "sheet.kicker", id: backup, date: language.date(sheet.date) }),
      block("subtitle", { fact: "paper.title", id: shortId(id), page: i + 1, pages }),
      field("sheet.sealedName", sheet.sealedName),
      block("text", ["paper.about", "paper.howTo"]),
      { type: "qrs", codes: parts.slice(i * perPage, (i + 1) * perPage) },
      { type: "english", blocks: forProgrammers(id, sealed.length, needed) },
    ];
    return { blocks };
  });
  const { tag, direction } = language;
  return {
    fileName: "sealed-file",
    title: language.say("record.sealed"),
    language: { tag, direction },
    sides,
  };
}

/** The codes that must read back from a side. */
export function partsOn({ blocks }: Side): string[] {
  return blocks.flatMap((block) => (block.type === "qrs" ? block.codes.map(({ code }) => code) : []));
}
