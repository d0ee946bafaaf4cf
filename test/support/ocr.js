// Clean sheets as tesseract reads them.
import { execFileSync } from "node:child_process";
import { check } from "../../src/index.js";
import { seeded } from "./random.js";
import { make } from "./shares.js";
import { firstSheet, pdfOf } from "./sheets.js";

const RESOLUTIONS = [300, 200, 150];

/** The front of a seeded sheet as text, and the code that was printed on it. */
export async function readSheet(number) {
  const random = seeded(9000 + number);
  const { codes } = await make(random, random.bytes(16));
  const pdf = await pdfOf(
    firstSheet([{ index: 1, code: codes[0] }], { holders: [{ name: "Ana", contact: "" }] }),
  );
  const run = (line, input) => {
    const [program, ...args] = line.split(" ");
    const env = { ...process.env, OMP_THREAD_LIMIT: "1" };
    return execFileSync(program, args, { input, env, maxBuffer: 1e9, stdio: "pipe" });
  };
  const dpi = RESOLUTIONS[number % RESOLUTIONS.length];
  const picture = run(`pdftoppm -gray -singlefile -r ${dpi} -`, pdf);
  return { text: run(`tesseract - - --dpi ${dpi}`, picture).toString(), codes };
}

/** Whether the text, with no other code at hand, gives the very code of its sheet. */
export async function givesCode({ text, codes }) {
  const { shares } = await check(text);
  if (!shares.some(({ spelling, backup }) => spelling === "code" && backup)) return false;
  // Only the same share counts as one with it.
  return (await check([text, codes[0]])).shares.filter(({ status }) => status !== "unreadable").length === 1;
}

export async function ocrTrial(number) {
  return { kind: "a clean sheet", outcome: (await givesCode(await readSheet(number))) ? "read" : "not read" };
}
