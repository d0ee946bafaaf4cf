// The text and the pictures of RTF documents. Whatever stands between or after them is kept as it is.
import { hexToBytes } from "@noble/hashes/utils.js";
import { type Budget, tooDeep } from "../budget.js";
import type { Member } from "../kind.js";
import { decodeEscaped } from "../text/decode.js";

/** Word nests its groups about a dozen deep. */
const MOST_GROUPS = 1000;
/** What a control word costs of the limit on markup: it takes as long to read as this many characters. */
const TOKEN_COST = 8;

/** Groups that hold nothing which a reader sees. */
const UNSEEN = /^(?:fonttbl|colortbl|stylesheet|info|listtable|listoverridetable|revtbl|nonshppict|objdata)$/;
/** Groups marked as optional that do. */
const SEEN = /^(?:shppict|shpinst|annotation|nesttableprops)$/;

const CHARACTERS = new Map(
  Object.entries({
    ...{ par: "\n", line: "\n", row: "\n", page: "\n", sect: "\n", "\n": "\n", "\r": "\n" },
    ...{ tab: "\t", cell: "\t", nestcell: "\t", "~": " ", emspace: " ", enspace: " " },
    ...{ _: "-", endash: "-", emdash: "-", "\\": "\\", "{": "{", "}": "}" },
    ...{ lquote: "'", rquote: "'", ldblquote: '"', rdblquote: '"' },
  }),
);

interface Group {
  unseen: boolean;
  /** Struck out, with changes tracked. */
  deleted: boolean;
  inTable: boolean;
  /** How many characters follow each Unicode one, for readers that do not know it. */
  fallback: number;
  /** The hex digits of the picture that it is. */
  picture?: string[] | undefined;
}

/** Only PNG and JPEG are of use, and they are known by their first bytes. */
function pictureOf(digits: readonly string[]): Member[] {
  const hex = digits.join("").replace(/[^0-9a-f]/gi, "");
  if (!/^(?:89504e47|ffd8)/i.test(hex)) return [];
  return [{ name: "", bytes: hexToBytes(hex.slice(0, hex.length & ~1)) }];
}

export function rtfParts(source: string, budget: Budget): Member[] {
  const token = /\\([a-z]{1,32})(-?\d{1,10})? ?|\\'([0-9a-f]{2})|\\([^])|[{}]|[^\\{}]+/giy;
  const pictures: Member[] = [];
  const outer: Group[] = [];
  let group: Group = { unseen: false, deleted: false, inTable: false, fallback: 1 };
  let [text, skip, optional] = ["", 0, false];

  const write = (chars: string): void => {
    if (!group.unseen && !group.deleted) text += chars.slice(skip);
    skip = Math.max(0, skip - chars.length);
  };
  const control = (word: string, number: number): void => {
    if (optional ? !SEEN.test(word) : UNSEEN.test(word)) group.unseen = true;
    optional = word === "*";
    if (word === "pict" && !group.unseen) group.picture = [];
    else if (word === "uc") group.fallback = number;
    else if (word === "deleted") group.deleted = number !== 0;
    else if (word === "plain") group.deleted = false;
    else if (word === "intbl" || word === "pard") group.inTable = word === "intbl";
    else if (word === "bin") token.lastIndex += Math.max(0, number);
    else if (word === "par" && group.inTable) write(" ");
    else if (word !== "u") write(CHARACTERS.get(word) ?? "");
    else {
      skip = 0;
      write(String.fromCharCode(number));
      skip = Math.max(0, group.fallback);
    }
  };

  for (let match; (match = token.exec(source));) {
    budget.addMarkup(TOKEN_COST);
    const [whole] = match;
    const [word, number, hex, symbol] = [match.at(1), match.at(2), match.at(3), match.at(4)];
    if (outer.length === 0 && !source.startsWith("{\\rtf", match.index)) text += whole;
    else if (whole === "{") {
      if (outer.push(group) > MOST_GROUPS) throw tooDeep();
      [group, skip] = [{ ...group, picture: undefined }, 0];
    } else if (whole === "}") {
      const found = pictureOf(group.picture ?? []);
      budget.addFiles(found.length);
      pictures.push(...found);
      [group, skip] = [outer.pop() ?? group, 0];
      if (outer.length === 0) text += "\n";
    } else if (hex) write(decodeEscaped(Uint8Array.of(parseInt(hex, 16))));
    else if (word ?? symbol) control(word ?? symbol ?? "", Number(number ?? 1));
    else if (group.picture) group.picture.push(whole);
    else write(whole.replace(/[\r\n]/g, ""));
  }
  return [{ name: "", text }, ...pictures];
}
