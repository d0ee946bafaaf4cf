// A kit: the page, with one holder's share and sheet in the one place that is left for them. docs/format.md has it.
import { equalBytes } from "@noble/ciphers/utils.js";
import { base64 } from "@scure/base";
import { readBackFailed } from "../base/fault.js";
import { KIT_VERSION, kitParts } from "../intake/kinds/kit.js";
import type { Language } from "../language/say.js";
import type { Person } from "./blocks.js";
import { holderSheet } from "./front.js";
import { sidesOf } from "./html.js";
import { tag, toHtml } from "./markup.js";
import { dealtOn, type Sheet } from "./sheet.js";

const [SLOT, SLOT_END] = ['<div id="kit">', "</div>"];

/** `program` is the page as it was built. `sealed` is the sealed file, where it travels in the kit. */
export function makeKit(program: string, sheet: Sheet, language: Language, sealed?: Uint8Array): string {
  const { say, tag: lang, direction: dir } = language;
  // What shows where no script runs, as in a phone's preview of a file.
  const notice = tag("p", { class: "message warn", lang, dir }, say("kit.preview"));
  const shown = [notice, ...sidesOf(holderSheet(sheet, language))].map((one) => toHtml(one, language));
  const data = JSON.stringify({ kit: KIT_VERSION, ...sheet }).replaceAll("<", "\\u003c");
  const block = (id: string, type: string, text: string): string =>
    `<script id="${id}" type="${type}">${text}</script>`;
  const blocks = [
    block("kit-data", "application/json", data),
    ...(sealed ? [block("kit-file", "application/octet-stream", base64.encode(sealed))] : []),
  ];
  const at = program.indexOf(SLOT + SLOT_END) + SLOT.length;
  const kit = program.slice(0, at) + ["", ...shown, ...blocks, ""].join("\n") + program.slice(at);
  const back = kitParts(kit);
  const none = new Uint8Array(0);
  if (at < SLOT.length || back.data?.code !== sheet.code || !equalBytes(back.sealed ?? none, sealed ?? none))
    throw readBackFailed();
  return kit;
}

/** The sheet in a kit's data, whatever was done to that. Throws if its code is not whole. */
export function sheetIn(data: Record<string, unknown>): Sheet {
  const text = (value: unknown): string => (typeof value === "string" ? value : "");
  const person = (one: Partial<Person & { group: string }> | null): Sheet["others"][number] => ({
    name: text(one?.name),
    contact: text(one?.contact),
    group: text(one?.group) || undefined,
  });
  dealtOn(text(data.code));
  return {
    code: text(data.code),
    date: text(data.date),
    language: text(data.language),
    holder: text(data.holder),
    others: Array.isArray(data.others) ? data.others.map(person) : [],
    owner: text(data.owner),
    label: text(data.label),
    note: text(data.note),
    address: text(data.address),
    passphraseAt: text(data.passphraseAt),
    sealedName: text(data.sealedName),
    sealedInKits: data.sealedInKits === true,
  };
}
