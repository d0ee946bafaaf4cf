// Makes the document match a screen. Elements that stay are kept, with their focus and their folds.
// Text only ever enters the page as text nodes, never as markup.
import type { Language } from "../../language/say.js";
import { type Attributes, isText, type Markup, tag, textOf } from "../../paper/markup.js";

export function part(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (element) return element;
  throw new TypeError(`The page has no #${id}.`);
}

const SVG = "http://www.w3.org/2000/svg";

/** What each element was last drawn from. */
const drawn = new WeakMap<Node, Markup>();

const identity = ({ attributes }: Markup): unknown => attributes.key ?? attributes.id;
const isField = ({ localName }: Element): boolean => /^(?:input|textarea|select)$/.test(localName);

function setAttributes(element: Element, before: Attributes, now: Attributes, language: Language): void {
  for (const name of Object.keys({ ...before, ...now })) {
    const value = now[name];
    if (name.startsWith("on") || name === "checked" || name === "muted")
      Object.assign(element, { [name]: value });
    // What is typed never goes into an attribute, where a saved page would keep it.
    else if (name === "key" || name === "caret" || (name === "value" && isField(element))) continue;
    // A fold that someone has opened stays so.
    else if (name === "open" ? value === true && !before.open : true) {
      const text = textOf(value, language);
      if (text === undefined) element.removeAttribute(name);
      else if (element.getAttribute(name) !== text) element.setAttribute(name, text);
    }
  }
}

function update(element: Element, node: Markup, language: Language): void {
  setAttributes(element, drawn.get(element)?.attributes ?? {}, node.attributes, language);
  drawn.set(element, node);
  draw(element, node.children, language);
  const { value, caret } = node.attributes;
  const field = element as HTMLInputElement;
  if (!isField(element) || typeof value !== "string" || field.value === value) return;
  field.value = value;
  if (typeof caret === "number") field.setSelectionRange(caret, caret);
}

const BACKUP_ID = /\b([\dA-F]{4}-[\dA-F]{4})\b/;

/** A line must not end at the hyphen of an id. An unseen joiner would do that too, but would be copied with it. */
export function withWholeIds(child: Markup["children"][number], language: Language): Markup | string {
  if (typeof child === "string" || !isText(child)) return child;
  const parts = language.say(child.says).split(BACKUP_ID);
  if (parts.length === 1) return parts[0];
  return tag("span", {}, ...parts.map((text, i) => (i % 2 ? tag("span", { class: "id" }, text) : text)));
}

/** Each element's nodes, in order. Browsers and their extensions may add others, which are left alone. */
const owned = new WeakMap<Element, ChildNode[]>();

export function draw(parent: Element, children: Markup["children"], language: Language): void {
  const before = owned.get(parent) ?? [];
  const after = children.map((given, at) => {
    const child = withWholeIds(given, language);
    const old = before.at(at);
    let node: ChildNode;
    if (typeof child === "string") {
      node = old instanceof Text ? old : new Text();
      if (node.nodeValue !== child) node.nodeValue = child;
    } else {
      const was = old && drawn.get(old);
      const space = child.tag === "svg" ? SVG : parent.namespaceURI;
      const same = old instanceof Element && was?.tag === child.tag && identity(was) === identity(child);
      const element = same ? old : document.createElementNS(space, child.tag);
      update(element, child, language);
      node = element;
    }
    if (!old) parent.append(node);
    else if (old !== node) old.replaceWith(node);
    return node;
  });
  for (const gone of before.slice(after.length)) gone.remove();
  owned.set(parent, after);
}
