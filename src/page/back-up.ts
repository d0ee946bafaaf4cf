// "Back up a secret".
import { askedRule, badOption, ruleOf } from "../backup/options.js";
import { secretFromHex, SLIP39_CAVEATS } from "../backup/slip39.js";
import type { Backup } from "../backup/split.js";
import { edgeWarnings, PASSPHRASE_WARNING, ruleSentence, spareWarnings } from "../backup/wording.js";
import { SecretShareError } from "../base/errors.js";
import type { OnProgress, Secret } from "../base/report.js";
import { count } from "../base/text.js";
import type { Details } from "../paper/details.js";
import type { Rule } from "../scheme/share.js";
import { attempt, button, byId, type Child, fill, input, make, message, onEnter, part } from "./dom.js";
import { withFiles } from "./errands.js";
import { handout, slip39Handout } from "./handout.js";
import { setPrintables } from "./print.js";
import { chosenRule, setUpRuleForm } from "./rule-form.js";
import { saveProgram } from "./save.js";
import { chosenFile, sealedDownload } from "./seal.js";
import { markUnsaved, mayDrop } from "./unsaved.js";
import { run } from "./worker.js";

const SOURCES = ["text", "file", "recovered"] as const;
let source: (typeof SOURCES)[number] = "text";
let recovered: Secret | undefined;

const area = (id: string): HTMLTextAreaElement => byId(id, HTMLTextAreaElement);
const wantsSlip39 = (): boolean => source !== "file" && input("slip39").checked;

function checkedRule(): Rule {
  return wantsSlip39() ? askedRule(chosenRule()) : ruleOf(chosenRule());
}

function spareWarning(rule: Rule): Child {
  // SLIP-39's rules are checked only when the shares are made, so this one may be half typed.
  const whole = [rule, ...(rule.groups ?? [])].every(({ threshold, shares }) => threshold <= shares);
  const lines = whole ? spareWarnings(rule) : [];
  return lines.length > 0 && message("warn", ...lines);
}

function refresh(): void {
  for (const name of SOURCES) part(`source-${name}`).hidden = name !== source;
  part("format-options").hidden = source === "file";
  part("slip39-options").hidden = !wantsSlip39();
  part("secret-again-field").hidden = !input("hide-secret").checked;
  area("secret").classList.toggle("masked", input("hide-secret").checked);
  try {
    const rule = checkedRule();
    part("rule").textContent = ruleSentence(rule);
    fill(part("rule-warning"), spareWarning(rule));
  } catch (error) {
    fill(part("rule-warning"));
    part("rule").textContent = error instanceof SecretShareError ? error.message : "";
  }
}

function useSource(name: typeof source, secret?: Secret): void {
  [source, recovered] = [name, secret];
  refresh();
}

function chosenSecret(): string | Uint8Array {
  if (recovered) return wantsSlip39() ? recovered.secret : (recovered.text ?? recovered.secret);
  const { value } = area("secret");
  if (input("hide-secret").checked && value !== area("secret-again").value) {
    throw badOption("The secret was not typed the same way twice.", "Type both again.");
  }
  return wantsSlip39() || input("secret-hex").checked ? secretFromHex(value) : value;
}

function chosenPassphrase(): string | undefined {
  const { value } = input("new-passphrase");
  if (value !== input("new-passphrase-again").value) {
    throw badOption(
      "The passphrase was not typed the same way twice.",
      'Type both again, under "More options".',
    );
  }
  return value === "" ? undefined : value;
}

function showForm(): void {
  fill(part("backup-result"));
  setPrintables([]);
  part("backup-form").hidden = false;
  part("backup-result").hidden = true;
}

function showResult(title: string, ...body: Child[]): void {
  const heading = make("h1", { tabindex: "-1" }, title);
  const again = button(
    "Clear this page",
    async () => {
      if (!(await mayDrop(part("backup-result")))) return;
      showForm();
      area("secret").focus();
    },
    { class: "link" },
  );
  fill(part("backup-result"), heading, ...body, make("p", {}, again));
  part("backup-form").hidden = true;
  part("backup-result").hidden = false;
  for (const field of part("backup-form").querySelectorAll<HTMLInputElement>("[data-private], [type=file]"))
    field.value = "";
  useSource("text");
  heading.focus();
  scrollTo(0, 0);
}

