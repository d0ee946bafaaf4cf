// Blocks laid out on a PDF's page.
import { grayscale, type PDFFont, type PDFPage } from "@cantoo/pdf-lib";
import { Fault } from "../base/fault.js";
import { type Block, type Person, QRS_IN_ROW, SCALES, type Side, WORDS_IN_ROW } from "./blocks.js";
import { overfull } from "./details.js";
import { drawQr } from "./pdf-qr.js";

export type Face = "regular" | "bold" | "mono";

// As wide as A4 and as high as Letter, so that it prints whole on both.
export const PAGE = { width: 595, height: 792, margin: 38 };
/** The large one is the pocket reader's. Its modules are 0.71 mm wide: at 0.65, 7% of poor photos failed. */
const [QR_SIDE, LARGE_QR_SIDE] = [200, 372];
/** The programmer's steps take the first of these sizes at which the side fits, and are set closer. */
const ENGLISH = { scales: [0.9, 0.8, 0.74, 0.7, 0.66], leading: 1.17 };
/** A part of a sealed file, and the room for its number. Its modules are 0.66 mm wide: 5 pixels at 200 dpi. */
const [PART_SIDE, PART_LABEL] = [188, 26];
/** The room for a step's number, and the part of a row that a holder's name takes. */
const [STEP_INDENT, NAME_PART] = [27, 0.38];
const BOTTOM = PAGE.height - PAGE.margin;
const BLACK = grayscale(0);

interface Style {
  face: Face;
  size: number;
  before: number;
}

const STYLES = {
  kicker: { face: "regular", size: 9, before: 0 },
  title: { face: "bold", size: 21, before: 4 },
  subtitle: { face: "bold", size: 13, before: 2 },
  heading: { face: "bold", size: 12, before: 7 },
  text: { face: "regular", size: 10.5, before: 2 },
  small: { face: "regular", size: 9, before: 5 },
  value: { face: "bold", size: 10.5, before: 4 },
  note: { face: "regular", size: 10.5, before: 9 },
  formula: { face: "mono", size: 11, before: 3 },
} satisfies Record<string, Style>;

const advances = new WeakMap<PDFFont, Map<string, number>>();

/** Scripts that need shaping or run right to left. The font has some of their letters, but we would set them wrongly. */
const COMPLEX_SCRIPT = /[\u0590-\u109f\ufb1d-\ufdff\ufe70-\ufeff]/;

const repertoires = new WeakMap<PDFFont, Set<number>>();

export function canPrint(char: string, font: PDFFont): boolean {
  const known = repertoires.get(font) ?? new Set(font.getCharacterSet());
  repertoires.set(font, known);
  return known.has(char.codePointAt(0) ?? 0) && !COMPLEX_SCRIPT.test(char);
}

