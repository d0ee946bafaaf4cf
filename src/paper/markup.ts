// HTML as plain values, so that screens and sheets can be made and tested with no browser. Text is never markup.

/** A name that begins with "on" takes a listener. `true` is an attribute with no value, and `false` none at all. */
export type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>;

export interface Markup {
  tag: string;
  attributes: Attributes;
  /** What was left out keeps its place as an empty text, so that the page need not move what follows it. */
  children: (Markup | string)[];
}

export type Child = Markup | string | false | undefined;

export function tag(name: string, attributes: Attributes = {}, ...children: Child[]): Markup {
  return { tag: name, attributes, children: children.map((child) => child || "") };
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function toHtml(node: Markup | string): string {
  if (typeof node === "string") return escaped(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) =>
    typeof value === "string" || typeof value === "number" ? ` ${name}="${escaped(String(value))}"` : "",
  );
  return `<${node.tag}${attributes.join("")}>${node.children.map(toHtml).join("")}</${node.tag}>`;
}
