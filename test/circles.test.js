import { Linter } from "eslint";
import { expect, it } from "vitest";
import { noCircles } from "../scripts/no-circles.js";

it("the linter refuses an import that closes a circle, through types too", () => {
  const config = {
    files: ["**/*.ts"],
    plugins: { own: { rules: { noCircles } } },
    rules: { "own/noCircles": "error" },
  };
  const lint = (code) =>
    new Linter().verify(code, config, `${process.cwd()}/src/base/report.ts`).map(({ message }) => message);
  expect(lint('import "./verdict.js";')).toEqual(["A circle: src/base/verdict.ts > src/base/report.ts"]);
  expect(lint('await import("./fault.js");')).toHaveLength(1);
  expect(lint('import "./limits.js";')).toEqual([]);
});
