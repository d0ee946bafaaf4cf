import fc from "fast-check";
import { expect, it } from "vitest";
import { forPeople, unbroken } from "../../src/cli/wrap.js";

it("ends lines between words, and keeps an indent", () => {
  expect(forPeople(["  one two three four", "", "five"], 11)).toBe("  one two\n  three\n  four\n\nfive\n");
  expect(forPeople(["王伟 王伟 王伟"], 10)).toBe("王伟 王伟\n王伟\n");
});

it("never cuts a code or a path", () => {
  const line = `${unbroken("my old photo.jpg")}: see "my own  sheets" or SS1:${"x".repeat(20)} now`;
  expect(forPeople([line], 8)).toBe(
    `my old photo.jpg:\nsee\n"my own  sheets"\nor\nSS1:${"x".repeat(20)}\nnow\n`,
  );
});

it("leaves a message on one line for a log, and lets none act on a terminal", () => {
  expect(forPeople([`${"word ".repeat(50)}${unbroken("a b")}`])).toBe(`${"word ".repeat(50)}a b\n`);
  expect(forPeople(["a\x1b[2J\nb"], 80)).toBe("a\\u{1b}[2J\\u{a}b\n");
});

it("loses no word, and passes the edge only with a word that cannot fit", () => {
  const words = fc.array(fc.stringMatching(/^[a-z:.]{1,30}$/), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(words, fc.integer({ min: 1, max: 90 }), (all, columns) => {
      const lines = forPeople([all.join(" ")], columns)
        .trimEnd()
        .split("\n");
      expect(lines.flatMap((line) => line.split(" "))).toEqual(all);
      expect(lines.filter((line) => line.length > columns && line.includes(" "))).toEqual([]);
    }),
    { seed: 13 },
  );
});
