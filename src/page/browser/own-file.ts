// The file that this page was opened from: the program in it, and the kit if it is one.
import { fromBase64 } from "../../base/base64.js";
import { sheetIn } from "../../paper/kit.js";
import type { Kit } from "../flows/app.js";

/** The program's own elements. An extension may have put others among them. */
const OWN = "meta, title, #style, #kit, #app, #print, script[id]";

/** Called before anything is entered, so that a saved program can never hold a secret. Nor does it hold the kit. */
export function rememberProgram(): () => string {
  const copy = (parent: HTMLElement): HTMLElement => {
    const kept = Array.from(parent.childNodes).filter(
      (node) => !(node instanceof Element) || node.matches(OWN),
    );
    const own = document.createElement(parent.localName);
    own.append(...kept.map((node) => node.cloneNode(!(node instanceof Element && node.id === "kit"))));
    return own;
  };
  const [head, body] = [copy(document.head), copy(document.body)];
  return () => `<!doctype html>\n<html lang="en">${head.outerHTML}${body.outerHTML}</html>`;
}

/** Throws if the kit's data is damaged. */
export function ownKit(): Kit | undefined {
  const [data, file] = ["kit-data", "kit-file"].map((id) => document.getElementById(id)?.textContent);
  if (data === undefined) return undefined;
  const sheet = sheetIn(JSON.parse(data) as Record<string, unknown>);
  try {
    const blob = file === undefined ? undefined : new Blob([fromBase64(file)]);
    return { sheet, sealed: blob && { name: sheet.sealedName, blob, from: "kit" } };
  } catch {
    // Every other kit has a copy.
    return { sheet };
  }
}
