// Shares that were just made, on their way to paper and files.
import type { Slip39Backup } from "../../backup/slip39.js";
import type { Share } from "../../backup/split.js";
import type { Fact } from "../../base/fact.js";
import { LIMITS } from "../../base/limits.js";
import type { Printable } from "../../paper/blocks.js";
import type { Details, Holder, Texts } from "../../paper/details.js";
import { holderSheet } from "../../paper/front.js";
import { makeKit } from "../../paper/kit.js";
import { QR_CAPACITY } from "../../paper/qr.js";
import { ownerRecord } from "../../paper/record.js";
import { partsOn, sealedPages } from "../../paper/sealed-pages.js";
import { shareFileName, type Sheet, sheetsFor } from "../../paper/sheet.js";
import { slip39Sheets } from "../../paper/slip39-sheet.js";
import { run } from "../worker.js";
import { type Flow, notice, type Told } from "./flow.js";

export type Handout = {
  id: string;
  day: string;
  warnings: readonly Fact[];
  /** The places, in `shares`, of those that were printed or saved. */
  saved: readonly number[];
  kitsSaved?: readonly number[];
  /** Its QR codes have been read back. */
  scanned?: boolean;
  secretBytes?: number;
  sealed?: { name: string; blob: Blob; recipient?: string; saved: boolean };
} & ({ format: "secretshare"; shares: Share[] } | ({ format: "slip39"; rule: Fact } & Slip39Backup));

/** What the owner adds to the sheets, as the fields hold it. */
export interface DetailsForm extends Omit<Texts, "sealedName"> {
  holders: readonly (Holder | undefined)[];
}

export const NO_DETAILS: DetailsForm = {
  owner: "",
  label: "",
  note: "",
  address: "",
  passphraseAt: "",
  holders: [],
};

export interface Handing extends Told {
  details: DetailsForm;
  handout?: Handout;
}

type Own = Extract<Handout, { format: "secretshare" }>;

export const holderAt = ({ holders }: DetailsForm, at: number): Holder =>
  holders[at] ?? { name: "", contact: "" };

export const unsaved = ({ handout }: Handing): number =>
  handout ? handout.shares.length - handout.saved.length : 0;

export async function mayDrop(flow: Flow<Handing>): Promise<boolean> {
  return unsaved(flow.state) === 0 || flow.device.mayDrop(unsaved(flow.state));
}

/** Two backups' files are told apart in one folder. */
export const fileName = (id: string, rest: string): string => `secretshare-${id}-${rest}`;

function shareFile(handout: Handout, at: number): string {
  const name =
    handout.format === "slip39" ? `slip39-share-${at + 1}` : shareFileName(handout.shares[at].code);
  return fileName(handout.id, name);
}

export function shareText(handout: Handout, at: number): string {
  return handout.format === "slip39" ? handout.shares[at].mnemonic : handout.shares[at].code;
}

function detailsOf({ state, device }: Flow<Handing>, handout: Own): Details {
  const { shares, sealed, secretBytes } = handout;
  return {
    ...state.details,
    holders: shares.map((_, at) => holderAt(state.details, at)),
    language: device.language().tag,
    sealedName: sealed?.name,
    recipient: sealed?.recipient,
    sealedInKits: fitsKit(handout),
    secretBytes,
  };
}

const sheetsOf = (flow: Flow<Handing>, handout: Own): Sheet[] =>
  sheetsFor(handout.shares, detailsOf(flow, handout), handout.day);

function printables(flow: Flow<Handing>, handout: Handout, places: readonly number[]): Printable[] {
  const { device } = flow;
  if (handout.format === "slip39") {
    const all = slip39Sheets(handout, handout.rule, handout.day, device.language());
    return places.map((at) => all[at]);
  }
  const sheets = sheetsOf(flow, handout);
  return places.map((at) => holderSheet(sheets[at], device.language(sheets[at].language)));
}

/** Changes the handout, unless it has made way for another meanwhile. */
export function amend(flow: Flow<Handing>, { shares }: Handout, change: (now: Handout) => Handout): void {
  const { handout } = flow.state;
  if (handout?.shares === shares) flow.set({ handout: change(handout) });
}

