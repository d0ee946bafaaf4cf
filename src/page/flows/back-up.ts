// "Back up a secret": the secret and its holders, then print or save, then rehearse.
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { edgeWarnings } from "../../backup/options.js";
import { ruleFact, spareWarnings } from "../../backup/rules.js";
import { SLIP39_CAVEATS } from "../../backup/slip39.js";
import type { Fact } from "../../base/fact.js";
import type { OnProgress, Secret } from "../../base/report.js";
import { today } from "../../paper/details.js";
import { run } from "../worker.js";
import {
  type BackupForm,
  chosenPassphrase,
  chosenRule,
  chosenSecret,
  EMPTY_FORM,
  NO_SECRETS,
  ruleOptions,
  wantsSlip39,
} from "./backup-form.js";
import { forget } from "./files.js";
import { type Flow, notice } from "./flow.js";
import { type Handing, type Handout, mayDrop, NO_DETAILS, scanBack } from "./handout.js";
import { sealPicked } from "./picked.js";
import { newRecovery, type Recovery } from "./recovery.js";

export interface BackUp extends Handing {
  step: "form" | "sealed" | "print" | "rehearse" | "done";
  form: BackupForm;
  /** Of the backup that was made. */
  made?: { rule: Fact; passphrase: boolean };
}

export const NEW_BACK_UP: BackUp = { step: "form", form: EMPTY_FORM, details: NO_DETAILS, notices: [] };

/** The shares, and the secret that a rehearsal must give. */
async function make(
  form: BackupForm,
  onProgress: OnProgress,
): Promise<{ handout: Handout; secret: Uint8Array }> {
  const { source } = form;
  const passphrase = chosenPassphrase(form);
  const options = { ...ruleOptions(form), passphrase };
  const rule = chosenRule(form);
  const locked: Fact[] = passphrase === undefined ? [] : ["passphrase.forgotten"];
  const warnings = [...spareWarnings(rule), ...locked, ...edgeWarnings({ passphrase })];
  const common = { day: today(), saved: [], warnings };

  if (source.kind === "file") {
    const { result, name, blob } = await sealPicked(source.picked, (...files) =>
      run("backUpFile", [options, ...files], onProgress),
    );
    const { id, shares, recipient } = result.backup;
    const sealed = { name, blob, recipient, saved: false };
    return {
      secret: utf8ToBytes(result.identity),
      handout: { ...common, format: "secretshare", id, shares, sealed },
    };
  }
  const given = chosenSecret(form);
  const secret = typeof given === "string" ? utf8ToBytes(given) : given;
  if (wantsSlip39(form)) {
    const backup = await run("splitSlip39", [secret, { ...options, extendable: form.extendable }]);
    warnings.push(...SLIP39_CAVEATS);
    return { secret, handout: { ...common, ...backup, format: "slip39", rule: ruleFact(rule) } };
  }
  const backup = await run("split", [given, options], onProgress);
  warnings.push(...edgeWarnings({ secret: given }));
  return { secret, handout: { ...common, ...backup, format: "secretshare", secretBytes: secret.length } };
}

async function seedWarnings(form: BackupForm): Promise<Fact[]> {
  const secret = form.source.kind === "file" ? undefined : chosenSecret(form);
  const { faults } = await run("seedIn", [typeof secret === "string" ? secret : ""]);
  return faults.length > 0 ? [...faults, "seed.hint"] : [];
}

export function makeShares(flow: Flow<BackUp>, rehearsal: Flow<Recovery>): Promise<void> {
  return flow.once("busy.shares", async (onProgress) => {
    const { form } = flow.state;
    const doubts = await seedWarnings(form);
    // Once the shares are made the secret is forgotten, and could no longer be corrected.
    if (doubts.length > 0 && form.source.kind === "text" && form.doubted !== form.secret) {
      flow.set({ form: { ...flow.state.form, doubted: form.secret } });
      return [notice("warn", ...doubts)];
    }
    const { handout: made, secret } = await make(form, onProgress);
    const handout = { ...made, warnings: [...doubts, ...made.warnings] };
    const rule = ruleFact(chosenRule(form), handout.sealed ? "file" : "text");
    rehearsal.reset(newRecovery("rehearse", { format: handout.format, id: handout.id, secret }));
    flow.set({
      step: handout.sealed ? "sealed" : "print",
      form: { ...form, ...NO_SECRETS },
      made: { rule, passphrase: form.passphrase !== "" },
      handout,
    });
    // Ahead of time, for the browser's own Print command. A failure is told when someone prints.
    scanBack(flow, handout).catch(() => undefined);
    return [];
  });
}

export function goToStep(flow: Flow<BackUp>, step: BackUp["step"]): void {
  flow.set({ step, notices: [] });
}

/**
 * Forgets the shares, after asking if some would be lost. With `secret`, that is backed up next.
 * Work that is under way ends first, or its result would land in the new backup.
 */
export function startOver(flow: Flow<BackUp>, rehearsal: Flow<Recovery>, secret?: Secret): Promise<void> {
  return flow.inTurn(async () => {
    if (!(await mayDrop(flow))) return;
    await forget(rehearsal);
    flow.device.lay([]);
    const form: BackupForm = secret ? { ...EMPTY_FORM, source: { kind: "recovered", secret } } : EMPTY_FORM;
    flow.reset({ ...NEW_BACK_UP, form });
    flow.device.goTo("back-up");
  });
}
