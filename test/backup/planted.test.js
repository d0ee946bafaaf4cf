// A forger hands in a whole backup of their own.
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { check, recover, reissue } from "../../src/index.js";
import { combine } from "../../src/scheme/combine.js";
import { Budget } from "../../src/scheme/search.js";
import { scratch } from "../support/cli.js";
import { withoutLines } from "../support/mending.js";
import { seeded } from "../support/random.js";
import { blot, forge, make, mistype, parse, refusal, rewrite } from "../support/shares.js";

const random = seeded(10);
const real = await make(random, "true secret", { shares: 4 });
const planted = await make(random, "forged secret");
const decoys = (await make(random, "decoy", { threshold: 8, shares: 18 })).codes.map((code) =>
  forge(random, code),
);

describe("beside enough true shares", () => {
  it("the true backup is found before the decoys can spend the budget", () => {
    const held = [...planted.codes, ...decoys, ...real.codes.slice(0, 2)].map(parse);
    expect(combine(held, new Budget(2000))).toMatchObject({ state: "several", complete: { length: 2 } });
  });

  it("the forger's is not believed, whatever the budget", () => {
    const hidden = [forge(random, real.codes[0]), forge(random, real.codes[1]), ...real.codes.slice(2)];
    const held = [...planted.codes, ...decoys.slice(0, 9), ...hidden].map(parse);
    const states = new Set();
    for (let units = 0; units < 6000; units += 100) states.add(combine(held, new Budget(units)).state);
    expect([...states]).toEqual(["exhausted", "several"]);
  });

  it("the refusal names the backup that was not searched, and the one that was not believed", async () => {
    const error = await refusal(recover([...planted.codes, ...decoys]));
    expect([error.code, error.message]).toEqual([
      "SEARCH_LIMIT",
      expect.stringContaining(`${planted.id} is complete`),
    ]);
  });

  it.each([
    ["words", real.words[1].join(" ")],
    ["a first line", real.codes[1].slice(0, 40)],
    ["a code without its first line", withoutLines(real.codes[1], 0)],
    ["a code that is ruined past its start", mistype(random, real.codes[1], random.places(50, 32, 120))],
  ])("it is refused where one true share is %s", async (_, share) => {
    const texts = [...planted.codes, real.codes[0], share];
    expect((await refusal(recover(texts))).code).toBe("SEVERAL_BACKUPS");
    expect((await refusal(reissue(texts, { index: 1 }))).code).toBe("SEVERAL_BACKUPS");
  });

  it("it is refused where other backups or ruined codes crowd a true part out", async () => {
    const singles = [];
    while (singles.length < 16) singles.push((await make(random, "crowd")).codes[0]);
    const ruined = Array.from({ length: 300 }, () =>
      mistype(random, planted.codes[0], random.places(40, 4, 120)),
    );
    for (const crowd of [singles, ruined]) {
      const error = await refusal(
        recover([...planted.codes, ...crowd, real.codes[0], real.codes[1].slice(0, 40)]),
      );
      expect(["SEARCH_LIMIT", "SEVERAL_BACKUPS"]).toContain(error.code);
    }
  });

  const INPUTS = ["true", "planted"].map((name) => `../shared/inputs/budget-${name}.txt`);
  it.skipIf(!INPUTS.every(existsSync))(
    "the outside sample is refused (skipped without ../shared)",
    async () => {
      const texts = INPUTS.map((path) => readFileSync(path, "utf8"));
      for (const order of [texts, texts.toReversed()])
        expect((await refusal(recover(order))).code).toBe("SEVERAL_BACKUPS");
    },
  );
});

describe("beside too few true shares, the result warns and names its id", () => {
  it.each([
    ["a code", real.codes[0]],
    ["words", real.words[0].join(" ")],
    ["a first line", real.codes[0].slice(0, 40)],
    ["a ruined code", blot(real.codes[0], random.places(40, 4, 120))],
    ["a code of a later version", `SS2:${[...real.codes[0].slice(4)].reverse().join("")}`],
    [
      "a code whose id the forger matched",
      rewrite(real.codes[0], ({ envelope }) =>
        envelope.tag.set(parse(planted.codes[0]).envelope.tag.slice(0, 4)),
      ),
    ],
  ])("beside %s", async (_, share) => {
    for (const read of [recover, check]) {
      const { warnings } = await read([share, ...planted.codes]);
      expect(warnings).toEqual([
        expect.stringContaining(`check that ${planted.id} is the id on the owner's record`),
      ]);
    }
  });

  it("beside words that the forger's rule puts in a group that it does not need", async () => {
    const groups = [
      { name: "idle", threshold: 5, shares: 5 },
      { name: "theirs", threshold: 2, shares: 2 },
    ];
    const grouped = await make(random, "forged secret", { groups, groupsNeeded: 1 });
    const result = await recover([
      real.words[0].join(" "),
      real.words[1].join(" "),
      ...grouped.codes.slice(5),
    ]);
    expect(result.warnings).toEqual([expect.stringContaining(grouped.id)]);
  });

  it("but not beside a ruined or false code of the same backup", async () => {
    for (const share of [blot(real.codes[2], random.places(50, 8, 120)), forge(random, real.codes[2])])
      expect((await recover([share, ...real.codes.slice(0, 2)])).warnings).toEqual([]);
  });

  it("on the command line", () => {
    const { cli } = scratch();
    const input = [real.codes[0], ...planted.codes].join("\n");
    const warning = new RegExp(
      `^warning: This comes from backup ${planted.id}.*${real.id}.*owner's record`,
      "m",
    );
    expect(cli("recover", input)).toMatchObject({
      out: "forged secret",
      err: expect.stringMatching(warning),
    });
    expect(cli("check", input).err).toMatch(warning);
    expect(JSON.parse(cli("check --json", input).out).warnings).toEqual([expect.stringContaining(real.id)]);
  });
});
