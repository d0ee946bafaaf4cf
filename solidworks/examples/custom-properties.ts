// Lists the active document's custom properties, after setting and saving any that are given:
// swmacro run custom-properties.ts [NAME=VALUE...]
import { connect, customProperties, saveDocument } from "solidworks-macros";

const changes = process.argv.slice(2).map((argument) => {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(argument) ?? [];
  if (name === undefined || value === undefined) throw new Error(`Write ${argument} as NAME=VALUE.`);
  return { name, value };
});

const model = connect().ActiveDoc;
const properties = customProperties(model);
for (const { name, value } of changes) properties.set(name, value);
if (changes.length > 0) saveDocument(model);
for (const name of properties.names()) console.log(`${name}: ${properties.get(name)}`);
