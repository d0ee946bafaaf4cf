// A share's two spellings on screen.
import { type Child, type Markup, tag } from "../../paper/markup.js";

/** A longer code scrolls, and so must take the keyboard's focus. */
const FITS = 130;
/** Tens of thousands of groups would stall the page, and nobody copies those by hand. */
const GROUPED = 4000;

const AS_IS = { dir: "ltr", translate: "no" };
const marked = (text: string, mark: boolean): Child => (mark ? tag("mark", {}, text) : text);

/** In groups of four, with no spaces in the text itself. `marks` count from 1. */
export function codeView(code: string, marks: readonly number[] = []): Markup {
  const size = code.length > GROUPED ? GROUPED : 4;
  const groups = Array.from({ length: Math.ceil(code.length / size) }, (_, i) => {
    const at = i * size;
    const group = code.slice(at, at + size);
    if (!marks.some((mark) => mark > at && mark <= at + size)) return tag("span", {}, group);
    return tag("span", {}, ...Array.from(group, (char, n) => marked(char, marks.includes(at + n + 1))));
  });
  return tag("div", { class: "code", tabindex: code.length > FITS && 0, ...AS_IS }, ...groups);
}

export function wordsView(words: readonly string[], marks: readonly number[] = []): Markup {
  const items = words.map((word, i) => tag("li", {}, `${i + 1}. `, marked(word, marks.includes(i + 1))));
  return tag("ol", { class: "words", ...AS_IS }, ...items);
}
