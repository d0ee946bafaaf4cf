// The page: one file, unminified, and the same bytes from every build of a commit.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { build, buildSync } from "esbuild";
import { deflateSync } from "fflate";
import { catalogueOf, translations } from "./build-messages.js";
import { licences } from "./licences.js";
import { FETCHING_MODULE, withoutCdn } from "./without-cdn.js";

/** The oldest browsers. test/page/oldest.test.js holds the built page to them. */
export const OLDEST = { safari: "15.4", chrome: "100", firefox: "100" };

const TYPEFACE = "node_modules/@fontsource/atkinson-hyperlegible-mono";
const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** The word lists of src/seed/lists.ts, which the page reads from a block of data. */
function seedLists() {
  const options = { entryPoints: ["src/seed/lists.ts"], bundle: true, format: "cjs", write: false };
  const module = {};
  runInNewContext(buildSync(options).outputFiles[0].text, { module });
  return module.exports.LISTS;
}

/**
 * The page's blocks of data, by name. To add one, give its bytes or text here, and read it in the page with
 * `unpack(packedText(name))` of src/page/assets.ts.
 */
const assets = () => ({
  ...Object.fromEntries(translations()),
  typeface: readFileSync(`${TYPEFACE}/files/atkinson-hyperlegible-mono-latin-500-normal.woff2`),
  // The page starts as soon as the browser has come this far. What follows is for the worker, which waits for it.
  "seed-words": JSON.stringify(seedLists()),
  "qr-reader": readFileSync("node_modules/zxing-wasm/dist/reader/zxing_reader.wasm"),
  "pdf-reader": readFileSync("node_modules/@hyzyla/pdfium/dist/pdfium.wasm"),
});

/** Deflated by fflate, at its locked version: the bytes from Node's zlib differ between its releases. */
function packedBlock([name, data]) {
  const base64 = Buffer.from(deflateSync(Buffer.from(data), { level: 9, mem: 12 })).toString("base64");
  return `<script id="packed-${name}" type="application/octet-stream">\n${base64.replace(/.{1,1000}/g, "$&\n")}</script>`;
}

/**
 * We take only the header from age-encryption, and stream the payload ourselves. Its own streams for the payload
 * need TransformStream, which Firefox lacks before 102, so they are not set up.
 */
const HEADER_ONLY = {
  "index.js": ["const encrypter = encryptSTREAM(streamKey);", "return stream(header);"],
  "format.js": ["rest: prepend(header, rest)", "rest: undefined"],
};

function fitted(path, before, after) {
  if (read(path).split(before).length !== 2) throw new Error(`${path} has changed: fit it anew.`);
  return { contents: read(path).replace(before, after) };
}

/** postal-mime joins bytes by way of a Blob, which WebKit lets no worker read from file://. */
const fitMail = {
  name: "fit-mail",
  setup({ onLoad }) {
    onLoad({ filter: /postal-mime[\\/].*(chunk-writer|pass-through-decoder)\.js$/ }, ({ path }) => {
      const { contents } = fitted(
        path,
        "blobToArrayBuffer(new Blob(this.chunks, { type: 'application/octet-stream' }))",
        "Promise.resolve(concatAll(this.chunks).buffer)",
      );
      return {
        contents: `import { concatAll } from ${JSON.stringify(resolve("src/base/arrays.ts"))};\n${contents}`,
      };
    });
  },
};

const fitScanner = {
  name: "fit-scanner",
  setup({ onLoad }) {
    onLoad({ filter: FETCHING_MODULE }, ({ path }) => ({ contents: withoutCdn(path) }));
  },
};

/** Fits age-encryption to the page. */
const fitAge = {
  name: "fit-age",
  setup({ onResolve, onLoad }) {
    // The page seals to X25519 alone. The other kinds of recipient would double the code that there is to read.
    onResolve({ filter: /^@noble\/(post-quantum\/hybrid|curves\/nist)\.js$/ }, () => ({
      path: "other-recipients",
      namespace: "left-out",
    }));
    onLoad({ filter: /./, namespace: "left-out" }, () => ({
      contents: "export let MLKEM768P256, MLKEM768X25519, p256;",
    }));
    onLoad({ filter: /age-encryption[\\/]dist[\\/](index|format)\.js$/ }, ({ path }) =>
      fitted(path, ...HEADER_ONLY[basename(path)]),
    );
    // Its fallback for X25519 is not reached where crypto.subtle is absent, as on plain http://, so always take it.
    onResolve({ filter: /^age-encryption$/ }, () => ({ path: "age-encryption", namespace: "portable" }));
    onLoad({ filter: /./, namespace: "portable" }, () => ({
      contents:
        'import { forceWebCryptoOff } from "./x25519.js"; forceWebCryptoOff(true); export { Decrypter, Encrypter, identityToRecipient } from "./index.js";',
      resolveDir: join(process.cwd(), "node_modules/age-encryption/dist"),
    }));
  },
};

export async function buildPage() {
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/page/main.ts"],
    bundle: true,
    format: "iife",
    target: ["es2022", ...Object.entries(OLDEST).map(([name, version]) => name + version)],
    plugins: [fitAge, fitMail, fitScanner],
    // pdfium asks for its own address, only to fetch what it is handed.
    define: { "import.meta.url": '""' },
    legalComments: "none",
    // Keeps the paths in the comments the same wherever node_modules really lies.
    preserveSymlinks: true,
    metafile: true,
    write: false,
  });
  // The start of a comment, in a string or a pattern of postal-mime, would change how the element is parsed.
  const script = `\n${outputFiles[0].text.replaceAll("<!--", "<\\x21--")}`;
  if (/<!--|<\/script/i.test(script)) throw new Error("The script holds text that would end its element.");
  const style = `\n${read("src/page/style.css")}\n${read("src/page/sheet.css")}`;
  const policy = [
    "default-src 'none'",
    `script-src ${hash(script)} 'wasm-unsafe-eval'`,
    `style-src ${hash(style)}`,
    "worker-src blob:",
    // Safari 15.4 knows no worker-src, and asks child-src. That would allow frames too.
    "child-src blob:",
    "frame-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const parts = {
    "{{policy}}": policy.join("; "),
    "{{version}}": JSON.parse(read("package.json")).version,
    "{{notRunning}}": catalogueOf("en")["page.notRunning"],
    "<!-- {{style}} -->": `<style id="style">${style}</style>`,
    "<!-- {{script}} -->": [
      `<script id="program">${script}</script>`,
      ...Object.entries(assets()).map(packedBlock),
      `<script id="licences" type="text/plain">\n${licences([...Object.keys(metafile.inputs), TYPEFACE])}</script>`,
    ].join("\n"),
  };
  // Written as a browser writes it back, so that the program in the page's kits is these very bytes.
  const page = read("src/page/index.html")
    .replaceAll(" />", ">")
    .replace(/\s*(<head>|<body>|<\/html>)(\s*$)?/g, "$1")
    .replace(/<!-- \{\{\w+\}\} -->|\{\{\w+\}\}/g, (slot) => parts[slot]);
  writeFileSync("dist/secretshare.html", page);
}