function showShares({ id, shares }: Backup, rule: string, notes: Child[], details: Details): void {
  showResult(
    `Your ${count(shares.length, "share")}`,
    make("p", { class: "lead" }, `This is backup ${id}. ${rule} Each share has been read back, and works.`),
    make(
      "p",
      {},
      "Give each to a different person, and keep no two in one place. They are gone once you close the page.",
    ),
    make(
      "p",
      {},
      "Give everyone this program too. The file holds no share. ",
      button("Save secretshare.html", saveProgram, { class: "link" }),
    ),
    ...notes,
    handout(shares, details),
  );
}

async function makeBackup(onProgress: OnProgress): Promise<undefined> {
  const options = { ...chosenRule(), passphrase: chosenPassphrase() };
  const [rule, noSpare] = [ruleSentence(checkedRule()), spareWarning(checkedRule())];
  const locked =
    options.passphrase !== undefined &&
    message(
      "warn",
      `It also takes the passphrase. ${PASSPHRASE_WARNING}`,
      ...edgeWarnings({ passphrase: options.passphrase }),
    );

  if (source === "file") {
    const file = chosenFile("file");
    const { result: backup, written: sealed } = await withFiles(file, (...files) =>
      run("backUpFile", [options, ...files], onProgress),
    );
    const recipient = make(
      "p",
      {},
      "To seal a newer file to these shares, you need this recipient. It is on the owner's record too: ",
      make("span", { class: "code" }, backup.recipient),
    );
    const next = button(
      "It is saved: show the shares",
      () => {
        showShares(backup, rule, [noSpare, locked, recipient, sealedDownload(file, sealed)], {
          recipient: backup.recipient,
        });
      },
      { disabled: "" },
    );
    const save = sealedDownload(file, sealed, () => (next.disabled = false));
    showResult(
      "First, save the sealed file",
      make(
        "p",
        { class: "lead" },
        "It has been opened again, and matches your file. The shares will hold only its key. Check that the download has finished, and keep several copies.",
      ),
      save,
      markUnsaved(make("p", {}, next), backup.shares.length),
    );
  } else if (wantsSlip39()) {
    const backup = await run("splitSlip39", [
      chosenSecret() as Uint8Array,
      { ...options, extendable: input("extendable").checked },
    ]);
    showResult(
      `Your ${count(backup.shares.length, "SLIP-39 share")}`,
      make("p", { class: "lead" }, rule),
      noSpare,
      message("warn", ...SLIP39_CAVEATS),
      slip39Handout(backup, rule),
    );
  } else {
    const secret = chosenSecret();
    const secretBytes = (typeof secret === "string" ? new TextEncoder().encode(secret) : secret).length;
    showShares(
      await run("split", [secret, options], onProgress),
      rule,
      [noSpare, locked, ...edgeWarnings({ secret }).map((line) => message("warn", line))],
      {
        secretBytes,
      },
    );
  }
}

export async function backUpAgain(secret: Secret): Promise<void> {
  if (!(await mayDrop(part("backup-result")))) return;
  showForm();
  input("slip39").checked = false;
  useSource("recovered", secret);
  location.hash = "back-up";
}

export function forgetRecovered(): void {
  if (source === "recovered") useSource("text");
}

export function setUpBackUp(): void {
  part("passphrase-warning").textContent = PASSPHRASE_WARNING;
  part("slip39-caveats").textContent = SLIP39_CAVEATS.join(" ");
  setUpRuleForm(refresh);
  part("backup-form").addEventListener("input", refresh);
  part("use-file").addEventListener("click", () => {
    useSource("file");
    input("file").focus();
  });
  for (const link of document.querySelectorAll(".use-text")) {
    link.addEventListener("click", () => {
      useSource("text");
      area("secret").focus();
    });
  }
  const submit = (): Promise<void> => attempt(part("split-status"), "Making the shares", makeBackup);
  part("split").addEventListener("click", () => void submit());
  for (const id of ["shares", "threshold", "new-passphrase-again"]) onEnter(part(id), submit);
  refresh();
}
