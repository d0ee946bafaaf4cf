// What screens are made of. They name facts, and get their words when they are drawn.
import { type Fact, type Facts, listed } from "../../base/fact.js";
import { type Attributes, type Child, type Markup, said, tag } from "../../paper/markup.js";
import type { Flow, Notice, Told } from "../flows/flow.js";

/** For every field that may take a secret or a share: no history, no spelling service, no password manager. */
export const PRIVATE: Attributes = {
  autocomplete: "off",
  autocorrect: "off",
  autocapitalize: "off",
  spellcheck: "false",
  writingsuggestions: "false",
  "data-1p-ignore": "true",
  "data-lpignore": "true",
  "data-bwignore": "true",
  "data-gramm": "false",
};

export const PRIMARY = { class: "primary" };
export const LINK = { class: "link" };

export const text = (facts: Facts, style?: "lead" | "quiet"): Markup =>
  tag("p", { class: style }, said(facts));
export const title = (facts: Facts): Markup => tag("h1", { tabindex: -1 }, said(facts));
export const row = (...children: Child[]): Markup => tag("div", { class: "row" }, ...children);
export const group = (...children: Child[]): Markup => tag("div", {}, ...children);

export function folded(summary: Fact, attributes: Attributes, ...children: Child[]): Markup {
  return tag("details", attributes, tag("summary", {}, said(summary)), ...children);
}

/** With no id it is known by its label, so that the focus never stays on a button that has become another. */
export function button(
  label: Fact,
  onclick: () => unknown,
  attributes: Attributes = {},
  icon?: Markup,
): Markup {
  const key = attributes.id ?? (typeof label === "string" ? label : label.fact);
  // The second half of a double tap would undo the first, or land on the next step's button.
  const pressed = (event: Event): unknown => (event as UIEvent).detail > 1 || onclick();
  return tag("button", { type: "button", key, onclick: pressed, ...attributes }, icon, said(label));
}

export function copyButton(flow: Flow<Told>, id: string, content: string, name: Fact): Markup {
  const { copied } = flow.state;
  const label = copied?.id !== id ? "page.copy" : copied.worked ? "page.copied" : "page.notCopied";
  const attributes = { id, "aria-live": "polite", "aria-label": label === "page.copy" && said(name) };
  return button(label, () => flow.copy(id, content), attributes);
}

export const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;

export function onEnter(act: () => unknown): Attributes {
  return {
    onkeydown(event) {
      const { key, isComposing } = event as KeyboardEvent;
      if (key === "Enter" && !isComposing) act();
    },
  };
}

export function labelled(label: Facts, control: Markup): Markup {
  const { id } = control.attributes;
  return tag("div", { key: id }, tag("label", { for: id }, said(label)), control);
}

type Setter<T> = (value: T) => unknown;

/** With `rows`, it has several lines. */
export function field(
  label: Facts,
  id: string,
  value: string,
  set: Setter<string>,
  more: Attributes = {},
): Markup {
  const oninput = (event: Event): unknown => set(valueOf(event));
  const attributes = { id, value, oninput, dir: "auto", ...PRIVATE, ...more };
  return labelled(
    label,
    more.rows ? tag("textarea", attributes) : tag("input", { type: "text", ...attributes }),
  );
}

export function numberField(
  label: Fact,
  id: string,
  value: string,
  set: Setter<string>,
  more: Attributes = {},
): Markup {
  return field(label, id, value, set, { inputmode: "numeric", class: "number", dir: undefined, ...more });
}

export function checkbox(label: Fact, checked: boolean, set: Setter<boolean>): Markup {
  const onchange = ({ target }: Event): unknown => set((target as HTMLInputElement).checked);
  return tag("label", { class: "check" }, tag("input", { type: "checkbox", checked, onchange }), said(label));
}

export function select(
  id: string,
  value: string,
  set: Setter<string>,
  options: [value: string, Child][],
): Markup {
  const onchange = (event: Event): unknown => set(valueOf(event));
  return tag(
    "select",
    { id, value, onchange },
    ...options.map(([one, name]) => tag("option", { value: one }, name)),
  );
}

export function message({ tone, lines }: Notice): Markup {
  const shown = lines.filter((line) => listed(line).length > 0);
  return tag("div", { class: `message ${tone}` }, ...shown.map((line) => text(line)));
}

export function warnings(lines: readonly Facts[]): Child {
  return lines.length > 0 && message({ tone: "warn", lines });
}

/** What happened, and what to do next. It stays in place while its screen does, so screen readers announce it. */
export function status({ busy, notices }: Told, ...next: Child[]): Markup {
  const bar = busy && tag("progress", { value: busy.done, "aria-label": said(busy.label) });
  return tag(
    "div",
    { id: "status", role: "status", "data-busy": busy !== undefined },
    busy && tag("p", { class: "busy" }, said(busy.label), bar),
    group(...notices.map(message)),
    group(...next),
  );
}
