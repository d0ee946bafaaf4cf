// Shares that were just made: printing and kits first, and then each share by itself.
import type { Detailed } from "../../base/facts.generated.js";
import { LIMITS } from "../../base/limits.js";
import { isolated } from "../../base/text.js";
import { nameOf } from "../../base/verdict.js";
import { layoutOf } from "../../files/parts.js";
import { tooLongForSheet } from "../../paper/details.js";
import { type Child, type Markup, said, tag } from "../../paper/markup.js";
import type { Flow } from "../flows/flow.js";
import {
  fitsKit,
  type Handing,
  type Handout,
  holderAt,
  printRecord,
  printSealed,
  printSheets,
  saveKit,
  saveText,
  shareText,
} from "../flows/handout.js";
import { detailsForm } from "./details.js";
import { icon } from "./icons.js";
import { button, copyButton, folded, group, PRIMARY, row, status, text, warnings } from "./parts.js";
import { codeView, wordsView } from "./spelt.js";

/** A share's name, and its holder's where that was given. */
export function forHolder({ details }: Handing, handout: Handout, at: number): Detailed {
  const [share, holder] = [nameOf(handout.shares[at]), holderAt(details, at).name.trim()];
  return holder && handout.format === "secretshare"
    ? { fact: "sheet.for", share, holder: isolated(holder) }
    : share;
}

function shareCard(flow: Flow<Handing>, handout: Handout, at: number): Markup {
  const share = nameOf(handout.shares[at]);
  const content = shareText(handout, at);
  const spelt =
    handout.format === "slip39"
      ? [wordsView(content.split(" "))]
      : [codeView(content), folded("handout.words", {}, wordsView(handout.shares[at].words))];
  return tag(
    "article",
    {},
    tag("h2", {}, said(share)),
    ...spelt,
    row(
      copyButton(flow, `copy-${at}`, content, { fact: "handout.copyShare", share }),
      button(
        "page.download",
        () => {
          saveText(flow, handout, at);
        },
        { "aria-label": said({ fact: "handout.downloadShare", share }) },
      ),
      button("handout.print", () => printSheets(flow, handout, at), {
        "aria-label": said({ fact: "handout.printShare", share }),
      }),
    ),
  );
}

const card = (...children: Child[]): Markup => tag("div", { class: "card" }, ...children);

function sealedOnPaper(flow: Flow<Handing>, handout: Handout): Child {
  const blob = handout.sealed?.blob;
  if (handout.format === "slip39" || !blob || blob.size > LIMITS.paperFileBytes) return undefined;
  return card(
    tag("h2", {}, said("paper.offer")),
    text([{ fact: "paper.pages", count: layoutOf(blob.size).pages }, "paper.print"]),
    row(button("paper.button", () => printSealed(flow, handout, blob), {}, icon("printer"))),
  );
}

/** `whole`: these are all shares of a new backup, so there is an owner's record. */
export function handoutView(
  flow: Flow<Handing>,
  handout: Handout,
  whole: boolean,
  passphrase: boolean,
): Markup {
  const own = handout.format === "secretshare" ? handout : undefined;
  const onPaper = (handout.secretBytes ?? 0) <= LIMITS.sheetSecretBytes;
  const { why, next } = tooLongForSheet();
  const kits = own?.shares.map((_, at) =>
    button(
      forHolder(flow.state, own, at),
      () => saveKit(flow, own, at),
      { id: `kit-${at}` },
      icon(own.kitsSaved?.includes(at) ? "tick" : "save"),
    ),
  );
  const sheets = card(
    tag("h2", {}, said("handout.sheets")),
    text("handout.bothSides"),
    row(
      button(
        whole ? "handout.printAll" : "handout.print",
        () => printSheets(flow, handout),
        PRIMARY,
        icon("printer"),
      ),
      own && whole && button("handout.printRecord", () => printRecord(flow, own)),
    ),
  );
  return group(
    warnings(handout.warnings),
    onPaper ? sheets : warnings([why, next]),
    onPaper &&
      kits &&
      card(
        tag("h2", { id: "kits" }, said("handout.kits")),
        text([
          "handout.aboutKits",
          ...(handout.sealed
            ? [fitsKit(handout) ? ("handout.fileInKits" as const) : ("handout.fileNotInKits" as const)]
            : []),
        ]),
        tag("div", { class: "row", role: "group", "aria-labelledby": "kits" }, ...kits),
      ),
    sealedOnPaper(flow, handout),
    status(flow.state),
    onPaper && own && detailsForm(flow, own.shares.map(nameOf), passphrase),
    folded(
      "handout.each",
      { id: "each", open: !onPaper },
      ...handout.shares.map((_, at) => shareCard(flow, handout, at)),
    ),
  );
}
