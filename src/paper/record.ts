// The owner's record: who holds which share, and the yearly check. It holds no share.
import { ruleFact } from "../backup/rules.js";
import type { Share } from "../backup/split.js";
import { isolated } from "../base/text.js";
import { nameOf } from "../base/verdict.js";
import type { Language } from "../language/say.js";
import { backupId } from "../scheme/share.js";
import type { Block, Person, Printable, Side } from "./blocks.js";
import { cleanDetails, type Details } from "./details.js";
import { writer } from "./front.js";
import { paginate, rowLines } from "./lines.js";
import { dealtOn } from "./sheet.js";

const YEARS = 20;
/** The lines of the checklist that fit a side of its own, and the front of the record. */
const [SIDE_LINES, FRONT_LINES] = [56, 24];
/** Those of a holder's row beside their name: the share, the years and the boxes. */
const ROW_LINES = 3;

export function ownerRecord(
  shares: readonly Share[],
  given: Details,
  day: string,
  language: Language,
): Printable {
  const { holders, owner, label, recipient, ...details } = cleanDetails(given, shares.length);
  const { block, field, list, heads } = writer(language);
  const { envelope } = dealtOn(shares[0].code);
  const { header } = envelope;
  const kicker = block("kicker", { fact: "sheet.kicker", id: backupId(envelope), date: language.date(day) });
  const title = language.say(owner ? { fact: "record.titleOf", owner: isolated(owner) } : "record.title");

  const years = Array.from({ length: YEARS }, (_, i) => String(Number(day.slice(0, 4)) + 1 + i));
  const rows = shares.map((share, i) => {
    const { name = "", contact = "" } = holders?.[i] ?? {};
    return { share: language.say(nameOf(share)), name, contact };
  });
  const checklist = (some: typeof rows): Block[] => [
    block("heading", "record.who"),
    { type: "checklist", heads, years, rows: some },
  ];
  const lines = (row: Person): number => ROW_LINES + rowLines(row);
  const onFront = paginate(rows, lines, FRONT_LINES).length === 1;

  const sealed: Block[] = [
    block("heading", "record.sealed"),
    field("sheet.sealedName", details.sealedName),
    field("record.copiesAt"),
    block("text", "record.recipient"),
    { type: "formula", text: recipient ?? "" },
  ];
  const front: Block[] = [
    kicker,
    { type: "title", text: title },
    ...(label ? [{ type: "subtitle" as const, text: label }] : []),
    block("text", ["record.about", ruleFact(header, header.kind)]),
    block("text", "record.heirs"),
    field("record.programAt", details.address),
    ...(header.passphrase
      ? [field("sheet.passphraseAt", details.passphraseAt), block("text", "passphrase.forgotten")]
      : []),
    ...(recipient ? sealed : []),
    ...(onFront ? checklist(rows) : []),
    block("heading", "record.yearly"),
    list("record.ask", "record.stained", "record.lost", "record.changed"),
  ];
  const sides: Side[] = [{ blocks: front }];
  for (const some of onFront ? [] : paginate(rows, lines, SIDE_LINES))
    sides.push({ blocks: [kicker, ...checklist(some)] });
  const { tag, direction } = language;
  return { fileName: "owner", title, language: { tag, direction }, sides };
}
