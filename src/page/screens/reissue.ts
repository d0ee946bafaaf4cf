// "Make a lost share again".
import { type Markup, said, tag } from "../../paper/markup.js";
import type { App } from "../flows/app.js";
import { canReissue, makeAgain } from "../flows/reissue.js";
import { forHolder, handoutView } from "./handout.js";
import { button, group, labelled, numberField, onEnter, select, status, text, title } from "./parts.js";

export function reissueScreen({ reissue: flow, recovery }: App): Markup {
  const { index, group: chosen, handout } = flow.state;
  const backup = recovery.state.assessment?.backup;
  const groups = backup?.groups?.map(({ name }): [string, string] => [name, name]);
  const submit = (): Promise<void> => makeAgain(flow, recovery.state);
  const form = tag(
    "div",
    { class: "row fields" },
    groups &&
      labelled(
        "again.group",
        select(
          "again-group",
          chosen || groups[0][0],
          (name) => {
            flow.set({ group: name });
          },
          groups,
        ),
      ),
    numberField(
      "again.number",
      "again-number",
      index,
      (now) => {
        flow.set({ index: now });
      },
      onEnter(submit),
    ),
    button("again.make", submit),
  );
  const made =
    handout &&
    tag(
      "p",
      { class: "message good" },
      said({ fact: "again.made", share: forHolder(flow.state, handout, 0), id: handout.id }),
    );
  return group(
    title("again.title"),
    canReissue(recovery.state)
      ? group(text(["again.about", "reissue.revokesNothing"]), form)
      : text("again.sharesFirst"),
    tag("div", { "aria-live": "polite" }, made),
    handout ? handoutView(flow, handout, false, backup?.passphrase === "needed") : status(flow.state),
    tag("p", {}, tag("a", { href: "#recover" }, said("home.recover"))),
  );
}
