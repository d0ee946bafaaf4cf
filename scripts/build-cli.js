// Bundles the CLI as plain, unminified source. What a password does not need is loaded on demand.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build, transform } from "esbuild";
import { licences } from "./licences.js";
import { withoutCdn } from "./without-cdn.js";

export async function buildCli() {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const { metafile, outputFiles } = await build({
    entryPoints: ["src/cli/main.ts", "src/cli/check-thread.ts"],
    outdir: "dist/cli",
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node20",
    external: ["@cantoo/*", "@hyzyla/pdfium"],
    define: { VERSION: JSON.stringify(version), "import.meta.dirname": "__dirname" },
    plugins: [withoutCdn],
    metafile: true,
    write: false,
  });
  // Node loads CommonJS sooner than modules, but esbuild splits only the latter.
  mkdirSync("dist/cli");
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, {
      format: "cjs",
      banner: '"use strict";',
      supported: { "dynamic-import": false },
    });
    writeFileSync(path, code);
  }
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync("dist/cli/LICENSES", licences(metafile));
}
