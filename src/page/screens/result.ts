// The secret, hidden until it is asked for, or the opened file.
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { onceOpened } from "../../backup/sealed.js";
import type { Fact } from "../../base/fact.js";
import { type Child, said, tag } from "../../paper/markup.js";
import type { Flow } from "../flows/flow.js";
import { fileName } from "../flows/handout.js";
import type { Recovery } from "../flows/recovery.js";
import type { Recovered } from "../jobs.js";
import type { StepView } from "./gathering.js";
import { icon } from "./icons.js";
import { legible } from "./legible.js";
import { button, copyButton, folded, group, row, text, warnings } from "./parts.js";
import { wordsView } from "./spelt.js";

export function secretControls(
  flow: Flow<Recovery>,
  { secret, text: plain, phrase, phrases = [] }: Recovered,
  noun: "secret" | "key",
): Child[] {
  const { secretShown, other, assessment } = flow.state;
  const words = other.hex ? undefined : phrase;
  const shown = words ?? (other.hex || plain === undefined ? bytesToHex(secret) : plain);
  const toggle = (): void => {
    flow.set({ secretShown: !secretShown, notices: [] });
    if (noun === "secret") flow.device.reveal();
  };
  const save = (): void => {
    const [name, id] = [`${noun}.${(words ?? plain) === undefined ? "bin" : "txt"}`, assessment?.backup?.id];
    flow.device.download(
      id === undefined ? name : fileName(id, name),
      words === undefined ? secret : utf8ToBytes(words),
    );
  };
  const look = secretShown || noun === "key" ? "wide" : "primary wide";
  return [
    tag(
      "div",
      { "aria-live": "polite" },
      secretShown && shown !== (words ?? plain) && text("result.asHex", "quiet"),
      secretShown &&
        shown === plain &&
        group(...phrases.flatMap((one) => [text("seed.words", "quiet"), wordsView(one)])),
      secretShown && (words === undefined ? legible(shown) : wordsView(words.split(" "))),
      secretShown && words !== undefined && folded("sskr.bytes", {}, legible(bytesToHex(secret))),
    ),
    row(
      button(secretShown ? "result.hide" : `result.${noun}.show`, toggle, {
        id: "toggle-secret",
        class: look,
      }),
    ),
    row(
      copyButton(flow, "copy-secret", shown, `result.${noun}.copy`),
      button("page.download", save, { "aria-label": said(`result.${noun}.download`) }),
    ),
  ];
}

export function resultStep(flow: Flow<Recovery>): StepView {
  const { assessment, secret, secretShown, opened } = flow.state;
  const warned = warnings(opened ? onceOpened(assessment?.warnings ?? []) : (assessment?.warnings ?? []));
  if (!opened)
    return {
      title: "result.title",
      next: [warned, !secretShown && text("result.next")],
      controls: secret ? secretControls(flow, secret, "secret") : [],
    };
  const { name, blob, from } = opened;
  const save = (): void => {
    flow.device.download(name, blob);
  };
  const which: Fact =
    from.from === "paper"
      ? "opened.fromPaper"
      : { fact: from.from === "kit" ? "opened.fromKit" : "opened.given", name: from.name };
  return {
    title: "opened.title",
    next: [warned, text(which)],
    controls: [
      row(button({ fact: "page.downloadFile", name }, save, { class: "primary wide" }, icon("save"))),
    ],
  };
}
