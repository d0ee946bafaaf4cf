// The stand-in reads its signatures from the IDL text, so it shares no code with the package under test.
import { readFileSync } from "node:fs";

const VARTYPES = {
  short: 2,
  long: 3,
  standInMode_e: 3,
  float: 4,
  double: 5,
  BSTR: 8,
  VARIANT_BOOL: 11,
  VARIANT: 12,
  IOldCurve: 13,
  __int64: 20,
  "SAFEARRAY(long)": 0x2003,
};

function parseParam([, attributes, type, stars]) {
  const vt = VARTYPES[type] ?? 9;
  return {
    vt,
    byRef: stars.length > (vt === 9 || vt === 13 ? 1 : 0),
    isResult: attributes.includes("retval"),
  };
}

function parseMember([, id, attributes, name, list]) {
  const all = [...list.matchAll(/\[([^\]]*)\] ([\w()]+)(\**) \w+/g)].map(parseParam);
  return {
    id: Number(id),
    name,
    flag: attributes.includes("propget") ? 2 : attributes.includes("propput") ? 4 : 1,
    params: all.filter((param) => !param.isResult),
    result: all.find((param) => param.isResult),
  };
}

const read = (file) => readFileSync(new URL(file, import.meta.url), "utf8");
const iidOf = (n) => `5741A0D1-0000-4000-8000-0000000000${n}`;
const membersOf = (body, owner) =>
  [...body.matchAll(/\[id\((\d+)\)([^\]]*)\] (?:HRESULT|long) (\w+)\((.*)\);/g)].map((match) => ({
    owner,
    ...parseMember(match),
  }));

const dualsOf = (text) =>
  [...text.matchAll(/\[IID\((\d+)\), dual\] interface (\w+)[^{]*\{([^}]*)\}/g)].map(([, n, name, body]) => [
    name,
    { iid: iidOf(n), members: membersOf(body, name) },
  ]);

const main = read("sldworks.idl");
const duals = dualsOf(main);

export const interfaces = Object.fromEntries([...duals, ...dualsOf(read("add-in.idl"))]);

export const eventSources = Object.fromEntries(
  [...main.matchAll(/\[IID\((\d+)\)\] dispinterface (\w+) \{([^}]*)\}/g)].map(([, n, name, body]) => [
    name,
    { iid: iidOf(n), events: membersOf(body, name) },
  ]),
);

export const fromMainLibrary = {
  interfaces: duals.length + Object.keys(eventSources).length,
  members: new Set(duals.flatMap(([, { members }]) => members.map(({ owner, name }) => `${owner}.${name}`)))
    .size,
};
