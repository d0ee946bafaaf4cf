import { encodeQR } from "qr";

/** Bytes in a QR code of version 40 at level L, and at level M. */
export const QR_CAPACITY = 2953;
const MEDIUM_CAPACITY = 2331;
/** Up to here the modules stay large at level Q, which survives a stain on a quarter of them. */
const SHORT = 180;

/** Rows of modules, true for dark, with the quiet zone. It holds the code and nothing else. */
export function qrModules(code: string): boolean[][] {
  const ecc = code.length <= SHORT ? "quartile" : code.length <= MEDIUM_CAPACITY ? "medium" : "low";
  return encodeQR(code, "raw", { ecc, border: 4 });
}

/** Each run of dark modules in a row, as `draw` writes it. */
export function darkRuns(
  modules: readonly boolean[][],
  draw: (x: number, y: number, length: number) => string,
): string {
  return modules
    .map((row, y) => {
      const runs = row.map(Number).join("").matchAll(/1+/g);
      return Array.from(runs, (run) => draw(run.index, y, run[0].length)).join("");
    })
    .join("");
}

/** The dark modules as one SVG path, a unit to a module. One path leaves no hairlines between them. */
export function qrPath(modules: readonly boolean[][]): string {
  return darkRuns(modules, (x, y, length) => `M${x} ${y}h${length}v1h-${length}z`);
}
