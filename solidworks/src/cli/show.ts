// Looks a name up in the type libraries, for a person: case, the leading I and "::" are all forgiven.
import { type Enum, type Interface, type Library, type Member, signaturesOf } from "../com/model.js";
import { handlerType, idlParam, idlType } from "../com/notation.js";
import { enumsOf } from "../enums.js";
import { MacroError, suggest } from "../errors.js";
import { helpAddress, librariesOf } from "../release.js";
import { declareMember } from "./declarations.js";

/** More would scroll the first of them out of a console. */
const MOST_MATCHES = 60;

export function showName(query: string, year: number, extra: readonly Library[]): string {
  const libraries = librariesOf(year, extra);
  const interfaces = libraries.flatMap((library) => [...library.interfaces().values()]);
  const enums = enumsOf(libraries);
  const [, scope, name = query] = /^(?:(.+?)(?:\.|::|~))?(.+?)(?:\(\))?$/.exec(query.trim()) ?? [];
  const isInterface = (type: Interface, text: string): boolean =>
    same(type.name, text) || same(type.name, `I${text}`);
  const unknown = (what: string, typed: string, names: string[]): MacroError =>
    new MacroError(
      "UNKNOWN_NAME",
      `SolidWorks ${year} has no ${what}.`,
      suggest(
        typed,
        names,
        "Give a name such as IModelDoc2.GetTitle, GetTitle, IModelDoc2 or swSelectType_e.",
      ),
    );

  const owners = interfaces.filter((type) => scope === undefined || isInterface(type, scope));
  const groups = enums.filter((type) => scope === undefined || same(type.name, scope));
  const typeNames = [...interfaces, ...enums].map((type) => type.name);
  if (scope !== undefined && owners.length + groups.length === 0) {
    throw unknown(`interface or enum ${scope}`, scope, typeNames);
  }
  // Reading every signature would take seconds, so only the types that have the name are read.
  const members = owners
    .filter((type) => type.dispidOf(name) !== undefined)
    .flatMap((type) => [...type.members().values()]);
  const values = groups
    .filter((type) => scope !== undefined || type.mayHave(name))
    .flatMap((type) => [...type.values()].map(([name, value]) => ({ type, name, value })));
  const found = [
    ...(scope === undefined ? interfaces.filter((type) => isInterface(type, name)).map(showInterface) : []),
    ...(scope === undefined ? enums.filter((type) => same(type.name, name)).map(showEnum) : []),
    ...members.filter((member) => same(member.name, name)).map(showMember),
    ...values
      .filter((one) => same(one.name, name) || (scope !== undefined && String(one.value) === name))
      .map((one) => section(`${one.type.name}.${one.name} = ${one.value}`, [helpAddress(one.type)])),
  ];
  if (found.length > 0) return found.map((lines) => lines.join("\n")).join("\n\n");

  const everything = [
    ...(scope === undefined ? typeNames.map((own) => ({ own, full: own })) : []),
    ...owners.flatMap((type) => type.names().map((own) => ({ own, full: `${type.name}.${own}` }))),
    ...groups.flatMap((type) =>
      [...type.values().keys()].map((own) => ({ own, full: `${type.name}.${own}` })),
    ),
  ];
  const words = name.toLowerCase().split(/[\s*]+/);
  const matches = everything.filter(({ own }) => words.every((word) => own.toLowerCase().includes(word)));
  if (matches.length === 0)
    throw unknown(
      query,
      name,
      everything.map(({ own }) => own),
    );
  const lines = matches.slice(0, MOST_MATCHES).map(({ full }) => full);
  if (matches.length > lines.length) {
    lines.push(
      `and ${matches.length - lines.length} more. Give more of the name, or its interface, as in IModelDoc2.save`,
    );
  }
  return section(`Names that hold "${name}":`, lines).join("\n");
}

function isEventSource(type: Interface): boolean {
  return /Events$/.test(type.name) && [...type.library.eventSources().values()].flat().includes(type);
}

function declaration(member: Member): string[] {
  const { owner, name, method } = member;
  return method && isEventSource(owner) ? [`${name}: ${handlerType(method)};`] : declareMember(member);
}

function same(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function section(title: string, lines: string[]): string[] {
  return [title, ...lines.filter((line) => line !== "").map((line) => `  ${line}`)];
}

const KIND_NAMES: Partial<Record<number, string>> = { 2: "[propget] ", 4: "[propput] ", 8: "[propputref] " };

function showMember(member: Member): string[] {
  const { owner, name, doc, cppOnly } = member;
  const idl = signaturesOf(member).map(
    ({ kind, result, params }) =>
      `IDL: ${KIND_NAMES[kind] ?? ""}${idlType(result)} ${name}(${params.map(idlParam).join(", ")})`,
  );
  return section(
    `${owner.name}.${name} (${isEventSource(owner) ? "event" : member.method ? "method" : "property"})`,
    [
      doc,
      ...(cppOnly === undefined ? declaration(member) : [`For C++ only. ${cppOnly}`]),
      ...idl,
      helpAddress(owner, name),
    ],
  );
}

function showInterface(type: Interface): string[] {
  const usable = [...type.members().values()].filter((member) => member.cppOnly === undefined);
  const lines = usable.sort((a, b) => a.name.localeCompare(b.name, "en")).flatMap(declaration);
  return section(`${type.name} (interface)`, [
    type.doc,
    type.hasDispatch() ? "" : "It has no IDispatch, so only C++ can call it.",
    ...lines,
    helpAddress(type),
  ]);
}

function showEnum(type: Enum): string[] {
  const lines = [...type.values()].map(([name, value]) => `${name} = ${value}`);
  return section(`${type.name} (enum)`, [...lines, helpAddress(type)]);
}
