// Sets a folder of macros up for an editor and for tsc.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Library } from "../com/model.js";
import { MacroError } from "../errors.js";
import { librariesOf, productName } from "../release.js";
import { declare } from "./declarations.js";
import { PACKAGE_NAME } from "./package.js";

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2023",
  module: "preserve",
  moduleDetection: "force",
  allowImportingTsExtensions: true,
  noEmit: true,
  skipLibCheck: true,
  types: ["*"],
};

/** Returns the paths written. An editor only sees the declarations through a tsconfig.json. */
export function writeProject(year: number, folder: string, extra: readonly Library[]): string[] {
  const declarations = resolve(folder, "solidworks-api.d.ts");
  const config = resolve(folder, "tsconfig.json");
  write(declarations, declare(librariesOf(year, extra), productName(year)));
  if (existsSync(config)) return [declarations];
  const compilerOptions = { ...COMPILER_OPTIONS, paths: pathsFrom(config) };
  write(config, `${JSON.stringify({ compilerOptions }, null, 2)}\n`);
  return [declarations, config];
}

/** After `npm install --global`, TypeScript has to be told where the package is. */
function pathsFrom(config: string): Record<string, string[]> | undefined {
  try {
    createRequire(config).resolve(PACKAGE_NAME);
    return undefined;
  } catch {
    return { [PACKAGE_NAME]: [fileURLToPath(new URL("../index.d.ts", import.meta.url))] };
  }
}

function write(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new MacroError(
      "BAD_ARGUMENT",
      `${path} cannot be written: ${(error as Error).message}.`,
      "Name a folder that you can write to, as in: swmacro types macros",
    );
  }
}