function markSaved(flow: Flow<Handing>, handout: Handout, places: readonly number[]): void {
  amend(flow, handout, (now) => ({ ...now, saved: [...new Set([...now.saved, ...places])] }));
}

/** No QR code leaves the page before it has been read back. */
export async function scanBack(flow: Flow<Handing>, handout: Handout): Promise<void> {
  if (handout.scanned) return;
  const codes = handout.format === "slip39" ? [] : handout.shares.map(({ code }) => code);
  await run("readQrBack", [codes.filter((code) => code.length <= QR_CAPACITY)]);
  amend(flow, handout, (now) => ({ ...now, scanned: true }));
}

/** Lays out one holder's sheet, or all. The browser's own Print command comes here too. */
export function laySheets(flow: Flow<Handing>, handout: Handout, only?: number): void {
  const places = only === undefined ? handout.shares.map((_, at) => at) : [only];
  const name = only === undefined ? fileName(handout.id, "sheets") : shareFile(handout, only);
  // First, since it tells why sheets cannot be made.
  const sheets = printables(flow, handout, places);
  if (!flow.state.handout?.scanned) return;
  flow.device.lay(sheets, name);
  markSaved(flow, handout, places);
}

export function printSheets(flow: Flow<Handing>, handout: Handout, only?: number): Promise<void> {
  return flow.once("busy.sheets", async () => {
    await scanBack(flow, handout);
    laySheets(flow, handout, only);
    flow.device.print();
    return [];
  });
}

export function printRecord(flow: Flow<Handing>, handout: Own): Promise<void> {
  const { device } = flow;
  return flow.once("busy.sheets", () => {
    const record = ownerRecord(handout.shares, detailsOf(flow, handout), handout.day, device.language());
    device.lay([record], fileName(handout.id, record.fileName));
    device.print();
    return Promise.resolve([]);
  });
}

export function printSealed(flow: Flow<Handing>, handout: Own, sealed: Blob): Promise<void> {
  const { device } = flow;
  return flow.once("busy.sheets", async (onProgress) => {
    const pages = sealedPages(
      new Uint8Array(await sealed.arrayBuffer()),
      sheetsOf(flow, handout)[0],
      device.language(),
    );
    for (const [i, side] of pages.sides.entries()) {
      await run("readQrBack", [partsOn(side)]);
      onProgress((i + 1) / pages.sides.length);
    }
    device.lay([pages], fileName(handout.id, pages.fileName));
    device.print();
    return [];
  });
}

export const fitsKit = ({ sealed }: Handout): boolean =>
  sealed !== undefined && sealed.blob.size <= LIMITS.kitFileBytes;

export function saveKit(flow: Flow<Handing>, handout: Own, at: number): Promise<void> {
  const { device } = flow;
  return flow.step("busy.kit", async () => {
    await scanBack(flow, handout);
    const sheet = sheetsOf(flow, handout)[at];
    const sealed =
      handout.sealed && fitsKit(handout)
        ? new Uint8Array(await handout.sealed.blob.arrayBuffer())
        : undefined;
    const name = `${shareFile(handout, at)}.html`;
    device.download(name, makeKit(await device.program(), sheet, device.language(sheet.language), sealed));
    markSaved(flow, handout, [at]);
    amend(flow, handout, (now) => ({ ...now, kitsSaved: [...(now.kitsSaved ?? []), at] }));
    return [notice("good", { fact: "handout.saved", name })];
  });
}

export function saveText(flow: Flow<Handing>, handout: Handout, at: number): void {
  flow.device.download(`${shareFile(handout, at)}.txt`, `${shareText(handout, at)}\n`);
  markSaved(flow, handout, [at]);
}

export function saveSealed(flow: Flow<Handing>, handout: Handout): void {
  const { sealed } = handout;
  if (!sealed) return;
  flow.device.download(sealed.name, sealed.blob);
  amend(flow, handout, (now) => ({ ...now, sealed: { ...sealed, saved: true } }));
}
