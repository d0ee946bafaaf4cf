// What would be lost: shares that exist on this page alone, and what was typed.
import { count } from "../base/text.js";
import { button, make, part } from "./dom.js";

/** Marks an element as standing for this many shares that were neither printed nor downloaded. */
export function markUnsaved<T extends HTMLElement>(element: T, shares = 1): T {
  element.dataset.unsaved = String(shares);
  return element;
}

export function markSaved(element: HTMLElement): void {
  delete element.dataset.unsaved;
}

function unsavedIn(place: HTMLElement): number {
  const marked = Array.from(place.querySelectorAll<HTMLElement>("[data-unsaved]"));
  return marked.reduce((sum, element) => sum + Number(element.dataset.unsaved), 0);
}

/** Whether `place` may be emptied. It asks first, if shares would be lost. */
export async function mayDrop(place: HTMLElement): Promise<boolean> {
  const shares = unsavedIn(place);
  if (shares === 0) return true;
  const [has, them] = shares === 1 ? ["has", "it"] : ["have", "them"];
  const choice = (label: string, value: string, attributes = {}): HTMLElement =>
    button(
      label,
      () => {
        dialog.close(value);
      },
      attributes,
    );
  const where = place.offsetParent ? "" : ' You will find them under "Back up a secret".';
  const dialog = make(
    "dialog",
    { role: "alertdialog", "aria-labelledby": "question" },
    make("h2", { id: "question" }, `${count(shares, "share")} ${has} not been printed or downloaded`),
    make("p", {}, `If you go on, this page forgets ${them}.${where.replace("them", them)}`),
    make(
      "div",
      { class: "row" },
      choice(`Keep ${them}`, "keep", { class: "primary" }),
      choice(`Discard ${them}`, "discard"),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  await new Promise((resolve) => {
    dialog.addEventListener("close", resolve);
  });
  dialog.remove();
  return dialog.returnValue === "discard";
}

function holdsAnything(): boolean {
  // A print may have been cancelled and a download may have failed, so shares count even when marked as saved.
  const shown = ["backup-result", "verdicts", "reissued"].some((id) => part(id).hasChildNodes());
  const fields = document.querySelectorAll<HTMLInputElement>("textarea, input[type=password]");
  const busy = document.querySelector("[aria-busy]") !== null;
  return shown || busy || Array.from(fields).some(({ value }) => value !== "");
}

export function askBeforeUnload(): void {
  addEventListener("beforeunload", (event) => {
    if (!holdsAnything()) return;
    event.preventDefault();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- the only way before Chrome 119
    event.returnValue = true;
  });
}
