// Builds dist/: the library, the CLI and the page.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ensureDependencies } from "./dependencies.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
ensureDependencies();
const { buildCli } = await import("./build-cli.js");
const { buildPage } = await import("./build-page.js");

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/fonts", { recursive: true });
const COPIES = {
  "fonts/regular.ttf": "dejavu-fonts-ttf/ttf/DejaVuSans.ttf",
  "fonts/bold.ttf": "dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf",
  "fonts/LICENSE-DejaVu": "dejavu-fonts-ttf/LICENSE",
  "fonts/mono.woff":
    "@fontsource/atkinson-hyperlegible-mono/files/atkinson-hyperlegible-mono-latin-500-normal.woff",
  "fonts/LICENSE-Atkinson": "@fontsource/atkinson-hyperlegible-mono/LICENSE",
  "webp_dec.wasm": "@jsquash/webp/codec/dec/webp_dec.wasm",
  "zxing_reader.wasm": "zxing-wasm/dist/reader/zxing_reader.wasm",
};
for (const [to, from] of Object.entries(COPIES)) copyFileSync(`node_modules/${from}`, `dist/${to}`);

await import("./generate.js");
await buildCli();
// Types are checked by npm run typecheck.
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.lib.json", "--noCheck"], {
  stdio: ["ignore", 2, 2],
});
await buildPage();
