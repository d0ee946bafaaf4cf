// "Seal a newer file".
import type { Markup } from "../../paper/markup.js";
import type { App } from "../flows/app.js";
import { pickNewer, sealNewer } from "../flows/seal.js";
import { icon } from "./icons.js";
import { button, field, group, PRIMARY, row, status, text, title } from "./parts.js";
import { picking } from "./picking.js";

export function sealScreen({ sealing: flow, device }: App): Markup {
  const { recipient, picked, sealed } = flow.state;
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
    picking("newer.file", "newer-file", picked, (now) => {
      pickNewer(flow, now);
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
