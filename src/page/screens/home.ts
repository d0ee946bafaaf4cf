// The first screen. Recovery comes first: whoever needs it has the least patience.
import type { Fact } from "../../base/fact.js";
import { type Markup, said, tag } from "../../paper/markup.js";
import { icon } from "./icons.js";
import { group, text, title } from "./parts.js";

function path(screen: string, picture: Markup, name: Fact, about: Fact): Markup {
  const words = tag("span", {}, tag("strong", {}, said(name)), " ", tag("span", {}, said(about)));
  return tag("a", { href: `#${screen}`, class: "path" }, picture, words);
}

function diagram(): Markup {
  const point = (index: number, cx: number, cy: number): Markup =>
    tag(
      "g",
      {},
      tag("circle", { class: index === 3 && "spare", cx, cy, r: 6 }),
      tag("text", { x: cx - 12, y: cy - 14, "text-anchor": "middle" }, said({ fact: "name.share", index })),
    );
  return tag(
    "svg",
    { viewBox: "0 0 300 180", role: "img", "aria-label": said("home.diagram") },
    tag("path", { class: "axis", d: "M12 6V168H294" }),
    tag("path", { class: "maybe", d: "M20 114 290 168M20 130 290 112M58 168 136 20" }),
    tag("path", { class: "line", d: "M20 154 290 28" }),
    point(1, 80, 126),
    point(2, 170, 84),
    point(3, 260, 42),
  );
}

export function homeScreen(): Markup {
  return group(
    title("home.title"),
    text("home.lead", "lead"),
    tag(
      "div",
      { class: "paths" },
      path("recover", icon("key"), "home.recover", "home.aboutRecover"),
      path("back-up", icon("split"), "home.backUp", "home.aboutBackUp"),
      path("check", icon("sheet"), "home.check", "home.aboutCheck"),
    ),
    tag("h2", {}, said("home.how")),
    tag("div", { class: "how" }, diagram(), group(text("home.line"), text("home.points"))),
  );
}
