// What the owner adds to the sheets. All of it is optional.
import type { Detailed } from "../../base/facts.generated.js";
import { LANGUAGES } from "../../language/known.generated.js";
import type { Holder } from "../../paper/details.js";
import { type Markup, said, tag } from "../../paper/markup.js";
import type { Flow } from "../flows/flow.js";
import { type DetailsForm, type Handing, holderAt } from "../flows/handout.js";
import { field, folded, labelled, select, text } from "./parts.js";

function holderFields(flow: Flow<Handing>, share: Detailed, at: number): Markup {
  const holder = holderAt(flow.state.details, at);
  const set = (change: Partial<Holder>): void => {
    const { details } = flow.state;
    const holders = Object.assign([...details.holders], { [at]: { ...holderAt(details, at), ...change } });
    flow.set({ details: { ...details, holders } });
  };
  return tag(
    "fieldset",
    { class: "columns" },
    tag("legend", {}, said(share)),
    field("sheet.name", `name-${at}`, holder.name, (name) => {
      set({ name });
    }),
    field("sheet.contact", `contact-${at}`, holder.contact, (contact) => {
      set({ contact });
    }),
    labelled(
      "names.language",
      select(
        `language-${at}`,
        holder.language ?? "",
        (now) => {
          set({ language: now || undefined });
        },
        [["", said("names.sameLanguage")], ...LANGUAGES.map((one): [string, string] => [one.tag, one.name])],
      ),
    ),
  );
}

/** `shares`: the name of each. */
export function detailsForm(flow: Flow<Handing>, shares: readonly Detailed[], passphrase: boolean): Markup {
  const one = (key: Exclude<keyof DetailsForm, "holders">, rows?: number): Markup => {
    const set = (value: string): void => {
      flow.set({ details: { ...flow.state.details, [key]: value } });
    };
    return field(`names.${key}`, key, flow.state.details[key], set, { rows });
  };
  return folded(
    "names.title",
    { id: "names" },
    text(["names.optional", "detail.helpsThief"], "quiet"),
    one("owner"),
    tag("div", {}, ...shares.map((share, at) => holderFields(flow, share, at))),
    one("address"),
    passphrase && one("passphraseAt"),
    one("label"),
    one("note", 3),
  );
}
