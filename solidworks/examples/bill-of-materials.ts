// Writes the parts of the active assembly as CSV: swmacro run bill-of-materials.ts [FILE.csv]
import { writeFileSync } from "node:fs";
import { parse, resolve } from "node:path";
import { type IComponent2, batch, components, connect, customProperties } from "solidworks-macros";

const sw = connect();
const rows = new Map<string, { cells: string[]; quantity: number }>();

function describe(component: IComponent2, configuration: string): string {
  const part = component.GetModelDoc2();
  // A lightweight component has no document in memory.
  if (part === null) return "(not loaded)";
  return (
    customProperties(part, configuration).get("Description") ??
    customProperties(part).get("Description") ??
    ""
  );
}

batch(sw, () => {
  for (const { component, parents } of components(sw.ActiveDoc)) {
    const path = component.GetPathName();
    if (!/\.sldprt$/i.test(path) || [...parents, component].some((one) => one.ExcludeFromBOM)) continue;
    const configuration = component.ReferencedConfiguration;
    const key = `${path}|${configuration}`.toLowerCase();
    const row = rows.get(key) ?? {
      cells: [parse(path).name, configuration, describe(component, configuration)],
      quantity: 0,
    };
    row.quantity++;
    rows.set(key, row);
  }
});

/** A spreadsheet would run "=A1", and make a number or a date of "007", "1E5" or "MAR-1". An apostrophe stops that. */
function text(cell: string): string {
  const month = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/i;
  const isFormula = /^\s*[=+\-@]|^[\t\r]/.test(cell);
  const isValue =
    /^(true|false)$/i.test(cell) ||
    (/\d/.test(cell) && /^[\d\s.,:/%$€£()e+-]+$/i.test(cell.replace(month, "")));
  return `"${isFormula || isValue ? "'" : ""}${cell.replaceAll('"', '""')}"`;
}

const lines = [...rows.values()].map(({ cells, quantity }) => [...cells.map(text), quantity].join()).sort();
const file = resolve(process.argv[2] ?? "bill-of-materials.csv");
// Excel reads UTF-8 only after a byte order mark.
writeFileSync(file, `\ufeff${["Part,Configuration,Description,Quantity", ...lines].join("\r\n")}\r\n`);
console.log(`Wrote ${lines.length} rows to ${file}`);
