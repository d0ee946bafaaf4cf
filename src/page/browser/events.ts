// What reaches the page as a whole, and no one element.
import { type App, dropTaker, gathering, holdsAnything, layShown, show } from "../flows/app.js";
import { addFiles } from "../flows/files.js";
import { refusal } from "../flows/flow.js";
import { paste } from "../flows/typing.js";
import { dropped } from "./dropped.js";
import { isLaid } from "./print.js";
import type { Stage } from "./stage.js";

/** Word processors put a picture of copied text beside the text. A file's name, which may come with it, is shorter. */
const PASTED_TEXT = 80;

function takeDrops(app: App): void {
  document.addEventListener("paste", (event) => {
    const [flow, data] = [gathering(app), event.clipboardData];
    if (!flow || !data) return;
    const text = data.getData("text/plain");
    const inField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (data.files.length > 0 && text.length < PASTED_TEXT) void addFiles(flow, Array.from(data.files));
    else if (!inField && text.trim() !== "") void paste(flow, text);
    else return;
    event.preventDefault();
  });
  // Left to itself the browser would open a dropped file in place of the page, and lose all that was entered.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const take = dropTaker(app);
      document.body.classList.toggle("dragging", type === "dragover" && take !== undefined);
      if (type === "drop" && take) void take(dropped(event.dataTransfer));
    });
  }
}

export function listen(app: App, stage: Stage): void {
  takeDrops(app);
  addEventListener("hashchange", () => {
    show(app, location.hash.slice(1));
  });
  // Sheets that were laid out before an edit are out of date.
  addEventListener("input", () => {
    if (isLaid()) app.device.lay([]);
  });
  addEventListener("beforeprint", () => {
    app.frame.set({ notices: [] });
    try {
      if (!isLaid()) layShown(app);
    } catch (error) {
      app.frame.set({ notices: [refusal(error)] });
    }
    stage.flush();
  });
  addEventListener("beforeunload", (event) => {
    if (!holdsAnything(app)) return;
    event.preventDefault();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- the only way before Chrome 119
    event.returnValue = true;
  });
}
