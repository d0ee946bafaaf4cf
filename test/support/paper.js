import { expect } from "vitest";
import { check } from "../../src/index.js";
import { exec } from "./cli.js";

export const textOf = (pdf, ...flags) => exec("pdftotext", [...flags, pdf, "-"]).out;
export const squeezed = (text) => text.replace(/\s/g, "");
export const pageCount = (pdf) => Number(/Pages:\s+(\d+)/.exec(exec("pdfinfo", [pdf]).out)[1]);

/** What zbarimg reads on one page. */
export function zbar(pdf, page, dpi = 150) {
  exec("pdftoppm", ["-png", "-singlefile", "-r", `${dpi}`, "-f", `${page}`, "-l", `${page}`, pdf, pdf]);
  return exec("zbarimg", ["-q", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable", `${pdf}.png`]).lines;
}

/** All text lies 10 mm inside both A4 and Letter, and no word lies on another. */
export function expectWhole(pdf) {
  for (const page of textOf(pdf, "-bbox").split("<page ").slice(1)) {
    const boxes = [...page.matchAll(/xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)"/g)].map((match) =>
      match.slice(1).map(Number),
    );
    expect(boxes.length).toBeGreaterThan(5);
    expect(
      boxes.filter(
        ([left, top, right, bottom]) => left < 28 || top < 28 || right > 595 - 28 || bottom > 792 - 28,
      ),
    ).toEqual([]);
    expect(
      boxes.filter((a, i) =>
        boxes
          .slice(0, i)
          .some((b) => a[0] < b[2] - 1 && b[0] < a[2] - 1 && a[1] < b[3] - 3 && b[1] < a[3] - 3),
      ),
    ).toEqual([]);
  }
}

/** Each way of copying the text finds these shares, whole, by code and by words, and nothing else. */
export async function expectOnlyShares(pdf, indexes) {
  for (const flags of [[], ["-layout"], ["-raw"]]) {
    const text = textOf(pdf, ...flags);
    expect((await check(text)).shares).toMatchObject(
      indexes.map((index) => ({ index, spelling: "code", repaired: [] })),
    );
    const withoutCodes = text.replace(/^ *SS1: [^]*?(?=The 17 words|\f)/gm, "");
    expect((await check(withoutCodes)).shares).toMatchObject(
      indexes.map((index) => ({ index, spelling: "words", repaired: [] })),
    );
  }
}
