// Other people's vectors, which are kept outside the project.
import { existsSync, readFileSync } from "node:fs";
import { describe, test } from "vitest";

/** Tests that need a file of ../shared. `read` gives the bytes of a file beside it. */
export function withShared(name, tests) {
  const url = new URL(`../../../shared/${name}`, import.meta.url);
  describe(`../shared/${name}`, () => {
    if (!existsSync(url)) return test.skip("is absent, so its tests are skipped");
    const text = readFileSync(url, "utf8");
    tests(name.endsWith(".json") ? JSON.parse(text) : text, (other) => readFileSync(new URL(other, url)));
  });
}

export const choose = (items, size) =>
  size === 0
    ? [[]]
    : items.flatMap((item, i) => choose(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
