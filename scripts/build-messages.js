// Compiles the catalogues, which are ICU MessageFormat, into files that git ignores: the type of each fact, and each
// catalogue as data. With those, tsc refuses a fact that has no sentence or lacks an argument.
import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "@messageformat/parser";

const NOTICE = "// Written by scripts/build-messages.js from the catalogues in src/language/.\n";
const TYPES = { argument: "Value", plural: "number", select: "string | boolean" };

/** The message as src/language/catalogue.ts describes it. Its arguments are noted in `types`. */
function messageOf(tokens, types, counted) {
  const parts = tokens.map((token) => {
    if (token.type === "content") return token.value;
    if (token.type === "octothorpe") return { show: counted };
    const { type, arg, cases } = token;
    if (!(type in TYPES) || token.pluralOffset)
      throw new Error("Only arguments, plural and select are supported.");
    if (type !== "argument" || !(arg in types)) types[arg] = TYPES[type];
    if (type === "argument") return { show: arg };

    if (!cases.some(({ key }) => key === "other")) throw new Error(`{${arg}} has no case "other".`);
    const branch = (one) => [one.key, messageOf(one.tokens, types, type === "plural" ? arg : counted)];
    return { [type]: arg, cases: Object.fromEntries(cases.map(branch)) };
  });
  return parts.every((part) => typeof part === "string") ? parts.join("") : parts;
}

export function compile(catalogue) {
  return Object.entries(catalogue).map(([key, text]) => {
    const types = {};
    try {
      return { key, message: messageOf(parse(text), types), types };
    } catch (error) {
      throw new Error(`The message "${key}" is malformed: ${error.message}`, { cause: error });
    }
  });
}

function factTypes(messages) {
  const fields = (types) => Object.entries(types).map(([name, type]) => `; ${name}: ${type}`);
  const plain = messages.filter(({ types }) => fields(types).length === 0);
  return `${NOTICE}
/** What may stand in a named place. A list reads "a, b and c", or with \`or\`, "a, b or c". */
export type Value = string | number | Detailed | readonly Value[] | { or: readonly Value[] };

export type Detailed =
${messages.map(({ key, types }) => `  | { fact: "${key}"${fields(types).join("")} }`).join("\n")};

/** The facts that their name tells in full. */
export type Plain =
${plain.map(({ key }) => `  | "${key}"`).join("\n")};
`;
}

export function buildMessages() {
  const messages = compile(JSON.parse(readFileSync("src/language/en.json", "utf8")));
  writeFileSync("src/base/facts.generated.ts", factTypes(messages));
  writeFileSync(
    "src/language/en.generated.ts",
    `${NOTICE}import type { Catalogue } from "./catalogue.js";

export const en: Catalogue = {
${messages.map(({ key, message }) => `  "${key}": ${JSON.stringify(message)},`).join("\n")}
};
`,
  );
}
