// What the browser prints. See sheet.css.
import { ENGLISH } from "../../language/say.js";
import { type Printable, SCALES } from "../../paper/blocks.js";
import { overfull } from "../../paper/details.js";
import { sidesOf } from "../../paper/html.js";
import { draw, part } from "./draw.js";

/** 264 mm, in CSS pixels. */
const SIDE_HEIGHT = (264 / 25.4) * 96;

/** With no printables, the browser prints a note that says so. It offers `name` for a PDF. */
export function lay(printables: readonly Printable[], name = "secretshare"): void {
  // Printables come with their words.
  draw(part("print"), printables.flatMap(sidesOf), ENGLISH);
  document.body.classList.toggle("printing", printables.length > 0);
  document.title = name;
  let tall = Array.from(part("print").children) as HTMLElement[];
  for (const scale of SCALES) {
    for (const side of tall) side.style.setProperty("--scale", String(scale));
    tall = tall.filter((side) => side.offsetHeight > SIDE_HEIGHT);
  }
  if (tall.length === 0) return;
  lay([]);
  throw overfull();
}

export const isLaid = (): boolean => part("print").hasChildNodes();
