// A printable as an HTML file of its own, for a language that the PDF's font lacks. It has no script.
import { ENGLISH } from "../language/say.js";
import type { Printable } from "./blocks.js";
import { sidesOf } from "./html.js";
import { tag, toHtml } from "./markup.js";

/** It takes its style from `program`, the built page, and is laid out as a kit's sheet is. */
export function asDocument(program: string, printable: Printable): string {
  const start = program.indexOf('<style id="style">');
  const style = program.slice(start, program.indexOf("</style>", start));
  // Printables come with their words.
  const [title, body] = [
    tag("title", {}, printable.title),
    tag("div", { id: "kit" }, ...sidesOf(printable)),
  ].map((one) => toHtml(one, ENGLISH));
  return `<!doctype html>\n<meta charset="utf-8">\n${title}\n${style}</style>\n${body}\n`;
}
