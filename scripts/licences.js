import { readdirSync, readFileSync } from "node:fs";

/** The licence of each package that holds one of these paths. Equal texts stand once. */
export function licences(paths) {
  const folders = paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const texts = new Map();
  for (const folder of [".", ...new Set(folders.sort())]) {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder)
      .sort()
      .find((one) => /^licen[cs]e/i.test(one));
    const text = readFileSync(`${folder}/${file}`, "utf8").replaceAll("\r", "").trim();
    texts.set(text, [...(texts.get(text) ?? []), `${name} ${version}`]);
  }
  return [...texts].map(([text, names]) => `== ${names.join(", ")}\n\n${text}\n`).join("\n");
}
