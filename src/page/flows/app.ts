// All flows of the page, and what goes between them.
import type { Fact } from "../../base/fact.js";
import { holderSheet } from "../../paper/front.js";
import { dealtOn, shareFileName, type Sheet } from "../../paper/sheet.js";
import { backupId } from "../../scheme/share.js";
import { type BackUp, NEW_BACK_UP, startOver } from "./back-up.js";
import { NO_SECRETS } from "./backup-form.js";
import type { Device } from "./device.js";
import { addFiles, forget, stopCamera } from "./files.js";
import { Flow, type Told } from "./flow.js";
import { fileName, type Handing, laySheets, mayDrop } from "./handout.js";
import { reassess } from "./offer.js";
import { takeSealed } from "./opening.js";
import type { Picked } from "./picked.js";
import { newRecovery, type Recovery, type Sealed } from "./recovery.js";
import { NEW_REISSUE, type Reissue } from "./reissue.js";
import { NEW_SEALING, pickNewer, type Sealing } from "./seal.js";

const SCREENS = ["home", "back-up", "recover", "check", "reissue", "seal"] as const;

/** What is around every screen. Its notices tell why the browser's own Print command gave no sheets. */
export interface Frame extends Told {
  screen: (typeof SCREENS)[number];
  language: string;
  /** What this browser cannot do. */
  lacks: readonly Fact[];
}

/** Where the page is a holder's kit. */
export interface Kit {
  sheet: Sheet;
  sealed?: Sealed;
}

export interface App {
  device: Device;
  kit?: Kit;
  frame: Flow<Frame>;
  backUp: Flow<BackUp>;
  rehearsal: Flow<Recovery>;
  recovery: Flow<Recovery>;
  check: Flow<Recovery>;
  reissue: Flow<Reissue>;
  sealing: Flow<Sealing>;
}

export function newApp(device: Device, language: string, kit?: Kit): App {
  return {
    device,
    kit,
    frame: new Flow<Frame>({ screen: "home", language, lacks: [], notices: [] }, device),
    backUp: new Flow(NEW_BACK_UP, device),
    rehearsal: new Flow(newRecovery("rehearse"), device),
    recovery: new Flow(newRecovery("recover"), device),
    check: new Flow(newRecovery("check"), device),
    reissue: new Flow(NEW_REISSUE, device),
    sealing: new Flow(NEW_SEALING, device),
  };
}

export function show(app: App, name: string): void {
  for (const flow of [app.recovery, app.check, app.rehearsal]) stopCamera(flow);
  app.device.lay([]);
  app.frame.set({ screen: SCREENS.find((screen) => screen === name) ?? (app.kit ? "recover" : "home") });
}

/** The flow on the screen that takes shares, if any. */
export function gathering({ frame, backUp, ...app }: App): Flow<Recovery> | undefined {
  const { screen } = frame.state;
  if (screen === "back-up") return backUp.state.step === "rehearse" ? app.rehearsal : undefined;
  return screen === "recover" ? app.recovery : screen === "check" ? app.check : undefined;
}

/** What the screen does with files and folders that are dropped on it, if it takes any. */
export function dropTaker(app: App): ((dropping: Promise<Picked[]>) => Promise<void>) | undefined {
  const { frame, backUp, sealing } = app;
  const flow = gathering(app);
  if (flow)
    return async (dropping) =>
      addFiles(
        flow,
        (await dropping).flatMap(({ file }) => file ?? []),
      );
  // A large folder takes a while to list, and what was chosen before must not be sealed meanwhile.
  const into = (target: Flow<Told>, take: (picked: Picked[]) => void) => (dropping: Promise<Picked[]>) =>
    target.step("busy.reading", async () => {
      take(await dropping);
      return [];
    });
  if (frame.state.screen === "seal")
    return into(sealing, (picked) => {
      pickNewer(sealing, picked);
    });
  if (frame.state.screen !== "back-up" || backUp.state.step !== "form") return undefined;
  return into(backUp, (picked) => {
    backUp.set({ form: { ...backUp.state.form, source: { kind: "file", picked } } });
  });
}

/** Starts a recovery with nothing, or with what the kit holds. */
export function freshRecovery({ recovery, kit }: App): Promise<void> {
  return recovery.step("busy.reading", async () => {
    stopCamera(recovery);
    recovery.reset(newRecovery("recover"));
    if (!kit) return [];
    await reassess(recovery, [kit.sheet.code]);
    return takeSealed(recovery, kit.sealed ? [kit.sealed] : []);
  });
}

export async function clearRecovery(app: App): Promise<void> {
  const { backUp, reissue } = app;
  if (!(await mayDrop(reissue))) return;
  reissue.reset(NEW_REISSUE);
  const { form } = backUp.state;
  if (form.source.kind === "recovered") backUp.set({ form: { ...form, ...NO_SECRETS } });
  await Promise.all([freshRecovery(app), forget(app.check)]);
}

/** The secret of a new backup may have come from a recovery, which must not keep it. */
export async function clearBackUp(app: App): Promise<void> {
  await startOver(app.backUp, app.rehearsal);
  if (!app.backUp.state.handout) await clearRecovery(app);
}

function layKit({ device }: App, { sheet }: Kit): void {
  const name = fileName(backupId(dealtOn(sheet.code).envelope), shareFileName(sheet.code));
  device.lay([holderSheet(sheet, device.language())], name);
}

export function printKit(app: App, kit: Kit): Promise<void> {
  return app.recovery.once("busy.sheets", () => {
    layKit(app, kit);
    app.device.print();
    return Promise.resolve([]);
  });
}

/** For the browser's own Print command: the sheets that the screen offers. Throws if they cannot be made. */
export function layShown(app: App): void {
  const { screen } = app.frame.state;
  const printing = screen === "back-up" && app.backUp.state.step === "print";
  const flow: Flow<Handing> | undefined = printing
    ? app.backUp
    : screen === "reissue"
      ? app.reissue
      : undefined;
  if (flow?.state.handout) laySheets(flow, flow.state.handout);
  else if (app.kit && screen === "recover") layKit(app, app.kit);
}

/** Whether a reload would lose anything. A print may have been cancelled, so saved shares count too. */
export function holdsAnything({ backUp, recovery, check, reissue, sealing, kit }: App): boolean {
  const { form, handout } = backUp.state;
  const typed = [form.secret, form.passphrase, recovery.state.typing, check.state.typing];
  const entered = [
    ...recovery.state.texts,
    ...recovery.state.fragments,
    ...(recovery.state.pages?.parts ?? []),
  ].filter((text) => text !== kit?.sheet.code);
  return (
    [...typed, ...entered].some((text) => text !== "") ||
    [handout, reissue.state.handout, backUp.state.busy, sealing.state.busy].some(Boolean)
  );
}
