// Once the shares are enough: the secret, hidden until asked for, and what else can be done with them.
import { bytesToHex } from "@noble/hashes/utils.js";
import type { ReadOptions } from "../backup/examine.js";
import type { Report } from "../backup/recover.js";
import { REVOKES_NOTHING } from "../backup/reissue.js";
import type { OnProgress, Progress, Secret } from "../base/report.js";
import { backUpAgain } from "./back-up.js";
import { attempt, button, type Child, fill, labelled, make, message, onEnter, part, PRIVATE } from "./dom.js";
import { withFiles } from "./errands.js";
import { handout } from "./handout.js";
import { setPrintables } from "./print.js";
import { copyButton, download } from "./save.js";
import { mayDrop } from "./unsaved.js";
import { run } from "./worker.js";

const warned = (warnings: string[]): HTMLElement | undefined =>
  warnings.length > 0 ? message("warn", ...warnings) : undefined;

function secretControls({ secret, text }: Secret, noun: string, hex: boolean): Child[] {
  const shown = hex || text === undefined ? bytesToHex(secret) : text;
  const place = make("div", { "aria-live": "polite" });
  const toggle = button(
    `Show the ${noun}`,
    () => {
      const showing = !place.hasChildNodes();
      const note = shown !== text && make("p", { class: "quiet" }, "It is bytes, shown here as hex.");
      fill(
        place,
        ...(showing ? [note, make("pre", { class: "secret", translate: "no", tabindex: "0" }, shown)] : []),
      );
      toggle.textContent = `${showing ? "Hide" : "Show"} the ${noun}`;
    },
    noun === "secret" ? { class: "primary" } : {},
  );
  const save = button(
    "Download",
    () => {
      download(text === undefined ? `${noun}.bin` : `${noun}.txt`, secret);
    },
    { "aria-label": `Download the ${noun}` },
  );
  return [make("div", { class: "row" }, toggle, copyButton(shown, `the ${noun}`), save), place];
}

function sealedFileControls(key: Secret): Child[] {
  const [picker, status] = [make("input", { type: "file" }), make("div", { role: "status" })];
  picker.addEventListener("change", () => {
    const file = picker.files?.item(0);
    if (!file) return;
    picker.disabled = true;
    void attempt(status, "Opening", async (onProgress) => {
      const { written: opened } = await withFiles(file, (...files) =>
        run("unseal", [key.text ?? "", ...files], onProgress),
      );
      const name = file.name.replace(/\.age$/i, "") || "opened";
      const save = button(
        `Download ${name}`,
        () => {
          download(name, opened);
        },
        { class: "primary" },
      );
      return make("div", {}, message("good", "The file is opened, and whole."), save);
    }).then(() => (picker.disabled = false));
  });
  return [
    make(
      "p",
      {},
      "These shares hold the key to a sealed file, whose name ends in .age. This page opens up to 512 MiB.",
    ),
    labelled("Choose the sealed file", picker),
    status,
    make(
      "details",
      {},
      make("summary", {}, "The key itself, for the age tool"),
      ...secretControls(key, "key", false),
    ),
  ];
}

export async function openedCard(
  texts: string[],
  options: ReadOptions,
  { backup, warnings }: Report,
): Promise<HTMLElement> {
  const open = async (passphrase: string | undefined, onProgress?: OnProgress): Promise<HTMLElement> => {
    const secret = await run("recover", [texts, options, passphrase], onProgress);
    if (backup?.kind === "file")
      return make("div", {}, warned(secret.warnings), ...sealedFileControls(secret));
    const foreign = secret.format !== "secretshare";
    const again = button(
      foreign
        ? "Back it up again with secretshare, which checks and mends its shares"
        : "Make a new backup of it",
      () => backUpAgain(secret),
      { class: "link" },
    );
    return make(
      "div",
      {},
      warned(secret.warnings),
      make("p", {}, "Make sure that nobody else can see your screen."),
      ...secretControls(secret, "secret", options.hex ?? false),
      make("p", {}, again),
    );
  };
  const card = (title: string, ...body: Child[]): HTMLElement =>
    make("div", { class: "card" }, make("h2", { tabindex: "-1" }, title), ...body);
  const ready = backup?.kind === "file" ? "The key is ready" : "The secret is ready";
  const passphrase = backup?.passphrase ?? "none";
  if (passphrase === "none") return card(ready, await open(undefined));

  const [field, status] = [make("input", { type: "password", ...PRIVATE }), make("div", { role: "status" })];
  const early = warned(warnings);
  const unlock = (): Promise<void> =>
    attempt(status, "Working on the passphrase", async (onProgress) => {
      const body = await open(field.value === "" ? undefined : field.value, onProgress);
      // The result brings its own.
      early?.remove();
      // SLIP-39 cannot tell a wrong passphrase, so its field stays for another try.
      if (passphrase !== "needed") return body;
      const unlocked = card(ready, body);
      locked.replaceWith(unlocked);
      unlocked.querySelector("h2")?.focus();
      return undefined;
    });
  onEnter(field, unlock);
  field.addEventListener("input", () => {
    fill(status);
  });
  const label =
    passphrase === "needed"
      ? "The passphrase that the owner chose"
      : "The passphrase; leave it empty if there was none";
  const locked = card(
    "One more step",
    early,
    labelled(label, field),
    make("p", {}, button("Unlock", unlock, { class: "primary" })),
    status,
  );
  return locked;
}

export function reissueForm(texts: string[], { id = "", groups }: Progress): HTMLElement {
  const index = make("input", { type: "number", min: "1" });
  const group =
    groups && make("select", {}, ...groups.map(({ name }) => make("option", { value: name }, name)));
  const status = make("div", { "aria-live": "polite" });
  const submit = (): Promise<void> =>
    attempt(status, "Making the share", async () => {
      const { share, warnings } = await run("reissue", [
        texts,
        { index: index.valueAsNumber, group: group?.value },
      ]);
      // Outside this form, which is drawn afresh whenever a share is added or removed.
      const place = part("reissued");
      if (!(await mayDrop(place))) return undefined;
      setPrintables([]);
      fill(place, make("p", {}, `Made for backup ${id}:`), warned(warnings), handout([share]));
      place.scrollIntoView({ block: "nearest" });
      return undefined;
    });
  onEnter(index, submit);
  return make(
    "details",
    {},
    make("summary", {}, "Make a lost share again, or one more"),
    make(
      "p",
      { class: "quiet" },
      `Give the lost share's number, or a number not yet handed out. ${REVOKES_NOTHING}`,
    ),
    make(
      "div",
      { class: "row fields" },
      group && labelled("Group", group),
      labelled("Share number", index),
      button("Make this share", submit),
    ),
    status,
  );
}
