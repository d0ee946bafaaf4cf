// Records test/intake/documents/ with LibreOffice, which the tests themselves do not need:
// node test/tools/record-documents.js, after a build. The secret is "kept in a document".
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import encodeQR from "qr";
import { split, splitSlip39 } from "../../dist/lib/index.js";

const OUT = resolve("test/intake/documents");
const cwd = mkdtempSync(join(tmpdir(), "secretshare-"));
const run = (program, ...args) => execFileSync(program, args, { cwd, env: { ...process.env, HOME: cwd } });
const convert = (file, kinds, ...flags) =>
  kinds.forEach((kind) =>
    run("soffice", "--headless", ...flags, "--convert-to", kind, "--outdir", OUT, file),
  );

let shares;
do ({ shares } = await split("kept in a document", { shares: 5 }));
while (!shares[0].code.includes("&"));
const groups = (code) => code.match(/.{4}/g).map((group) => group.replaceAll("&", "&amp;"));
const rows = (columns) => columns[0].map((_, i) => columns.map((column) => column[i]));

writeFileSync(join(cwd, "qr.gif"), encodeQR(shares[4].code, "gif", { scale: 3, border: 4 }));
run("convert", "qr.gif", "qr.png");
const lines = [0, 10, 20].map((at) =>
  groups(shares[0].code)
    .slice(at, at + 10)
    .join(" "),
);
const table = rows([shares[1].words, shares[2].words]).map(
  (row, i) => `<tr><td>${i + 1}<td>${row.join("<td>")}`,
);
writeFileSync(
  join(cwd, "letter.html"),
  `<meta charset="utf-8"><h1>Ana’s shares</h1>
  <p>${lines[0].slice(0, 2)}<b>${lines[0].slice(2)}</b><br>${lines[1]}</p><p>${lines[2]}</p>
  <table>${table.join("")}</table>
  <ol>${shares[3].words.map((word) => `<li>${word[0]}<i>${word.slice(1)}</i>`).join("")}</ol>
  <img src="data:image/png;base64,${readFileSync(join(cwd, "qr.png"), "base64")}">`,
);
mkdirSync(OUT, { recursive: true });
convert("letter.html", ["docx", "odt", "rtf", "doc"], "--infilter=HTML (StarWriter)");

// The first words of all its shares are equal, and LibreOffice writes equal neighbours once.
const wallet = await splitSlip39(Buffer.from("00112233445566778899aabbccddeeff", "hex"), {
  threshold: 3,
  shares: 3,
});
const columns = wallet.shares.map(({ mnemonic }) => mnemonic.split(" "));
const csv = rows(columns).map((row, i) => `,${i + 1},${row[0]},${row[1]},,${row[2]}`);
writeFileSync(join(cwd, "wallet.csv"), [",no,Ana,Ben,,Cho", ...csv].join("\n"));
convert("wallet.csv", ["xlsx", "ods"]);
rmSync(cwd, { recursive: true });
