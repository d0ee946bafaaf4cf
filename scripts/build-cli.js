// Bundles the CLI as plain, unminified source. What a password does not need is loaded on demand.
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { build } from "rolldown";
import { licences } from "./licences.js";
import { FETCHING_MODULE, withoutCdn } from "./without-cdn.js";

export async function buildCli() {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const { output } = await build({
    input: ["src/cli/main.ts", "src/cli/check-thread.ts"],
    platform: "node",
    external: [/^@cantoo\//, "@hyzyla/pdfium"],
    transform: {
      target: "node20",
      define: { VERSION: JSON.stringify(version), "import.meta.dirname": "__dirname" },
    },
    plugins: [{ name: "without-cdn", load: { filter: { id: FETCHING_MODULE }, handler: withoutCdn } }],
    // Node loads CommonJS sooner than modules.
    output: { dir: "dist/cli", format: "cjs", strict: true, dynamicImportInCjs: false, comments: false },
  });
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/cli/main.js", 0o755);
  const modules = output.flatMap(({ moduleIds }) => moduleIds).filter((id) => !id.startsWith("\0"));
  writeFileSync("dist/cli/LICENSES", licences(modules.map((id) => relative(".", id).replaceAll("\\", "/"))));
}