/** pdf-lib would print a box for a missing glyph, and say nothing. All text is measured before it is drawn. */
function advanceOf(char: string, font: PDFFont): number {
  if (canPrint(char, font)) return font.widthOfTextAtSize(char, 1);
  const point = (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  throw new Fault("CANNOT_PRINT", { fact: "sheet.noGlyph", char, point }, "sheet.noGlyph.hint");
}

/** At size 1. pdf-lib does not kern, so a text is as wide as its characters. */
function widthOf(text: string, font: PDFFont): number {
  const known = advances.get(font) ?? new Map<string, number>();
  advances.set(font, known);
  let width = 0;
  for (const char of text) {
    const advance = known.get(char) ?? advanceOf(char, font);
    known.set(char, advance);
    width += advance;
  }
  return width;
}

/** Lays blocks out in a column, from the top down. It draws nothing until the side is known to fit. */
class Column {
  constructor(
    private readonly fonts: Record<Face, PDFFont>,
    private readonly scale: number,
    private readonly left: number,
    private readonly width: number,
    public top: number,
    readonly strokes: ((page: PDFPage) => void)[] = [],
    private readonly leading = 1.3,
  ) {}

  private part(indent: number, width: number, scale = this.scale): Column {
    return new Column(this.fonts, scale, this.left + indent, width, this.top, this.strokes);
  }

  private wrap(text: string, font: PDFFont, size: number): string[] {
    const fits = (line: string): boolean => widthOf(line, font) * size <= this.width;
    // The marks of `isolated` only ever stand around text that is refused.
    return text
      .replace(/[\u2068\u2069]/g, "")
      .split("\n")
      .flatMap((paragraph) => {
        const lines = [""];
        for (const word of paragraph.split(" ")) {
          const last = lines.length - 1;
          if (lines[last] !== "" && fits(`${lines[last]} ${word}`)) lines[last] += ` ${word}`;
          else {
            if (lines[last] !== "") lines.push("");
            for (const char of fits(word) ? [word] : word) {
              if (!fits(lines[lines.length - 1] + char)) lines.push("");
              lines[lines.length - 1] += char;
            }
          }
        }
        return lines;
      });
  }

  private write(text: string, style: Style): void {
    const [font, size] = [this.fonts[style.face], style.size * this.scale];
    this.top += style.before * this.scale;
    for (const line of this.wrap(text, font, size)) {
      const y = PAGE.height - this.top - size;
      this.strokes.push((page) => {
        page.drawText(line, { x: this.left, y, font, size, color: BLACK });
      });
      this.top += size * this.leading;
    }
  }

  private box(indent: number, top: number, width: number, height: number): void {
    const place = { x: this.left + indent, y: PAGE.height - top - height, width, height };
    this.strokes.push((page) => {
      page.drawRectangle({ ...place, borderWidth: 0.6, borderColor: BLACK });
    });
  }

  private qr(code: string, beside: Block[] | undefined, large = false): void {
    const side = beside ? (large ? LARGE_QR_SIDE : QR_SIDE) : this.width;
    const [left, top] = [this.left + this.width - side, PAGE.height - this.top - 2];
    this.strokes.push((page) => {
      drawQr(page, code, left, top, side);
    });
    const rest = this.part(0, this.width - side);
    beside?.forEach((block) => {
      rest.add(block);
    });
    this.top = Math.max(rest.top, this.top + side + 2);
  }

  private qrs(codes: readonly { code: string; label: string }[]): void {
    const width = this.width / QRS_IN_ROW;
    for (let first = 0; first < codes.length; first += QRS_IN_ROW) {
      codes.slice(first, first + QRS_IN_ROW).forEach(({ code, label }, i) => {
        this.part(i * width, PART_LABEL).write(label, STYLES.heading);
        this.part(i * width + PART_LABEL, PART_SIDE).qr(code, undefined);
      });
      this.top += PART_SIDE;
    }
  }

  /** Writes cells side by side, and moves on below the tallest. */
  private row(cells: [text: string, width: number, style: Style][]): void {
    let [indent, bottom] = [0, this.top];
    for (const [text, width, style] of cells) {
      const cell = this.part(indent, width - 3);
      cell.write(text, style);
      [indent, bottom] = [indent + width, Math.max(bottom, cell.top)];
    }
    this.top = bottom;
  }

  /** The owner's text, or a line to write it on. */
  private value(text: string): void {
    if (text) this.write(text, STYLES.value);
    else this.box(0, (this.top += 19 * this.scale), this.width, 0);
  }

  private field(label: string, value: string): void {
    const wide = widthOf(label, this.fonts.regular) * STYLES.text.size * this.scale + 6;
    const indent = Math.min(wide, this.width * 0.6);
    const [left, right] = [this.part(0, indent - 3), this.part(indent, this.width - indent)];
    left.write(label, { ...STYLES.text, before: value ? STYLES.value.before : 7 });
    right.value(value);
    this.top = Math.max(left.top, right.top);
  }

  private heads({ name, contact }: Person): void {
    const style: Style = { ...STYLES.small, before: 1 };
    this.row([
      [name, this.width * NAME_PART, style],
      [contact, this.width * (1 - NAME_PART), style],
    ]);
  }

  private person({ name, contact }: Person): void {
    const indent = this.width * NAME_PART;
    const [left, right] = [this.part(0, indent - 10), this.part(indent, this.width - indent)];
    left.value(name);
    right.value(contact);
    this.top = Math.max(left.top, right.top);
  }

  private step(number: number, title: string, blocks: readonly Block[]): void {
    const [radius, size] = [9.5 * this.scale, 12 * this.scale];
    const [x, y] = [this.left + radius, PAGE.height - this.top - 15 * this.scale];
    const [digit, font] = [String(number), this.fonts.bold];
    this.strokes.push((page) => {
      page.drawCircle({ x, y, size: radius, borderWidth: 1.2, borderColor: BLACK });
      page.drawText(digit, {
        x: x - (widthOf(digit, font) * size) / 2,
        y: y - size * 0.36,
        font,
        size,
        color: BLACK,
      });
    });
    const inside = this.part(STEP_INDENT * this.scale, this.width - STEP_INDENT * this.scale);
    inside.write(title, STYLES.heading);
    for (const block of blocks) inside.add(block);
    this.top = inside.top;
  }

  private list(items: readonly string[], numbered = false): void {
    const [indent, before] = numbered ? [16, 6] : [11, STYLES.text.before];
    items.forEach((item, i) => {
      this.row([
        [numbered ? `${i + 1}.` : "•", indent, { ...(numbered ? STYLES.value : STYLES.text), before }],
        [item, this.width - indent, { ...STYLES.text, before }],
      ]);
    });
  }

  /** They end their side, and give way before the type above them does. */
  private english(blocks: readonly Block[]): void {
    const set = (scale: number, strokes: Column["strokes"]): number => {
      const column = new Column(this.fonts, scale, this.left, this.width, this.top, strokes, ENGLISH.leading);
      for (const block of blocks) column.add(block);
      return column.top;
    };
    const fitting = ENGLISH.scales.find((scale) => set(scale, []) <= BOTTOM);
    this.top = fitting ? set(fitting, this.strokes) : Infinity;
  }

  private years(years: readonly string[]): void {
    const width = this.width / years.length;
    this.row(years.map((year) => [year, width, { face: "regular", size: 7.5, before: 4 }]));
    years.forEach((_, i) => {
      this.box(i * width + 4, this.top + 1, 11 * this.scale, 11 * this.scale);
    });
    this.top += 13 * this.scale;
  }

  add(block: Block): void {
    switch (block.type) {
      case "field":
        this.field(block.label, block.value);
        break;
      case "step":
        this.step(block.number, block.title, block.blocks);
        break;
      case "people":
        this.heads(block.heads);
        for (const row of block.rows) this.person(row);
        break;
      case "checklist":
        this.heads(block.heads);
        for (const row of block.rows) {
          this.write(row.share, STYLES.small);
          this.person(row);
          this.years(block.years);
        }
        break;
      case "rule":
        this.box(0, (this.top += 9 * this.scale), this.width, 0.6);
        break;
      case "list":
        this.list(block.items, block.numbered);
        break;
      case "english":
        this.english(block.blocks);
        break;
      case "code":
        for (const line of block.lines)
          this.write(line, { face: "mono", size: block.small ? 10.5 : 15.5, before: 1 });
        break;
      case "words":
        for (let first = 0; first < block.words.length; first += WORDS_IN_ROW) {
          const words = block.words.slice(first, first + WORDS_IN_ROW);
          const style: Style = { face: "mono", size: 10.5, before: 3 };
          this.row(words.map((word, i) => [`${first + i + 1}. ${word}`, this.width / WORDS_IN_ROW, style]));
        }
        break;
      case "qr":
        this.qr(block.code, block.beside, block.large);
        break;
      case "qrs":
        this.qrs(block.codes);
        break;
      case "note": {
        const inside = this.part(8, this.width - 16);
        inside.write(block.text, STYLES.note);
        this.box(0, this.top + 5 * this.scale, this.width, inside.top - this.top);
        this.top = inside.top + 5;
        break;
      }
      default:
        this.write(block.text, STYLES[block.type]);
    }
  }
}

export function fit(side: Side, fonts: Record<Face, PDFFont>): Column {
  for (const scale of SCALES) {
    const column = new Column(fonts, scale, PAGE.margin, PAGE.width - 2 * PAGE.margin, PAGE.margin);
    for (const block of side.blocks) column.add(block);
    if (column.top <= BOTTOM) return column;
  }
  throw overfull();
}
