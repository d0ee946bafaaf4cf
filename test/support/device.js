// The page with no browser: its flows on a device that only takes notes, and its screens as text.
import { takeIn } from "../../src/intake/index.js";
import { ENGLISH } from "../../src/language/say.js";
import { newApp, show } from "../../src/page/flows/app.js";
import { page } from "../../src/page/screens/frame.js";
import { isText, textOf } from "../../src/paper/markup.js";

const wordsOf = (node) => (isText(node) ? textOf(node, ENGLISH) : `${node.children.map(wordsOf).join("")} `);

export function withoutBrowser(screen, kit) {
  const nothing = () => undefined;
  const device = {
    ...{ redraw: nothing, reveal: nothing, focus: nothing, stopCamera: nothing, print: nothing },
    downloads: new Map(),
    asked: [],
    drops: false,
    goTo: (name) => show(app, name),
    mayDrop: async (shares) => device.asked.push(shares) && device.drops,
    readFile: async (file) => takeIn(new Uint8Array(await file.arrayBuffer()), {}),
    download: (name, content) => device.downloads.set(name, content),
    lay: (printables) => (device.laid = printables),
    program: async () =>
      '<!-- secretshare: the whole program is in this one file --><div id="kit"></div><script id="program">',
    language: () => ENGLISH,
  };
  const app = newApp(device, "en", kit);
  show(app, screen);
  return { ...app, shown: () => wordsOf(page(app, "1")).replace(/ +/g, " ") };
}
