import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noCircles } from "./scripts/no-circles.js";

/** Top to bottom. A part may import from the rows below its own, and from no other part. */
const LAYERS = [
  ["cli", "page"],
  ["paper"],
  ["index"],
  ["library"],
  ["backup", "language"],
  ["intake"],
  ["spelling"],
  ["scheme", "files", "foreign", "seed"],
  ["math"],
  ["base", "pocket"],
];

const direction = LAYERS.flatMap((row, depth) =>
  row.map((part) => {
    const barred = LAYERS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== part);
    const names = barred.map((other) => (other === "index" ? "index\\.js$" : `${other}\\/`));
    const upward = `^${part === "index" ? "\\.\\/" : "(\\.\\.\\/)+"}(${names.join("|")})`;
    const bans = [{ regex: upward, message: "Imports run downward only." }];
    if (part !== "cli") bans.push({ regex: "^node:", message: "Only cli/ may need Node." });
    const nodeGlobals = part === "cli" ? [] : ["process", "Buffer"];
    const pageGlobals = part === "page" ? [] : ["document", "window"];
    return {
      files: [part === "index" ? "src/index.ts" : `src/${part}/**`],
      rules: {
        "no-restricted-imports": ["error", { patterns: bans }],
        "no-restricted-syntax": [
          "error",
          ...bans.map(({ regex, message }) => ({
            selector: `ImportExpression[source.value=/${regex.replaceAll("\\/", "\\x2f")}/]`,
            message,
          })),
        ],
        "no-restricted-globals": [
          "error",
          ...nodeGlobals,
          ...pageGlobals,
          ...["fetch", "XMLHttpRequest", "localStorage", "sessionStorage", "indexedDB"],
        ],
      },
    };
  }),
);

export default defineConfig(
  { ignores: ["dist", "solidworks", "**/*.generated.ts"] },
  js.configs.recommended,
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { own: { rules: { "no-circles": noCircles } } },
    rules: {
      "own/no-circles": "error",
      "no-console": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  direction,
  {
    ignores: ["src/**"],
    extends: [tseslint.configs.strict],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
