import { expect, it } from "vitest";
import { scratch } from "../support/cli.js";
import { withoutLines } from "../support/mending.js";
import { seeded } from "../support/random.js";
import { make } from "../support/shares.js";

const { cli, write } = scratch();
const { codes } = await make(seeded(31), "correct horse");
const files = [write("small.txt", codes[0].toLowerCase()), write("torn.txt", withoutLines(codes[1], 0))];

it("a code in small letters and one without its first line give the secret", () => {
  expect(cli(["recover", ...files])).toMatchObject({ status: 0, out: "correct horse" });
});

it("check tells what a copy lacks and how to get the full code, and keeps that out of a log", () => {
  const { status, out, err } = cli(["check", ...files]);
  expect(status).toBe(0);
  expect(out).toMatch(/torn\.txt.*not whole.*characters 1 to 40 \(missing\)\.\n.*check shows the full code/);
  expect(out).not.toContain("Good news");
  expect((out + err).replaceAll(" ", "")).not.toContain(codes[1].slice(8, 16));
  const { shares } = JSON.parse(cli(["check", "--json", ...files]).out);
  expect(shares.map(({ completed }) => completed)).toEqual([undefined, true]);
});
