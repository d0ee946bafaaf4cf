// The secret, so that it can be copied by hand. The marks are style alone: selecting the text gives it exactly.
import type { Fact } from "../../base/fact.js";
import { type Child, type Markup, said, tag } from "../../paper/markup.js";

/** Nobody copies more than this by hand, and each mark is an element. */
const MARKED = 4096;

/** What is easily taken for something else, or not seen at all. */
const DOUBTFUL: [char: string, Fact][] = [
  ["0", "legible.zero"],
  ["O", "legible.capitalO"],
  ["1", "legible.one"],
  ["l", "legible.smallL"],
  ["I", "legible.capitalI"],
  [" ", "legible.space"],
  ["\n", "legible.lineEnd"],
];

const UNSEEN = /[\s\p{Cc}\p{Cf}]/u;

function marked(part: string): Child {
  if (/^\d+$/.test(part)) return tag("span", { class: "digits" }, part);
  if (part === " " || part === "\n") return tag("span", { class: part === " " ? "space" : "line-end" }, part);
  if (!UNSEEN.test(part)) return part;
  const point = (part.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return tag("span", { class: "unseen", "data-name": `U+${point}` }, part);
}

export function legible(secret: string): Markup {
  const attributes = { class: "secret", dir: "auto", translate: "no", tabindex: 0 };
  if (secret.length > MARKED) return tag("pre", attributes, secret);
  const parts = secret.split(new RegExp(`(\\d+|${UNSEEN.source})`, "u"));
  const key = DOUBTFUL.filter(([char]) => secret.includes(char)).map(([char, name]) =>
    tag("li", {}, tag("span", { class: "sample", "aria-hidden": "true" }, marked(char)), " ", said(name)),
  );
  return tag(
    "div",
    {},
    tag("pre", attributes, ...parts.map(marked)),
    key.length > 0 && tag("ul", { class: "key" }, ...key),
  );
}
