// Compiles the catalogue, which is ICU MessageFormat, into two files that git ignores: the type of each fact, and
// a function for each sentence. With those, tsc refuses a fact that has no sentence or lacks an argument.
import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "@messageformat/parser";

const NOTICE = "// Written by scripts/build-messages.js from src/language/en.json.\n";
const TYPES = { argument: "Value", plural: "number", select: "string | boolean" };

/** The message as an expression. Its arguments are noted in `types`. */
function expression(tokens, types, counted) {
  const parts = tokens.map((token) => {
    if (token.type === "content") return JSON.stringify(token.value);
    if (token.type === "octothorpe") return `show(fact.${counted})`;
    const { type, arg, cases } = token;
    if (!(type in TYPES) || token.pluralOffset)
      throw new Error("Only arguments, plural and select are supported.");
    if (type !== "argument" || !(arg in types)) types[arg] = TYPES[type];
    if (type === "argument") return `show(fact.${arg})`;

    const branch = (one) => expression(one.tokens, types, type === "plural" ? arg : counted);
    const test = ({ key }) =>
      key.startsWith("=")
        ? `fact.${arg} === ${key.slice(1)}`
        : `${type === "plural" ? "plural" : "String"}(fact.${arg}) === ${JSON.stringify(key)}`;
    const other = cases.find(({ key }) => key === "other");
    if (!other) throw new Error(`{${arg}} has no case "other".`);
    const exactFirst = cases.toSorted((a, b) => b.key.startsWith("=") - a.key.startsWith("="));
    const tested = exactFirst.filter((one) => one !== other).map((one) => `${test(one)} ? ${branch(one)} : `);
    return `(${tested.join("")}${branch(other)})`;
  });
  return parts.join(" + ") || '""';
}

export function compile(catalogue) {
  return Object.entries(catalogue).map(([key, message]) => {
    const types = {};
    try {
      return {
        key: JSON.stringify(key),
        body: expression(parse(message), types),
        types: Object.entries(types),
      };
    } catch (error) {
      throw new Error(`The message "${key}" is malformed: ${error.message}`, { cause: error });
    }
  });
}

export function buildMessages() {
  const messages = compile(JSON.parse(readFileSync("src/language/en.json", "utf8")));
  const fields = ({ types }) => types.map(([name, type]) => `; ${name}: ${type}`).join("");
  const each = (some, line) => some.map(line).join("\n");
  writeFileSync(
    "src/base/facts.generated.ts",
    `${NOTICE}
/** What may stand in a named place. A list reads "a, b and c", or with \`or\`, "a, b or c". */
export type Value = string | number | Detailed | readonly Value[] | { or: readonly Value[] };

export type Detailed =
${each(messages, (message) => `  | { fact: ${message.key}${fields(message)} }`)};

/** The facts that their name tells in full. */
export type Plain =
${each(
  messages.filter(({ types }) => types.length === 0),
  ({ key }) => `  | ${key}`,
)};
`,
  );
  writeFileSync(
    "src/language/en.generated.ts",
    `${NOTICE}import type { Catalogue } from "./catalogue.js";

export const en: Catalogue = {
${each(messages, ({ key, body, types }) => `  ${key}: ${types.length > 0 ? `(fact, show, plural) => ${body}` : body},`)}
};
`,
  );
}
