// Printables as HTML.
import { type Block, type Printable, SCALES } from "../paper/blocks.js";
import { overfull } from "../paper/details.js";
import { qrModules, qrPath } from "../paper/qr.js";
import { fill, make, part } from "./dom.js";

/** 264 mm, in CSS pixels. See print.css. */
const SIDE_HEIGHT = (264 / 25.4) * 96;

function svg(tag: string, attributes: Record<string, string>, ...children: Element[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function render(block: Block): Element {
  switch (block.type) {
    case "list":
      return make("ul", {}, ...block.items.map((item) => make("li", {}, item)));
    case "code":
      return make("p", { class: block.small ? "lines small" : "lines" }, block.lines.join("\n"));
    case "words":
      return make(
        "p",
        { class: "numbered" },
        ...block.words.map((word, i) => make("span", {}, `${i + 1}. ${word}`)),
      );
    case "qr": {
      const modules = qrModules(block.code);
      const picture = svg(
        "svg",
        { viewBox: `0 0 ${modules.length} ${modules.length}` },
        svg("path", { d: qrPath(modules) }),
      );
      return block.beside
        ? make("div", { class: "beside" }, make("div", {}, ...block.beside.map(render)), picture)
        : picture;
    }
    case "checklist": {
      const head = make(
        "tr",
        {},
        ...["Share", "Holder", ...block.years].map((title) => make("th", {}, title)),
      );
      const rows = block.rows.map(({ share, holder }) =>
        make(
          "tr",
          {},
          make("td", {}, share),
          make("td", {}, holder),
          ...block.years.map(() => make("td", {}, make("span", { class: "box" }))),
        ),
      );
      return make("table", {}, head, ...rows);
    }
    default:
      return make("p", { class: block.type }, block.text);
  }
}

/** Makes these what the browser prints. With none, it prints a note that says so. */
export function setPrintables(printables: readonly Printable[]): void {
  const sides = printables
    .flatMap((printable) => printable.sides)
    .map(({ blocks, dense }) => make("div", { class: dense ? "side dense" : "side" }, ...blocks.map(render)));
  fill(part("print"), ...sides);
  document.body.classList.toggle("printing", sides.length > 0);
  let tall = sides;
  for (const scale of SCALES) {
    for (const side of tall) side.style.setProperty("--scale", String(scale));
    tall = tall.filter((side) => side.offsetHeight > SIDE_HEIGHT);
  }
  if (tall.length === 0) return;
  setPrintables([]);
  throw overfull();
}

export function hasPrintables(): boolean {
  return part("print").hasChildNodes();
}
