// Documents of Word, Excel, PowerPoint and LibreOffice: their text, with tables as rows of cells between tabs, and the
// pictures and files that lie in them.
import { Fault } from "../../base/fault.js";
import type { Budget } from "../budget.js";
import type { Member } from "../kind.js";
import { decodeShareText } from "../text/decode.js";
import { attribute, tokens } from "./xml.js";
import { type Entry, zipMembers } from "./zip-entries.js";

const IS_OFFICE = /^(?:\[Content_Types\]\.xml|META-INF\/manifest\.xml)$/;
const TEXT =
  /^(?:content|styles|word\/(?:document|header|footer|footnotes|endnotes|comments)\d*|xl\/comments\d*|(?:xl\/drawings|ppt\/slides|ppt\/notesSlides)\/\w+)\.xml$/;
const SHEET = /^xl\/worksheets\/[^/]+\.xml$/;
const EMBEDDED = /^(?:Pictures|\w+\/(?:media|embeddings))\//;

/** Struck-out text, the workings of fields, the layout of drawings, and hints at pronunciation. */
const UNSEEN = /^(?:del|moveFrom|tracked-changes|instrText|pPr|posOffset|align|binary-data|rPh)$/;
const CHARACTERS = new Map(Object.entries({ s: " ", tab: " ", noBreakHyphen: "-" }));
/** LibreOffice writes equal neighbours once, with their number. A million empty rows are usual, and mean no more than these. */
const MOST_REPEATS = 256;
/** Further right than this, a cell follows the last one closely. */
const MOST_COLUMNS = 1024;

function documentText(xml: string, budget: Budget): string {
  /** The document, and each row and cell that is open. */
  const open = [{ text: "", repeats: 1 }];
  let unseen = 0;
  for (const token of tokens(xml)) {
    const { name, opens, closes } = token;
    if (UNSEEN.test(name)) unseen = Math.max(0, unseen + Number(opens) - Number(closes));
    if (unseen > 0) continue;
    const [isRow, isCell] = [/^(?:tr|table-row)$/.test(name), /^(?:tc|(?:covered-)?table-cell)$/.test(name)];
    if ((isRow || isCell) && opens) {
      const repeats = Number(attribute(token, isRow ? "number-rows-repeated" : "number-columns-repeated"));
      open.push({ text: "", repeats: repeats > 1 ? Math.min(repeats, MOST_REPEATS) : 1 });
    }
    let more = name === "" ? token.text : opens ? (CHARACTERS.get(name) ?? "") : "";
    if (closes && /^(?:p|h|br|cr|line-break|comment)$/.test(name)) more = open.length > 1 ? " " : "\n";
    if (closes && /^(?:tbl|table)$/.test(name)) more = "\n";
    const ended = (isRow || isCell) && closes && open.length > 1 ? open.pop() : undefined;
    if (ended) {
      budget.addText((ended.text.length + 1) * ended.repeats);
      more = (isRow ? `${ended.text.trimEnd()}\n` : `${ended.text.replace(/\s+/g, " ")}\t`).repeat(
        ended.repeats,
      );
    }
    open[open.length - 1].text += more;
  }
  return open.map(({ text }) => text).join("\n");
}

/** Excel spells control characters so. */
const unspelt = (text: string): string =>
  text.replace(/_x([0-9A-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let [text, inText, unseen] = ["", false, false];
  for (const { name, opens, closes, text: more } of tokens(xml)) {
    if (name === "t") inText = !closes;
    else if (name === "rPh") unseen = !closes;
    else if (name === "" && inText && !unseen) text += more;
    else if (name === "si" && opens) text = "";
    if (name === "si" && closes) strings.push(text);
  }
  return strings;
}

/** "AB12" is in column 27, counted from 0. */
function columnOf(reference = ""): number {
  return (
    Array.from(/^[A-Z]{0,3}/.exec(reference)?.[0] ?? "").reduce(
      (n, letter) => n * 26 + letter.charCodeAt(0) - 64,
      0,
    ) - 1
  );
}

function sheetText(xml: string, strings: readonly string[], budget: Budget): string {
  let [text, column, within] = ["", 0, ""];
  let cell = { type: "", value: "", formula: "" };
  const write = (more: string): void => {
    budget.addText(more.length);
    text += more;
  };
  for (const token of tokens(xml)) {
    const { name, opens, closes } = token;
    if (name !== "") within = closes ? "" : name;
    else if (within === "f") cell.formula += token.text;
    else if (within === "v" || within === "t") cell.value += token.text;
    if (name === "c" && opens) {
      cell = { type: attribute(token, "t") ?? "", value: "", formula: "" };
      const gap = Math.max(0, Math.min(columnOf(attribute(token, "r")), MOST_COLUMNS) - column);
      write("\t".repeat(gap));
      column += gap + 1;
    }
    if (name === "c" && closes) {
      const { type, value, formula } = cell;
      // A group that begins with "=" was taken for a formula, and is still there behind "#NAME?".
      const shown =
        type === "s" ? (strings.at(Number(value)) ?? "") : type === "e" && formula ? `=${formula}` : value;
      write(`${unspelt(shown).replace(/\s+/g, " ")}\t`);
    }
    if (name === "row" && closes) [text, column] = [`${text}\n`, 0];
  }
  return text;
}

/** Undefined where the archive is no office document. */
export function officeMembers(entries: readonly Entry[], budget: Budget): Member[] | undefined {
  const named = (pattern: RegExp): Entry[] => entries.filter(({ name }) => pattern.test(name));
  const xmlOf = (entry: Entry): string => {
    budget.addMarkup(entry.size);
    return decodeShareText(entry.read());
  };
  const marks = named(IS_OFFICE).map(xmlOf);
  if (marks.some((xml) => xml.includes(":encryption-data")))
    throw new Fault("BAD_INPUT", "file.lockedZip", "file.asText.hint");
  if (marks.length === 0 || named(TEXT).length + named(SHEET).length === 0) return undefined;
  const strings = named(/^xl\/sharedStrings\.xml$/).flatMap((entry) => sharedStrings(xmlOf(entry)));
  return [
    ...named(TEXT).map((entry) => ({ name: "", text: documentText(xmlOf(entry), budget) })),
    ...named(SHEET).map((entry) => ({ name: "", text: sheetText(xmlOf(entry), strings, budget) })),
    ...zipMembers(named(EMBEDDED), budget),
  ];
}
