// Printables as HTML. page/sheet.css has their style.
import type { Block, Person, Printable } from "./blocks.js";
import { type Markup, tag } from "./markup.js";
import { qrModules, qrPath } from "./qr.js";

/** Codes and words keep their direction in any language, and are never given to a translator. */
const AS_IS = { dir: "ltr", translate: "no" };

/** The owner's text runs in its own direction. */
function written(value: string): Markup {
  return tag("span", { class: value ? "value" : "value blank" }, tag("bdi", {}, value));
}

function personRow({ name, contact }: Person): Markup {
  return tag("p", { class: "person" }, written(name), " ", written(contact));
}

function headRow({ name, contact }: Person): Markup {
  return tag("p", { class: "person heads" }, tag("span", {}, name), " ", tag("span", {}, contact));
}

function qrPicture(code: string): Markup {
  const modules = qrModules(code);
  const box = `0 0 ${modules.length} ${modules.length}`;
  return tag("svg", { viewBox: box, "aria-hidden": "true" }, tag("path", { d: qrPath(modules) }));
}

function render(block: Block): Markup {
  switch (block.type) {
    case "list":
      return tag(block.numbered ? "ol" : "ul", {}, ...block.items.map((item) => tag("li", {}, item)));
    case "english":
      return tag("div", { class: "english", lang: "en", ...AS_IS }, ...block.blocks.map(render));
    case "field":
      return tag("p", { class: "field" }, tag("span", {}, block.label), " ", written(block.value));
    case "step":
      return tag(
        "div",
        { class: "step" },
        tag("p", { class: "number" }, String(block.number)),
        tag("div", {}, tag("p", { class: "heading" }, block.title), ...block.blocks.map(render)),
      );
    case "people":
      return tag("div", {}, headRow(block.heads), ...block.rows.map(personRow));
    case "checklist": {
      const years = tag("p", { class: "years" }, ...block.years.map((year) => tag("span", {}, year)));
      const rows = block.rows.flatMap((row) => [
        tag("p", { class: "share" }, row.share),
        personRow(row),
        years,
      ]);
      return tag("div", {}, headRow(block.heads), ...rows);
    }
    case "code":
      return tag("p", { class: block.small ? "lines long" : "lines", ...AS_IS }, block.lines.join("\n"));
    case "words":
      return tag(
        "p",
        { class: "numbered", ...AS_IS },
        ...block.words.map((word, i) => tag("span", {}, `${i + 1}. ${word} `)),
      );
    case "qr":
      return block.beside
        ? tag(
            "div",
            { class: block.large ? "beside large" : "beside" },
            tag("div", {}, ...block.beside.map(render)),
            qrPicture(block.code),
          )
        : qrPicture(block.code);
    case "qrs":
      return tag(
        "div",
        { class: "qrs", ...AS_IS },
        ...block.codes.map(({ code, label }) => tag("div", {}, tag("span", {}, label), qrPicture(code))),
      );
    case "rule":
      return tag("div", { class: "rule" });
    case "formula":
      return tag("p", { class: "formula", ...AS_IS }, block.text);
    case "note":
    case "subtitle":
      return tag("p", { class: block.type, dir: "auto" }, block.text);
    default:
      return tag("p", { class: block.type }, block.text);
  }
}

/** One element for each side. */
export function sidesOf({ sides, language }: Printable): Markup[] {
  return sides.map(({ blocks }) =>
    tag("div", { class: "side", lang: language.tag, dir: language.direction }, ...blocks.map(render)),
  );
}
