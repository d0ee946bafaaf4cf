// Sheets as PDF files, without the CLI. It needs no test runner, so the trials use it too.
import { readFileSync } from "node:fs";
import { ENGLISH } from "../../src/language/say.js";
import { holderSheet } from "../../src/paper/front.js";
import { writePdf } from "../../src/paper/pdf-write.js";
import { sheetsFor } from "../../src/paper/sheet.js";

export const DAY = "2031-04-09";

const font = (file) => readFileSync(`dist/fonts/${file}`);

export const pdfOf = (printable) =>
  writePdf(printable, { regular: font("regular.ttf"), bold: font("bold.ttf"), mono: font("mono.woff") });

/** The first holder's sheet. */
export const firstSheet = (shares, details = {}, language = ENGLISH) =>
  holderSheet(sheetsFor(shares, details, DAY)[0], language);

/** A language that takes 35% more room than English. */
export const WORDY = {
  ...ENGLISH,
  say(facts) {
    const text = ENGLISH.say(facts);
    return `${text} ${text.slice(0, Math.ceil(0.35 * text.length))}`;
  },
};
