import { loadTypeface } from "./assets.js";
import { setUpBackUp } from "./back-up.js";
import { stopCamera } from "./camera.js";
import { part } from "./dom.js";
import { printVisibleHandout } from "./handout.js";
import { tellLacks } from "./lacks.js";
import { setPrintables } from "./print.js";
import { setUpRecover } from "./recover.js";
import { rememberProgram, saveProgram } from "./save.js";
import { setUpSeal } from "./seal.js";
import { askBeforeUnload } from "./unsaved.js";
import { serve, startWorker } from "./worker.js";

const VIEWS = ["home", "back-up", "recover", "seal"];

function showView(): HTMLElement {
  const shown = VIEWS.find((view) => location.hash === `#${view}`) ?? "home";
  for (const view of VIEWS) part(view).hidden = view !== shown;
  stopCamera();
  setPrintables([]);
  return part(shown);
}

function start(): void {
  rememberProgram();
  part("save-page").addEventListener("click", saveProgram);
  startWorker(part("program").textContent);
  void tellLacks();
  loadTypeface();
  setUpBackUp();
  setUpRecover();
  setUpSeal();
  showView();
  addEventListener("hashchange", () => {
    for (const heading of showView().querySelectorAll("h1")) heading.focus();
    scrollTo(0, 0);
  });
  addEventListener("beforeprint", printVisibleHandout);
  askBeforeUnload();
  part("not-running").remove();
}

if (typeof document === "undefined") serve();
else document.addEventListener("DOMContentLoaded", start);
