// "Seal a newer file".
import type { Markup } from "../../paper/markup.js";
import type { App } from "../flows/app.js";
import { sealNewer } from "../flows/seal.js";
import { icon } from "./icons.js";
import { button, field, fileField, group, PRIMARY, row, status, text, title } from "./parts.js";

export function sealScreen({ sealing: flow, device }: App): Markup {
  const { recipient, sealed } = flow.state;
  const attributes = { placeholder: "age1…", dir: "ltr" };
  return group(
    title("newer.title"),
    text("newer.about", "lead"),
    field(
      "newer.recipient",
      "recipient",
      recipient,
      (now) => {
        flow.set({ recipient: now, sealed: undefined, notices: [] });
      },
      attributes,
    ),
    fileField("newer.file", "newer-file", (file) => {
      flow.set({ file, sealed: undefined, notices: [] });
    }),
    row(button("newer.seal", () => sealNewer(flow), PRIMARY)),
    status(flow.state),
    sealed &&
      row(
        button(
          { fact: "page.downloadFile", name: sealed.name },
          () => {
            device.download(sealed.name, sealed.blob);
          },
          {},
          icon("save"),
        ),
      ),
  );
}
