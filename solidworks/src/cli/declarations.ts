// TypeScript declarations for a set of type libraries.
import {
  type Enum,
  type Interface,
  type Library,
  type Member,
  VT,
  isIndexed,
  withOutputs,
} from "../com/model.js";
import { type NameObject, argumentType, callSignature, handlerType, resultType } from "../com/notation.js";
import { enumsOf } from "../enums.js";
import { DOCUMENT_KINDS, helpAddress } from "../release.js";
import { PACKAGE_NAME } from "./package.js";

/** Where two libraries declare one name the first counts, as it does at run time. */
function firstOfEachName<T extends { name: string }>(types: T[]): T[] {
  const seen = new Set<string>();
  return types.filter(({ name }) => !seen.has(name) && seen.add(name));
}

export function declare(libraries: readonly Library[], product: string): string {
  const interfaces = firstOfEachName(libraries.flatMap((library) => [...library.interfaces().values()]));
  const declared = new Set(interfaces.map(({ name }) => name));
  const nameObject: NameObject = ({ interface: type }) =>
    type && declared.has(type.name) ? type.name : "ComObject";
  const body = [
    ...block(
      "interface Interfaces",
      interfaces.map(({ name }) => `${name}: ${name};`),
    ),
    ...interfaces.flatMap((type) => declareInterface(type, nameObject)),
    ...declareEvents(libraries, nameObject),
    ...block("interface Constants", firstOfEachName(enumsOf(libraries)).flatMap(declareEnum)),
  ];
  return [
    `// Written by "swmacro types" from the type libraries of ${product}. Run it again after an upgrade.`,
    `import type { ComObject, Enum, NumberArray, Variant } from "${PACKAGE_NAME}";`,
    "",
    ...block(`declare module "${PACKAGE_NAME}"`, body),
    "",
  ].join("\n");
}

function block(head: string, lines: string[], tail = ""): string[] {
  return [`${head}${head.endsWith("<") ? "" : " "}{`, ...lines.map((line) => `  ${line}`), `}${tail}`];
}

function comment(doc: string, address: string): string {
  return `/** ${`${doc.replaceAll("*/", "* /").replace(/\s+/g, " ")} ${address && `@see ${address}`}`.trim()} */`;
}

function declareEvents(libraries: readonly Library[], nameObject: NameObject): string[] {
  const raisers = firstOfEachName(
    libraries.flatMap((library) => [...library.eventSources()].map(([name, sources]) => ({ name, sources }))),
  );
  const handlers = (sources: readonly Interface[]): string[] =>
    firstOfEachName(sources.flatMap((source) => [...source.members().values()])).flatMap(
      ({ owner, name, doc, method }) =>
        method
          ? [comment(doc, helpAddress(owner, name)), `${name}: ${handlerType(method, nameObject)};`]
          : [],
    );
  // IModelDoc2 raises nothing itself, so it takes the events that all kinds of document share.
  const kinds = raisers
    .filter(({ name }) => DOCUMENT_KINDS.includes(name))
    .map(({ name }) => `Events["${name}"]`);
  const isImplied = kinds.length > 0 && !raisers.some(({ name }) => name === "IModelDoc2");
  return block("interface Events", [
    ...raisers.flatMap(({ name, sources }) => block(`${name}:`, handlers(sources), ";")),
    ...(isImplied ? [`IModelDoc2: ${kinds.join(" | ")};`] : []),
  ]);
}

function declareEnum(type: Enum): string[] {
  const values = [...type.values()].map(([name, value]) => `/** ${value} */ readonly ${name}: number;`);
  return [comment("", helpAddress(type)), ...block(`readonly ${type.name}: Enum<`, values, ">;")];
}

function declareInterface(type: Interface, nameObject: NameObject): string[] {
  const members = [...type.members().values()]
    .filter((member) => member.cppOnly === undefined)
    .flatMap((member) => [
      comment(member.doc, helpAddress(type, member.name)),
      ...declareMember(member, nameObject),
    ]);
  return [
    comment(
      type.hasDispatch() ? type.doc : "@deprecated It has no IDispatch, so only C++ can call it.",
      helpAddress(type),
    ),
    ...block(`interface ${type.name} extends ComObject`, members),
  ];
}

export function declareMember(member: Member, nameObject?: NameObject): string[] {
  const { method, get } = member;
  const name = member.name === "new" ? '"new"' : member.name;
  const reading = withOutputs(method ?? get);
  const extras = reading ? [`withOutputs${callSignature(reading, nameObject)};`] : [];
  if (method && !reading) return [`${name}${callSignature(method, nameObject)};`];
  if (method) return block(`readonly ${name}:`, [`${callSignature(method, nameObject)};`, ...extras], ";");
  const setters = [member.put, member.putRef].filter((setter) => setter !== undefined);
  if (isIndexed(member)) {
    const read = get ? [`${callSignature(get, nameObject)};`] : [];
    const write = setters.map((setter) => `set${callSignature(setter, nameObject)};`);
    return block(`readonly ${name}:`, [...read, ...extras, ...write], ";");
  }
  const read = get && resultType(get.result, nameObject);
  const accepted = setters.map(({ params }) =>
    argumentType(params[0]?.type ?? { vt: VT.VARIANT }, nameObject),
  );
  const write = [...new Set(accepted)].join(" | ");
  if (write === "") return [`readonly ${name}: ${read ?? "never"};`];
  if (write === read) return [`${name}: ${read};`];
  return [...(read === undefined ? [] : [`get ${name}(): ${read};`]), `set ${name}(value: ${write});`];
}
