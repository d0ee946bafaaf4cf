// The file that this page was opened from: the program in it, and the kit if it is one.
import { fromBase64 } from "../../base/base64.js";
import { sheetIn } from "../../paper/kit.js";
import { FIRST_LATE_BLOCK, wholeFile } from "../assets.js";
import type { Kit } from "../flows/app.js";

/** The program's own elements. An extension may have put others among them. */
const OWN = "meta, title, #style, #kit, #app, #print, script[id]";

/** Called before anything is entered, so that a saved program can never hold a secret. Nor does it hold the kit. */
export function rememberProgram(): () => Promise<string> {
  const copies = (nodes: Iterable<Node>): Node[] =>
    Array.from(nodes)
      .filter((node) => !(node instanceof Element) || node.matches(OWN))
      .map((node) => node.cloneNode(!(node instanceof Element && node.id === "kit")));
  const [head, body] = [document.createElement("head"), document.createElement("body")];
  /** The body's nodes before the late blocks, and from those on. The browser may still be reading the latter. */
  const halves = (): Node[][] => {
    const nodes = Array.from(document.body.childNodes);
    const late = nodes.findIndex((node) => node instanceof Element && node.id === FIRST_LATE_BLOCK);
    return late < 0 ? [nodes, []] : [nodes.slice(0, late), nodes.slice(late)];
  };
  head.append(...copies(document.head.childNodes));
  body.append(...copies(halves()[0]));
  const whole = wholeFile().then(() => {
    body.append(...copies(halves()[1]));
  });
  return () => whole.then(() => `<!doctype html>\n<html lang="en">${head.outerHTML}${body.outerHTML}</html>`);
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
