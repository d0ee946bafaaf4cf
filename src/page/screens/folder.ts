// What is in a ZIP that was opened.
import { visible } from "../../base/text.js";
import { type Child, type Markup, said, tag } from "../../paper/markup.js";
import type { Flow } from "../flows/flow.js";
import { changeFolder, LISTED, mayBeText, saveFile, showFile } from "../flows/folder.js";
import type { Opened, Recovery } from "../flows/recovery.js";
import type { ZipFile } from "../zip-jobs.js";
import { button, group, LINK, message, row, text } from "./parts.js";

function fileItem(flow: Flow<Recovery>, opened: Opened, file: ZipFile): Markup {
  const name = visible(file.path);
  const label = tag("span", { translate: "no" }, tag("bdi", {}, name));
  if (name.endsWith("/")) return tag("li", {}, label, tag("span", { class: "quiet" }, said("folder.empty")));
  const at = opened.folder?.at?.file === file ? opened.folder.at : undefined;
  const shown = at?.text !== undefined;
  const toggle = (): unknown => {
    if (!shown) return showFile(flow, opened, file);
    changeFolder(flow, opened, { at: undefined });
    return undefined;
  };
  return tag(
    "li",
    {},
    label,
    row(
      mayBeText(file) &&
        button(shown ? "result.hide" : "folder.show", toggle, {
          ...LINK,
          key: "toggle",
          "aria-label": !shown && said({ fact: "folder.showFile", name }),
        }),
      button("page.download", () => saveFile(flow, opened, file), {
        ...LINK,
        "aria-label": said({ fact: "page.downloadFile", name }),
      }),
    ),
    tag(
      "div",
      { "aria-live": "polite" },
      at?.busy && tag("p", { class: "busy" }, said("busy.reading")),
      at?.notice && message(at.notice),
      shown && tag("pre", { class: "file-text", dir: "auto", translate: "no", tabindex: 0 }, at.text),
    ),
  );
}

export function folderView(flow: Flow<Recovery>): Child {
  const { opened } = flow.state;
  if (!opened?.folder) return undefined;
  const { files, listed } = opened.folder;
  const more = (): void => {
    changeFolder(flow, opened, { listed: listed + LISTED });
  };
  return group(
    text({ fact: "folder.holds", count: files.filter(({ path }) => !path.endsWith("/")).length }),
    tag("ul", { id: "folder" }, ...files.slice(0, listed).map((file) => fileItem(flow, opened, file))),
    files.length > listed && row(button("folder.more", more)),
  );
}
