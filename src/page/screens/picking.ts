// Choosing what to seal, and what was chosen.
import type { Fact } from "../../base/fact.js";
import { visible } from "../../base/text.js";
import { type Attributes, type Child, type Markup, said, tag } from "../../paper/markup.js";
import { refusal } from "../flows/flow.js";
import { loneFile, type Picked, pickedFrom, plainName, unreadableFault } from "../flows/picked.js";
import { button, folded, group, message, row, text } from "./parts.js";

function chosen(picked: readonly Picked[]): Child {
  if (picked.length === 0) return text("pick.drop", "quiet");
  const lost = picked.filter(({ unreadable }) => unreadable);
  if (lost.length > 0) return message(refusal(unreadableFault(lost)));
  const name = visible(plainName(picked));
  if (loneFile(picked)) return tag("p", { class: "message good" }, tag("bdi", {}, name));
  const count = picked.filter(({ file }) => file).length;
  // One text, since there may be tens of thousands.
  const paths = picked.map(({ path, file }) => visible(file ? path : `${path}/`)).join("\n");
  return group(
    tag("p", { class: "message good" }, said({ fact: "pick.packed", count, name })),
    picked.some(({ path, file }) => !file || path.includes("/")) && text("pick.mayLack", "quiet"),
    folded(
      "pick.list",
      {},
      tag("pre", { class: "file-text", dir: "ltr", translate: "no", tabindex: 0 }, paths),
    ),
  );
}

/** The browser's own fields are hidden, since they cannot show what was dropped. */
export function picking(
  label: Fact,
  id: string,
  picked: readonly Picked[],
  set: (picked: Picked[]) => unknown,
): Markup {
  const onchange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const files = pickedFrom(input.files ?? []);
    input.value = "";
    if (files.length > 0) set(files);
  };
  const way = (name: Fact, field: string, attributes: Attributes): Markup[] => [
    button(name, () => undefined, {
      id: `choose-${field}`,
      onclick: ({ target }) => (target as Element).ownerDocument.getElementById(field)?.click(),
    }),
    tag("input", { id: field, type: "file", hidden: true, onchange, ...attributes }),
  ];
  return group(
    row(
      ...way("pick.files", id, { multiple: true, "aria-label": said(label) }),
      ...way("pick.folder", `${id}-folder`, { webkitdirectory: true }),
    ),
    tag("div", { "aria-live": "polite" }, chosen(picked)),
  );
}
