// The ways in for a share: typing, pasting, files, and the camera.
import { completions } from "../backup/entering.js";
import type { ReadOptions } from "../backup/examine.js";
import { SecretShareError } from "../base/errors.js";
import { startCamera, stopCamera } from "./camera.js";
import { attempt, button, byId, type Child, errorMessage, fill, input, make, message, part } from "./dom.js";
import { readFile } from "./pictures.js";
import { run } from "./worker.js";

/** `taken`: all of the text now counts, and need not stay in the box. */
export type Offer = (text: string) => Promise<{ taken: boolean; answer: Child }>;

export const shareBox = (): HTMLTextAreaElement => byId("share", HTMLTextAreaElement);

let queue = Promise.resolve();

/** One thing at a time, and none is dropped: a share may be pasted while a photo is still being read. */
export function inTurn(label: string, work: () => Promise<Child>): Promise<void> {
  return (queue = queue.then(() => attempt(part("entry-status"), label, work)));
}

function suggestWords(event?: Event): void {
  const box = shareBox();
  const complete = (word: string, typed: string, end: number, after: string): void => {
    box.setRangeText(word + after, end - typed.length, box.selectionEnd, "end");
  };
  const caret = box.selectionEnd;
  if (event instanceof InputEvent && (event.data === " " || event.data === ",")) {
    const { typed, words } = completions(box.value.slice(0, caret - 1));
    if (words.length === 1 && typed.length >= 4) complete(words[0], typed, caret - 1, event.data);
  }
  const { typed, words } = completions(box.value.slice(0, box.selectionEnd));
  const choices = words.slice(0, 5).map((word) =>
    button(word, () => {
      complete(word, typed, caret, " ");
      box.focus();
      suggestWords();
    }),
  );
  fill(part("completions"), ...choices);
}

/** What was last left in the box because it could not be read. */
let refused = "";

export async function offerTyped(offer: Offer, options: ReadOptions): Promise<Child> {
  const box = shareBox();
  const text = box.value;
  if (text.trim() === "") return undefined;
  // Another share, put beside a refused one, must not carry that out of the box with it.
  const added = text.replace(refused, "");
  const apart = added !== text && (await run("standsAlone", [added, text, options]));
  const { taken, answer } = await offer(apart ? added : text);
  if (!taken) refused = text.trim();
  else {
    if (!apart) refused = "";
    if (box.value.startsWith(text))
      box.value = (refused && `${refused}\n`) + box.value.slice(text.length).trimStart();
  }
  suggestWords();
  if (!taken || !apart) return answer;
  return make(
    "div",
    {},
    answer,
    make("p", {}, "What could not be read is still in the box, to correct or delete."),
  );
}

async function offerFile(file: File, offer: Offer): Promise<Child> {
  try {
    const { text, picture } = await readFile(file);
    if (picture && text === "") {
      return message(
        "bad",
        `No QR code could be read in "${file.name}".`,
        "Take a sharp, close photo in good light. Or type the code, or the 17 words.",
      );
    }
    const { taken, answer } = await offer(text);
    // So that it can be corrected, or tried again as another tool's.
    if (!taken && shareBox().value === "" && text.length < 10_000) {
      shareBox().value = text;
      refused = shareBox().value.trim();
    }
    return answer;
  } catch (error) {
    return error instanceof SecretShareError
      ? message("bad", `Cannot read "${file.name}". ${error.message}`, error.hint)
      : errorMessage(error);
  }
}

function setUpFiles(offer: Offer): void {
  const take = (list: FileList | null | undefined): boolean => {
    const files = Array.from(list ?? []);
    if (files.length === 0 || part("recover").hidden) return false;
    void inTurn("Reading", async () => {
      const answers: Child[] = [];
      for (const file of files) answers.push(await offerFile(file, offer));
      return make("div", {}, ...answers);
    });
    return true;
  };
  part("choose-picture").addEventListener("click", () => {
    input("picture").click();
  });
  input("picture").addEventListener("change", () => {
    take(input("picture").files);
    input("picture").value = "";
  });
  document.addEventListener("paste", (event) => {
    // Word processors put a picture of copied text beside the text.
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length < 80 && take(event.clipboardData?.files)) event.preventDefault();
  });
  // Left to itself the browser would open a dropped file in place of the page, and lose all that was entered.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      if (event.target instanceof HTMLInputElement && event.target.type === "file") return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover" && !part("recover").hidden);
      if (type === "drop") take(event.dataTransfer.files);
    });
  }
}

export function setUpEntry(offer: Offer, options: () => ReadOptions): void {
  const box = shareBox();
  const addIfWhole = (): void => {
    void inTurn("Reading", async () =>
      (await run("mayGoOn", [box.value, options()])) ? undefined : offerTyped(offer, options()),
    );
  };
  box.addEventListener("input", (event) => {
    suggestWords(event);
    if (
      event instanceof InputEvent &&
      /^insert(?:From|LineBreak)/.test(event.inputType) &&
      box.selectionEnd === box.value.length
    )
      addIfWhole();
  });
  part("add-share").addEventListener("click", () => {
    const empty = box.value.trim() === "";
    if (empty) box.focus();
    if (empty && !part("entry-status").hasChildNodes())
      fill(part("entry-status"), message("warn", "Type or paste a share into the box first."));
    // A paste may have been taken while this click waited its turn. Its answer then stands.
    if (!empty)
      void inTurn("Reading", async () =>
        box.value.trim() === ""
          ? (part("entry-status").firstChild ?? undefined)
          : offerTyped(offer, options()),
      );
  });
  setUpFiles(offer);

  const onText = (text: string): Promise<void> => inTurn("Reading", async () => (await offer(text)).answer);
  const onFault = (error: unknown): void => {
    fill(part("entry-status"), errorMessage(error));
  };
  // Not in turn: the browser may wait any time for an answer about permission.
  part("start-camera").addEventListener("click", () => {
    fill(part("entry-status"));
    startCamera(onText, onFault).catch(onFault);
  });
  part("stop-camera").addEventListener("click", () => {
    stopCamera();
    part("start-camera").focus();
  });
}
