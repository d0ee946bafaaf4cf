// Compiles the catalogues, which are ICU MessageFormat, into files that git ignores: the type of each fact, and each
// catalogue as data. With those, tsc refuses a fact that has no sentence or lacks an argument.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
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
  const [plain, detailed] = [true, false].map((bare) =>
    messages.filter(({ types }) => (fields(types).length === 0) === bare),
  );
  return `${NOTICE}
/** What may stand in a named place. A list reads "a, b and c", or with \`or\`, "a, b or c". */
export type Value = string | number | Detailed | readonly Value[] | { or: readonly Value[] };

export type Detailed =
  | { fact: Plain }
${detailed.map(({ key, types }) => `  | { fact: "${key}"${fields(types).join("")} }`).join("\n")};

/** The facts that their name tells in full. */
export type Plain =
${plain.map(({ key }) => `  | "${key}"`).join("\n")};
`;
}

/** The places of a message, and the cases of each choice by name. Plural forms differ between languages. */
function shapeOf(message, shape = new Set()) {
  for (const part of typeof message === "string" ? [] : message) {
    if (typeof part === "string") continue;
    if (part.select) for (const name of Object.keys(part.cases)) shape.add(`${part.select}=${name}`);
    else shape.add(part.show ?? part.plural);
    for (const inner of Object.values(part.cases ?? {})) shapeOf(inner, shape);
  }
  return shape;
}

/** The choices by number in a message. */
function pluralsIn(message) {
  if (typeof message === "string") return [];
  const choices = message.filter((part) => part.cases);
  return [
    ...choices.filter((part) => part.plural),
    ...choices.flatMap((part) => Object.values(part.cases).flatMap(pluralsIn)),
  ];
}

/** Up to here, each plural form that a language has for whole numbers must be written. */
const COUNTED = 255;

/** What keeps a translation from standing in for the English. Keys under "english." are never translated. */
export function faultsIn(tag, catalogue, english) {
  const wanted = new Map(
    compile(english).flatMap((one) => (one.key.startsWith("english.") ? [] : [[one.key, one]])),
  );
  const rules = new Intl.PluralRules(tag);
  const forms = [...new Set(Array.from({ length: COUNTED }, (_, i) => rules.select(i + 1)))];
  const faults = [...wanted.keys()].filter((key) => !(key in catalogue)).map((key) => `"${key}" is missing.`);
  for (const { key, message } of compile(catalogue)) {
    if (!wanted.has(key)) {
      faults.push(`"${key}" is not in en.json.`);
      continue;
    }
    const [own, theirs] = [message, wanted.get(key).message].map((one) =>
      [...shapeOf(one)].sort().join(", "),
    );
    if (own !== theirs)
      faults.push(`"${key}" has the places and cases [${own}], and English has [${theirs}].`);
    for (const { plural, cases } of pluralsIn(message)) {
      // A wording that suits every number needs "other" alone.
      const lacking = Object.keys(cases).length > 1 ? forms.filter((form) => !(form in cases)) : [];
      if (lacking.length > 0)
        faults.push(`"${key}" lacks the plural forms ${lacking.join(", ")} of {${plural}}.`);
    }
    if (message === "") faults.push(`"${key}" is empty.`);
  }
  return faults;
}

const FOLDER = "src/language";

export const catalogueOf = (tag) => JSON.parse(readFileSync(`${FOLDER}/${tag}.json`, "utf8"));

/** Each catalogue is named for its language. English comes first. */
export const tags = () => [
  "en",
  ...readdirSync(FOLDER)
    .flatMap((name) => (name.endsWith(".json") && name !== "en.json" ? [name.slice(0, -5)] : []))
    .sort(),
];

const asData = (messages) => Object.fromEntries(messages.map(({ key, message }) => [key, message]));

/** Each translation's tag, with its messages as JSON. Throws if one cannot stand in for the English. */
export function translations() {
  return tags()
    .slice(1)
    .map((tag) => {
      const faults = faultsIn(tag, catalogueOf(tag), catalogueOf("en"));
      if (faults.length > 0) throw new Error(`In ${FOLDER}/${tag}.json:\n${faults.join("\n")}`);
      return [tag, JSON.stringify(asData(compile(catalogueOf(tag))))];
    });
}

export function buildMessages() {
  const write = (name, text) => writeFileSync(`${FOLDER}/${name}.generated.ts`, NOTICE + text);
  const messages = compile(catalogueOf("en"));
  writeFileSync("src/base/facts.generated.ts", factTypes(messages));
  write(
    "en",
    `import type { Catalogue } from "./catalogue.js";

export const en: Catalogue = {
${messages.map(({ key, message }) => `  "${key}": ${JSON.stringify(message)},`).join("\n")}
};
`,
  );
  const known = tags().map((tag) => {
    const { "language.name": name, "language.direction": direction } = catalogueOf(tag);
    return `  ${JSON.stringify({ tag, name, direction })},`;
  });
  write(
    "known",
    `import type { Known } from "./catalogue.js";\n\nexport const LANGUAGES: readonly Known[] = [\n${known.join("\n")}\n];\n`,
  );
  const loaders = translations().map(([tag, json]) => {
    write(tag, `export const json: string = ${JSON.stringify(json)};\n`);
    return `  "${tag}": () => import("./${tag}.generated.js"),`;
  });
  write(
    "loaders",
    `export const LOADERS: Record<string, () => Promise<{ json: string }>> = {\n${loaders.join("\n")}\n};\n`,
  );
}
