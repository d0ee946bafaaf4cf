// A holder's sheet in words. The front is for someone who grieves: what this is, three steps, and then the share.
import { ruleFact } from "../backup/rules.js";
import type { Fact, Facts } from "../base/fact.js";
import type { Detailed } from "../base/facts.generated.js";
import { isolated } from "../base/text.js";
import type { Language } from "../language/say.js";
import { backupId, type Share as Dealt } from "../scheme/share.js";
import { codeGroups } from "../spelling/code.js";
import { pointToWords } from "../spelling/words.js";
import { backBlocks, opensInPocket } from "./back.js";
import type { Block, Person, Printable, Side } from "./blocks.js";
import { linesOf, paginate, rowLines } from "./lines.js";
import { dealtOn, shareFileName, type Sheet } from "./sheet.js";

/** A longer code, and its QR code, each get a side of their own. */
const FRONT_CODE = 280;
/** So they do where the owner's texts take more lines than this, which would make the type too small. */
const FRONT_LINES = 20;
/** Holders past these lines are left to the owner's record. */
const PEOPLE_LINES = 24;
/** Lines to write other holders on. */
const BLANK_ROWS = 4;
/** A longer code is set in smaller type, with more groups to a line. */
const LARGE_CODE = 1200;

/** Blocks from facts. */
export function writer({ say }: Language): {
  block: (type: "kicker" | "title" | "subtitle" | "heading" | "text" | "small", facts: Facts) => Block;
  field: (label: Fact, value?: string) => Block;
  list: (...items: Fact[]) => Block;
  heads: Person;
} {
  return {
    block: (type, facts) => ({ type, text: say(facts) }),
    field: (label, value = "") => ({ type: "field", label: say(label), value }),
    list: (...items) => ({ type: "list", items: items.map(say) }),
    heads: { name: say("sheet.name"), contact: say("sheet.contact") },
  };
}

function shareName({ envelope: { header }, point }: Dealt): Detailed {
  const group = header.groups?.[point.group];
  const place = { index: point.x, shares: (group ?? header).shares };
  if (point.x > place.shares)
    return group
      ? { fact: "name.groupShare", ...place, group: group.name }
      : { fact: "name.share", ...place };
  return group
    ? { fact: "name.groupShareOf", ...place, group: group.name }
    : { fact: "name.shareOf", ...place };
}

function explanation({ envelope: { header }, point }: Dealt): Fact[] {
  const added = point.x > (header.groups?.[point.group] ?? header).shares;
  return [
    header.kind === "file" ? "sheet.isFileKey" : "sheet.isSecret",
    ruleFact(header, header.kind),
    ...(added ? (["sheet.added"] as const) : []),
  ];
}

function otherHolders({ others }: Sheet, { envelope: { header } }: Dealt, { say }: Language): Person[] {
  const named = others.map(({ name, contact, group }) => ({
    name:
      group === undefined
        ? name
        : say({ fact: "sheet.inGroup", name: isolated(name), group: isolated(group) }),
    contact,
  }));
  const made = header.groups?.reduce((sum, { shares }) => sum + shares, 0) ?? header.shares;
  const blank = Math.max(0, Math.min(made - 1, BLANK_ROWS) - named.length);
  return [...named, ...Array.from({ length: blank }, () => ({ name: "", contact: "" }))];
}

