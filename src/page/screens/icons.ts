// Line drawings, 24 units square.
import { type Markup, tag } from "../../paper/markup.js";

const PATHS = {
  camera: "M3 8h4l2-3h6l2 3h4v11H3zM12 9.5a3.5 3.5 0 1 0 0 7a3.5 3.5 0 0 0 0-7",
  picture: "M4 4h16v16H4zM4 17l5-5 4 4 2-2 5 5M15.5 8.5h.01",
  keys: "M2 6h20v12H2zM6 10h.01M10 10h.01M14 10h.01M18 10h.01M8 14h8",
  printer: "M7 8V3h10v5M7 17H3V8h18v9h-4M7 13h10v8H7z",
  save: "M12 3v12M7 10l5 5 5-5M4 20h16",
  globe: "M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18M3 12h18M12 3c-5 5-5 13 0 18c5-5 5-13 0-18",
  tick: "M4 13l5 5L20 7",
  split: "M12 3v8M12 11l-7 6v4M12 11l7 6v4M12 11v10",
  key: "M8 8a4 4 0 1 0 0 8a4 4 0 0 0 0-8M12 12h10M18 12v4M22 12v3",
  sheet: "M5 3h14v18H5zM9 12l2 2 4-5",
};

export function icon(name: keyof typeof PATHS): Markup {
  return tag(
    "svg",
    { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" },
    tag("path", { d: PATHS[name] }),
  );
}
