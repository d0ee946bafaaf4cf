// Makes the pocket reader into one data: address, in a module that git ignores.
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { minify_sync as minify } from "terser";

/** Bytes in the largest QR code. */
const ROOM = 2953;

function program() {
  const [{ text }] = buildSync({
    entryPoints: ["src/pocket/main.ts"],
    bundle: true,
    format: "esm",
    target: "es2021",
    write: false,
  }).outputFiles;
  // With one kind of declaration they can be joined. No function in the reader outlives a turn of its loop.
  const { code } = minify(text.replace(/\b(const|let) /g, "var "), {
    module: true,
    ecma: 2021,
    compress: { passes: 3 },
    format: { quote_style: 1 },
  });
  if (/"|&\w\w+;|&[a-z]{2}/i.test(code.replaceAll("&&", " ").replace(/&\d+/g, "")))
    throw new Error("The pocket reader holds text that an attribute would change.");
  return code.replace(/;$/, "");
}

export function buildPocket() {
  const html = readFileSync("src/pocket/page.html", "utf8")
    .replace(/<!--.*?-->|\r?\n/g, "")
    .replace("{{program}}", program);
  // An address bar may take a text with a space in it for a search.
  const address = `data:text/html,${html.replace(/[%# ]/g, encodeURIComponent)}`;
  if (address.length > ROOM || /[^!-~]/.test(address))
    throw new Error(
      `The pocket reader must be at most ${ROOM} characters of ASCII, and has ${address.length}.`,
    );
  writeFileSync(
    "src/pocket/address.generated.ts",
    `// Written by scripts/build-pocket.js from this folder.\nexport const POCKET_READER: string = ${JSON.stringify(address)};\n`,
  );
}
