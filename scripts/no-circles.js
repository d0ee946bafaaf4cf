// An ESLint rule: no file may come to import itself. The plugins for this pass over imports of types.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const sourceOf = (from, name) => resolve(dirname(from), name.replace(/\.js$/, ".ts"));
const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, "utf8") : "");
    known.set(
      file,
      importedFiles.flatMap(({ fileName }) => (fileName.startsWith(".") ? [sourceOf(file, fileName)] : [])),
    );
  }
  return known.get(file);
}

function pathTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = pathTo(goal, next, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export const noCircles = {
  create: ({ filename, report }) => ({
    "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration"({ source }) {
      if (!source?.value?.startsWith(".")) return;
      const circle = pathTo(filename, sourceOf(filename, source.value), new Set());
      if (circle)
        report({
          node: source,
          message: `A circle: ${circle.map((file) => relative(".", file)).join(" > ")}`,
        });
    },
  }),
};
