// The whole page, drawn from its state.
import { LANGUAGES } from "../../language/known.generated.js";
import { type Markup, said, tag } from "../../paper/markup.js";
import type { App } from "../flows/app.js";
import { backUpScreen } from "./back-up.js";
import { homeScreen } from "./home.js";
import { icon } from "./icons.js";
import { button, LINK, text, valueOf, warnings } from "./parts.js";
import { checkScreen, recoverScreen } from "./recover.js";
import { reissueScreen } from "./reissue.js";
import { sealScreen } from "./seal.js";

const SCREENS = {
  home: homeScreen,
  "back-up": backUpScreen,
  recover: recoverScreen,
  check: checkScreen,
  reissue: reissueScreen,
  seal: sealScreen,
};

function brand(): Markup {
  const dot = (cx: number, cy: number): Markup => tag("circle", { cx, cy, r: 3.4 });
  const mark = tag(
    "svg",
    { viewBox: "0 0 28 28", "aria-hidden": "true" },
    tag("path", { d: "M3 23 25 5" }),
    dot(9, 18),
    dot(19, 10),
  );
  return tag("a", { href: "#home", class: "brand" }, mark, "secretshare");
}

function languageSwitch({ frame }: App): Markup {
  const onchange = (event: Event): void => {
    frame.set({ language: valueOf(event) });
  };
  const options = LANGUAGES.map(({ tag: value, name }) => tag("option", { value, lang: value }, name));
  const notice = tag("option", { disabled: true, value: "" }, said("language.notice"));
  const attributes = {
    id: "language",
    value: frame.state.language,
    "aria-label": said("language.label"),
    onchange,
  };
  return tag("div", { class: "language" }, icon("globe"), tag("select", attributes, ...options, notice));
}

export function page(app: App, version: string): Markup {
  const { device, frame } = app;
  const { screen, language, lacks, notices } = frame.state;
  const saveProgram = (): void => {
    void device.program().then((program) => {
      device.download("secretshare.html", program);
    });
  };
  return tag(
    "div",
    {},
    tag("header", {}, brand(), languageSwitch(app)),
    tag(
      "main",
      {},
      tag("div", { id: "lacks", role: "status" }, warnings(lacks)),
      tag("section", { id: screen, "data-step": screen }, SCREENS[screen](app)),
    ),
    tag(
      "footer",
      {},
      button("page.saveProgram", saveProgram, LINK),
      tag("a", { href: "#seal" }, said("newer.title")),
      text({ fact: "page.about", version }, "quiet"),
      language !== "en" && text("language.notice", "quiet"),
    ),
    // What the browser prints in place of the screen. See sheet.css.
    tag(
      "div",
      { id: "not-printed" },
      tag("h2", {}, said("unprinted.title")),
      ...notices.flatMap(({ lines }) => lines.map((line) => text(line))),
      text("unprinted.why"),
    ),
  );
}

export function dropQuestion(count: number, answer: (drop: boolean) => void): Markup {
  return tag(
    "div",
    {},
    tag("h2", { id: "question" }, said({ fact: "drop.title", count })),
    text("drop.about"),
    tag(
      "div",
      { class: "row" },
      button(
        "drop.keep",
        () => {
          answer(false);
        },
        { class: "primary" },
      ),
      button("drop.discard", () => {
        answer(true);
      }),
    ),
  );
}
