// npm run bench [-- PART...]. docs/measurements.md gives the method and the figures.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";

const PARTS = ["library", "cli", "files", "folders", "limits", "page", "start", "peers"];
const asked = process.argv.slice(2);
if (asked.some((part) => !PARTS.includes(part))) throw new Error(`The parts are: ${PARTS.join(" ")}`);

// With this set, Node reads certificates at every start, which would flatter us beside `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of asked.length > 0 ? asked : PARTS) {
  const folder = mkdtempSync(join(tmpdir(), "secretshare-"));
  try {
    await (await import(`./${part}.js`)).default(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
