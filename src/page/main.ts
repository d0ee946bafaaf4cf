// flows/ has each path's state and steps, screens/ draws them, and browser/ is all that touches the document.
// The work with secrets is in jobs.ts, which runs in a worker.
import { bestOf } from "../language/choose.js";
import { enoughToStart, loadTypeface } from "./assets.js";
import { Camera } from "./browser/camera.js";
import { part } from "./browser/draw.js";
import { listen } from "./browser/events.js";
import { isRecent, lacks } from "./browser/lacks.js";
import { languageFor } from "./browser/languages.js";
import { ownKit, rememberProgram } from "./browser/own-file.js";
import { readFile } from "./browser/pictures.js";
import { lay } from "./browser/print.js";
import { askToDrop } from "./browser/question.js";
import { copy, download } from "./browser/save.js";
import { Stage } from "./browser/stage.js";
import { type App, freshRecovery, type Kit, newApp, show } from "./flows/app.js";
import type { Device } from "./flows/device.js";
import { page } from "./screens/frame.js";
import { serve, startWorker } from "./worker.js";

/** A damaged kit keeps its sheet on the screen, above a program that still takes shares. */
function takeKit(): Kit | undefined {
  try {
    const kit = ownKit();
    part("kit").replaceChildren();
    return kit;
  } catch {
    return undefined;
  }
}

function start(): void {
  // The note that the page is not running stays, and names the browsers that will do.
  if (!isRecent()) return;
  const program = rememberProgram();
  const version = part("app").dataset.version ?? "";
  const camera = new Camera();
  const stage = new Stage(() => ({ page: page(app, version), language: device.language() }));
  const device: Device = {
    redraw: stage.redraw.bind(stage),
    reveal: stage.reveal.bind(stage),
    focus: stage.focus.bind(stage),
    goTo: (screen) => (location.hash = screen),
    mayDrop: (shares) => askToDrop(shares, device.language()),
    startCamera: camera.start.bind(camera),
    stopCamera: camera.stop.bind(camera),
    print: () => {
      print();
    },
    language: (tag) => languageFor(tag ?? app.frame.state.language),
    ...{ readFile, copy, download, lay, program },
  };
  const kit = takeKit();
  // The owner chose a kit's language for its holder. English is only the default, so there the browser's comes first.
  const chosen = kit && kit.sheet.language !== "en" ? [kit.sheet.language] : [];
  const app: App = newApp(device, bestOf([...chosen, ...navigator.languages]).tag, kit);
  startWorker(part("program").textContent);
  loadTypeface();
  part("not-running").remove();
  show(app, location.hash.slice(1));
  listen(app, stage);
  if (kit) void freshRecovery(app);
  void lacks().then((found) => {
    app.frame.set({ lacks: found });
  });
}

if (typeof document === "undefined") serve();
else void enoughToStart().then(start);
