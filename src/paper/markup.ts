// HTML as plain values, so that screens and sheets can be made and tested with no browser. Text is never markup.
import type { Facts } from "../base/fact.js";
import type { Language } from "../language/say.js";

/** Text that gets its words only when it is shown, in the language of that moment. */
export interface Said {
  says: Facts;
}

/** A name that begins with "on" takes a listener. `true` is an attribute with no value, and `false` none at all. */
export type Attributes = Record<
  string,
  string | number | boolean | Said | undefined | ((event: Event) => unknown)
>;

export interface Markup {
  tag: string;
  attributes: Attributes;
  /** What was left out keeps its place as an empty text, so that the page need not move what follows it. */
  children: (Markup | Said | string)[];
}

export type Child = Markup | Said | string | false | undefined;

export const said = (says: Facts): Said => ({ says });

export function tag(name: string, attributes: Attributes = {}, ...children: Child[]): Markup {
  return { tag: name, attributes, children: children.map((child) => child || "") };
}

export const isText = (node: Markup | Said | string): node is Said | string =>
  typeof node === "string" || "says" in node;

/** The text of a child or an attribute. Undefined where an attribute is absent from the HTML. */
export function textOf(value: Attributes[string], { say }: Language): string | undefined {
  if (value === undefined || value === false || typeof value === "function") return undefined;
  return value === true ? "" : typeof value === "object" ? say(value.says) : String(value);
}

function escaped(text = ""): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function toHtml(node: Markup | Said | string, language: Language): string {
  if (isText(node)) return escaped(textOf(node, language));
  const attributes = Object.entries(node.attributes).map(([name, value]) => {
    const text = textOf(value, language);
    return text === undefined ? "" : ` ${name}="${escaped(text)}"`;
  });
  const inner = node.children.map((child) => toHtml(child, language));
  return `<${node.tag}${attributes.join("")}>${inner.join("")}</${node.tag}>`;
}