function steps(sheet: Sheet, { envelope: { header } }: Dealt, people: Person[], language: Language): Block[] {
  const { block, field, heads } = writer(language);
  const [rows] = paginate(people, rowLines, PEOPLE_LINES);
  const unlisted = people.length - rows.length;
  const step = (number: 1 | 2 | 3, ...blocks: (Block | false)[]): Block => ({
    type: "step",
    number,
    title: language.say(`sheet.step${number}`),
    blocks: blocks.filter((one) => one !== false),
  });
  return [
    step(
      1,
      { type: "people", heads, rows },
      unlisted > 0 && block("text", { fact: "sheet.moreHolders", count: unlisted }),
    ),
    step(
      2,
      block("text", ["sheet.program", opensInPocket(header) ? "sheet.pocket" : "sheet.noPocket"]),
      field("sheet.address", sheet.address),
    ),
    step(
      3,
      block("text", header.kind === "file" ? "sheet.showItAndFile" : "sheet.showIt"),
      header.kind === "file" && field("sheet.sealedName", sheet.sealedName),
      sheet.sealedInKits === true && block("text", "copy.inKits"),
      header.passphrase && field("sheet.passphraseAt", sheet.passphraseAt),
    ),
  ];
}

function codeBlocks(code: string, language: Language): Block[] {
  const { block } = writer(language);
  const small = code.length > LARGE_CODE;
  const perLine = small ? 15 : 10;
  const groups = codeGroups(code);
  const lines = Array.from({ length: Math.ceil(groups.length / perLine) }, (_, i) =>
    groups.slice(i * perLine, (i + 1) * perLine).join(" "),
  );
  return [block("small", "sheet.code"), { type: "code", lines, small }];
}

export function holderSheet(sheet: Sheet, language: Language): Printable {
  const { code, owner, holder, label, note } = sheet;
  const { block, field, list } = writer(language);
  const dealt = dealtOn(code);
  const { header } = dealt.envelope;
  const [id, date, share] = [backupId(dealt.envelope), language.date(sheet.date), shareName(dealt)];
  const title = language.say(holder ? { fact: "sheet.for", share, holder: isolated(holder) } : share);
  const people = otherHolders(sheet, dealt, language);
  const texts = [owner, holder, label, note, sheet.address, sheet.passphraseAt, sheet.sealedName];
  const lines = [...[...texts, language.say(ruleFact(header))].map(linesOf), ...people.map(rowLines)];
  const onFront = code.length <= FRONT_CODE && lines.reduce((sum, count) => sum + count) <= FRONT_LINES;

  const aboutQr = block("text", "sheet.qr");
  const keeping = [
    block("heading", "sheet.until"),
    list("sheet.keepDry", "sheet.neverPost", "sheet.neverType", "sheet.ifLost"),
  ];
  const front: Block[] = [
    block("kicker", { fact: "sheet.kicker", id, date }),
    block("title", owner ? { fact: "sheet.titleOf", owner: isolated(owner) } : "sheet.title"),
    ...(label ? [{ type: "subtitle" as const, text: label }] : []),
    ...(owner ? [] : [field("sheet.owner")]),
    block("text", explanation(dealt)),
    ...(note ? [{ type: "note" as const, text: note }] : []),
    ...steps(sheet, dealt, people, language),
    { type: "rule" },
    ...(onFront
      ? [
          {
            type: "qr" as const,
            code,
            beside: [{ type: "heading" as const, text: title }, aboutQr, ...keeping],
          },
          ...codeBlocks(code, language),
        ]
      : [{ type: "heading" as const, text: title }, block("text", "sheet.elsewhere"), ...keeping]),
    block("small", "sheet.words"),
    { type: "words", words: pointToWords(dealt.point) },
  ];
  const page = (number: number, ...blocks: Block[]): Block[] => [
    block("kicker", { fact: "sheet.pageKicker", id, date, index: dealt.point.x, number }),
    ...blocks,
  ];
  const sides: Side[] = [{ blocks: front }, { blocks: page(2, ...backBlocks(header, onFront, language)) }];
  // Always two more, so that two-sided printing never puts two holders on one piece of paper.
  if (!onFront)
    sides.push(
      { blocks: page(3, aboutQr, { type: "qr", code }) },
      { blocks: page(4, ...codeBlocks(code, language)) },
    );
  const { tag, direction } = language;
  return { fileName: shareFileName(code), title, language: { tag, direction }, sides, code };
}
