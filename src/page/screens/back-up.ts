// The steps of a backup after its form: the sealed file, print or save, rehearse, and what is left to do.
import type { Fact } from "../../base/fact.js";
import { type Child, type Markup, said, tag } from "../../paper/markup.js";
import { type App, clearBackUp } from "../flows/app.js";
import { type BackUp, goToStep } from "../flows/back-up.js";
import { stopCamera } from "../flows/files.js";
import { notice } from "../flows/flow.js";
import { type Handout, saveSealed, unsaved } from "../flows/handout.js";
import { inOrder, type Recovery, sameSecret, stepOf } from "../flows/recovery.js";
import { backupForm } from "./backup-form.js";
import { asking, gatheringView, passphraseControls, type StepView } from "./gathering.js";
import { forHolder, handoutView } from "./handout.js";
import { icon } from "./icons.js";
import { button, group, LINK, message, row, text, title, warnings } from "./parts.js";

const STEPS = ["secret", "holders", "print", "rehearse"] as const;
const WIDE = { class: "primary wide" };

function stepper({ step }: BackUp): Markup {
  const now = { form: 0, sealed: 2, print: 2, rehearse: 3, done: STEPS.length }[step];
  const items = STEPS.map((name, i) =>
    tag("li", { class: i < now && "past", "aria-current": i === now && "step" }, said(`steps.${name}`)),
  );
  return tag("ol", { class: "steps" }, ...items);
}

function stepButton(app: App, label: Fact, step: BackUp["step"], attributes = {}): Markup {
  const go = (): void => {
    stopCamera(app.rehearsal);
    goToStep(app.backUp, step);
  };
  return button(label, go, attributes);
}

function sealedButton({ backUp }: App, handout: Handout, attributes = {}): Child {
  const save = (): void => {
    saveSealed(backUp, handout);
  };
  return (
    handout.sealed &&
    button({ fact: "page.downloadFile", name: handout.sealed.name }, save, attributes, icon("save"))
  );
}

function sealedStep(app: App, handout: Handout): Child[] {
  const saved = handout.sealed?.saved;
  return [
    title("made.sealedFirst"),
    text("made.sealedChecked"),
    row(sealedButton(app, handout, { class: saved ? "wide" : "primary wide" })),
    row(
      stepButton(app, "made.sealedSaved", "print", {
        class: saved ? "primary wide" : "wide",
        disabled: !saved,
      }),
    ),
  ];
}

function printStep(app: App, handout: Handout): Child[] {
  const { made } = app.backUp.state;
  const { id, shares } = handout;
  return [
    title({ fact: "made.title", count: shares.length }),
    text([{ fact: "made.about", id }, ...(made ? [made.rule] : [])]),
    handoutView(app.backUp, handout, true, made?.passphrase ?? false),
    handout.sealed && row(sealedButton(app, handout)),
    row(
      stepButton(app, "made.toRehearsal", "rehearse", {
        class: handout.saved.length > 0 ? "primary wide" : "wide",
      }),
    ),
  ];
}

const passed = (state: Recovery): boolean => sameSecret(state) === true && stepOf(state) !== "sealed";

function verdictStep(app: App, { shares }: Handout): StepView {
  const { state } = app.rehearsal;
  if (!passed(state)) {
    const next = [message(notice("bad", "rehearsal.differs", "rehearsal.differs.hint"))];
    return { title: "steps.rehearse", next, controls: passphraseControls(app.rehearsal) };
  }
  const tried = state.assessment?.shares.filter(inOrder) ?? [];
  const count = shares.length - tried.length;
  const rest: Fact = count > 0 ? { fact: "rehearsal.untried", count } : "rehearsal.allTried";
  return {
    title: "rehearsal.works",
    next: [text([state.opened ? "rehearsal.sameFile" : "rehearsal.same", rest])],
    controls: [row(stepButton(app, "rehearsal.finish", "done", WIDE))],
  };
}

function rehearseStep(app: App, handout: Handout): Child[] {
  const { rehearsal: flow } = app;
  const { texts, notices, way } = flow.state;
  const next = [texts.length + notices.length === 0 && way === "choose" && text("rehearsal.start")];
  const step = asking(flow, { title: "steps.rehearse", next }) ?? verdictStep(app, handout);
  return [
    gatheringView(flow, step),
    row(
      stepButton(app, "made.backToPrint", "print", LINK),
      !passed(flow.state) && stepButton(app, "rehearsal.skip", "done", LINK),
    ),
  ];
}

function doneStep(app: App, handout: Handout): Child[] {
  const { state } = app.backUp;
  const { sealed, shares, format } = handout;
  const list = (...items: (Fact | false | undefined)[]): Markup =>
    tag("ul", { class: "todo" }, ...items.flatMap((item) => (item ? [tag("li", {}, said(item))] : [])));
  const card = (heading: Fact, ...body: Child[]): Markup =>
    tag("div", { class: "card" }, tag("h2", {}, said(heading)), ...body);
  const open: Fact[] = passed(app.rehearsal.state) ? [] : ["done.notRehearsed"];
  if (unsaved(state) > 0) open.push({ fact: "drop.title", count: unsaved(state) });
  return [
    title("done.title"),
    warnings(open),
    card("done.handOut", text("done.apart"), list(...shares.map((_, at) => forHolder(state, handout, at)))),
    format === "secretshare" &&
      card(
        "done.keep",
        list(
          "done.keepRecord",
          "done.keepProgram",
          state.made?.passphrase && "done.keepPassphrase",
          sealed && { fact: "done.keepSealed", name: sealed.name },
        ),
        sealed &&
          group(text("done.recipient", "quiet"), tag("p", { class: "code", dir: "ltr" }, sealed.recipient)),
      ),
    card("done.delete", list("done.deleteFiles", "done.deletePhotos", "done.deletePrints")),
    row(stepButton(app, "made.backToPrint", "print", LINK)),
  ];
}

export function backUpScreen(app: App): Markup {
  const { state } = app.backUp;
  const { step, handout } = state;
  if (step === "form" || !handout) return tag("div", { key: "form", "data-step": "form" }, backupForm(app));
  const body = { sealed: sealedStep, print: printStep, rehearse: rehearseStep, done: doneStep }[step](
    app,
    handout,
  );
  const clear = button("page.clear", () => clearBackUp(app), step === "done" ? WIDE : LINK);
  return tag("div", { key: step, "data-step": step }, stepper(state), ...body, row(clear));
}
