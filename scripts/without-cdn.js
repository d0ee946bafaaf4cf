import { readFileSync } from "node:fs";

export const FETCHING_MODULE = /zxing-wasm[\\/].*share\.js$/;

/** zxing-wasm is always handed its WebAssembly, so the address from which it would fetch that is taken out. */
export const withoutCdn = (path) => readFileSync(path, "utf8").replace(/`https:[^`]*`/g, '""');
