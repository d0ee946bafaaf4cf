// Shares on screen, ready to copy, download and print.
import type { Slip39Backup } from "../backup/slip39.js";
import type { Share } from "../backup/split.js";
import { shareName } from "../backup/wording.js";
import { SecretShareError } from "../base/errors.js";
import type { Printable } from "../paper/blocks.js";
import { type Details, today } from "../paper/details.js";
import { QR_CAPACITY } from "../paper/qr.js";
import { holderSheets, ownerRecord, shareFileName } from "../paper/sheet.js";
import { attempt, button, type Child, fill, labelled, make, part, PRIVATE } from "./dom.js";
import { hasPrintables, setPrintables } from "./print.js";
import { copyButton, download } from "./save.js";
import { slip39Sheets } from "./slip39-sheet.js";
import { codeView, wordsView } from "./spelt.js";
import { markSaved, markUnsaved } from "./unsaved.js";
import { run } from "./worker.js";

/** Something to print, and the cards whose shares are on it. */
interface PrintJob {
  printables: Printable[];
  cards: HTMLElement[];
}

function lay({ printables, cards }: PrintJob): void {
  setPrintables(printables);
  cards.forEach(markSaved);
}

/** `checked`: what must have gone well before anything is printed. */
function printButton(
  text: string,
  job: () => PrintJob,
  status: HTMLElement,
  attributes: Record<string, string>,
  checked?: Promise<void>,
): HTMLElement {
  const onClick = (): Promise<void> =>
    attempt(status, "Making the sheets", async () => {
      const chosen = job();
      await Promise.all([checked, document.fonts.ready]);
      lay(chosen);
      print();
      return undefined;
    });
  return button(text, onClick, attributes);
}

function card(
  name: string,
  text: string,
  fileName: string,
  body: Child[],
  sheet: () => Printable,
  checked?: Promise<void>,
): HTMLElement {
  const status = make("div", { role: "status" });
  const save = button(
    "Download",
    () => {
      download(`${fileName}.txt`, `${text}\n`);
      markSaved(element);
    },
    { "aria-label": `Download ${name}` },
  );
  const job = (): PrintJob => ({ printables: [sheet()], cards: [element] });
  const element: HTMLElement = make(
    "article",
    { class: "card" },
    make("h2", {}, name),
    ...body,
    make(
      "div",
      { class: "row" },
      copyButton(text, name),
      save,
      printButton("Print", job, status, { "aria-label": `Print ${name}` }, checked),
    ),
    status,
  );
  return markUnsaved(element);
}

/** What the browser's own Print command should print, for each handout. */
const defaults = new WeakMap<Element, () => PrintJob | undefined>();

/** With no sheets, the browser prints the note in #not-printed, and never the screen. See print.css. */
export function printVisibleHandout(): void {
  const shown = Array.from(document.querySelectorAll<HTMLElement>(".handout")).find(
    (element) => element.offsetParent !== null,
  );
  fill(part("why-not-printed"));
  if (!shown || hasPrintables()) return;
  try {
    const job = defaults.get(shown)?.();
    if (job) lay(job);
  } catch (error) {
    if (error instanceof SecretShareError) fill(part("why-not-printed"), `${error.message} ${error.hint}`);
  }
}

export function slip39Handout(backup: Slip39Backup, rule: string): HTMLElement {
  const sheets = (): Printable[] => slip39Sheets(backup, rule, today());
  const cards = backup.shares.map((share, i) =>
    card(
      shareName(share),
      share.mnemonic,
      `slip39-share-${i + 1}`,
      [wordsView(share.mnemonic.split(" "))],
      () => sheets()[i],
    ),
  );
  const all = (): PrintJob => ({ printables: sheets(), cards });
  const status = make("div", { role: "status" });
  const element = make(
    "div",
    { class: "handout" },
    ...cards,
    make("div", { class: "row" }, printButton("Print all sheets", all, status, { class: "primary" })),
    status,
  );
  defaults.set(element, all);
  return element;
}

/** With `record`, these are all shares of a new backup. */
export function handout(shares: readonly Share[], record?: Details): HTMLElement {
  const names = shares.map(() => make("input", { type: "text", ...PRIVATE }));
  const [label, note] = [
    make("input", { type: "text", ...PRIVATE }),
    make("textarea", { rows: "3", ...PRIVATE }),
  ];
  const details = (): Details => ({
    holders: names.map((name) => name.value),
    label: label.value,
    note: note.value,
    ...record,
  });
  const sheets = (): Printable[] => holderSheets(shares, details(), today());

  let readBack = false;
  const codes = shares.map(({ code }) => code).filter((code) => code.length <= QR_CAPACITY);
  const readingBack = run("readQrBack", [codes]).then(() => {
    readBack = true;
  });
  // A failure is told when someone prints.
  readingBack.catch(() => undefined);

  const cards = shares.map((share, i) => {
    const body = [
      codeView(share.code),
      make("details", {}, make("summary", {}, "Its 17 words"), wordsView(share.words)),
      labelled("Holder's name, for the sheet (optional)", names[i]),
    ];
    return card(
      shareName(share),
      share.code,
      shareFileName(share.code),
      body,
      () => sheets()[i],
      readingBack,
    );
  });
  const all = (): PrintJob => ({ printables: sheets(), cards });
  const owners = (): PrintJob => ({ printables: [ownerRecord(shares, details(), today())], cards: [] });

  const status = make("div", { role: "status" });
  const element = make(
    "div",
    { class: "handout" },
    ...cards,
    make(
      "details",
      {},
      make("summary", {}, "Add a label or a note to the sheets"),
      labelled("Label", label),
      labelled("Note to the holders", note),
    ),
    record &&
      make(
        "div",
        { class: "row" },
        printButton("Print all sheets", all, status, { class: "primary" }, readingBack),
        printButton("Print the owner's record", owners, status, {}, readingBack),
      ),
    status,
  );
  element.addEventListener("input", () => {
    setPrintables([]);
  });
  defaults.set(element, () => {
    // First, since it tells why sheets cannot be made.
    const job = all();
    return readBack ? job : undefined;
  });
  return element;
}
