import type { Language } from "../../language/say.js";
import { dropQuestion } from "../screens/frame.js";
import { draw } from "./draw.js";

/** Escape keeps the shares. */
export async function askToDrop(shares: number, language: Language): Promise<boolean> {
  const dialog = document.createElement("dialog");
  dialog.setAttribute("role", "alertdialog");
  dialog.setAttribute("aria-labelledby", "question");
  const question = dropQuestion(shares, (drop) => {
    dialog.close(drop ? "drop" : "keep");
  });
  draw(dialog, [question], language);
  document.body.append(dialog);
  dialog.showModal();
  await new Promise((resolve) => {
    dialog.addEventListener("close", resolve);
  });
  dialog.remove();
  return dialog.returnValue === "drop";
}
