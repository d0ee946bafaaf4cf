// The three ways in for a share: the camera, a photo or file, and typing.
import { completions } from "../../backup/entering.js";
import { type Attributes, type Markup, said, tag } from "../../paper/markup.js";
import { addFiles, stopCamera, useCamera } from "../flows/files.js";
import type { Flow } from "../flows/flow.js";
import { type Recovery, stepOf } from "../flows/recovery.js";
import { addTyped, complete, edit, startTyping } from "../flows/typing.js";
import { icon } from "./icons.js";
import { button, group, labelled, PRIMARY, PRIVATE, row, text } from "./parts.js";

/** As many words as fit a phone's width. */
const SUGGESTED = 4;

/** The one picker, hidden. It stays in place through all steps, since a phone may answer it long after. */
export function picker(flow: Flow<Recovery>): Markup {
  const onchange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const files = Array.from(input.files ?? []);
    input.value = "";
    if (files.length > 0) void addFiles(flow, files);
  };
  return tag("input", { id: "picture", type: "file", multiple: true, hidden: true, onchange });
}

/** For a button that opens the picker. */
export const PICKS: Attributes = {
  onclick: ({ target }) => (target as Element).ownerDocument.getElementById("picture")?.click(),
};

function box(flow: Flow<Recovery>): Markup {
  const { typing, caret, enough } = flow.state;
  const oninput = (event: Event): unknown => {
    const { value, selectionEnd } = event.target as HTMLTextAreaElement;
    const { inputType = "", data } = event as Partial<InputEvent>;
    return edit(
      flow,
      value,
      selectionEnd,
      /^insert(?:From|LineBreak)/.test(inputType) ? "whole" : (data ?? ""),
    );
  };
  const choices = completions(typing.slice(0, caret))
    .words.slice(0, SUGGESTED)
    .map((word) => {
      const onclick = (): void => {
        complete(flow, word);
        flow.device.focus("share");
      };
      return tag("button", { type: "button", lang: "en", onclick }, word);
    });
  const attributes = {
    id: "share",
    rows: 5,
    dir: "ltr",
    value: typing,
    caret,
    "aria-describedby": "share-help",
  };
  return group(
    labelled("typing.label", tag("textarea", { ...attributes, ...PRIVATE, oninput })),
    tag(
      "div",
      { id: "completions", class: "row", role: "group", "aria-label": said("typing.words") },
      ...choices,
    ),
    tag(
      "div",
      { "aria-live": "polite" },
      enough && tag("p", { class: "message good" }, said("typing.enough")),
    ),
    row(button("typing.add", () => addTyped(flow), { class: "primary wide" })),
  );
}

function viewfinder(flow: Flow<Recovery>): Markup {
  return group(
    tag("video", { id: "video", muted: true, playsinline: true, "aria-label": said("camera.view") }),
    text(stepOf(flow.state) === "sealed" ? "paper.hold" : "camera.hold", "quiet"),
    row(
      button(
        "camera.stop",
        () => {
          stopCamera(flow);
        },
        { class: "wide" },
      ),
    ),
  );
}

/** The way that is in use, or else the choice. */
export function wayInUse(flow: Flow<Recovery>): Markup {
  const { way } = flow.state;
  return tag(
    "div",
    { key: way },
    way === "typing" ? box(flow) : way === "camera" ? viewfinder(flow) : choice(flow),
  );
}

function choice(flow: Flow<Recovery>): Markup {
  const { way } = flow.state;
  return tag(
    "div",
    { class: "ways" },
    way !== "camera" &&
      button("way.camera", () => useCamera(flow), way === "choose" ? PRIMARY : {}, icon("camera")),
    button("way.file", () => undefined, PICKS, icon("picture")),
    way !== "typing" &&
      button(
        "way.typing",
        () => {
          startTyping(flow);
        },
        {},
        icon("keys"),
      ),
  );
}

/** What goes below the way that is in use. */
export function otherWays(flow: Flow<Recovery>): Markup {
  const { way } = flow.state;
  return group(
    way === "typing" && tag("p", { id: "share-help", class: "quiet" }, said("typing.help")),
    way !== "choose" && choice(flow),
  );
}
