import { describe, expect, it } from "vitest";
import { recover, reissue } from "../../src/index.js";
import { seeded } from "../support/random.js";
import { forge, make, refusal } from "../support/shares.js";

const random = seeded(10);
const group = (name, threshold, shares) => ({ name, threshold, shares });

describe("reissue", async () => {
  const plain = await make(random, "lost", { threshold: 3, shares: 5 });
  const grouped = await make(random, "lost", {
    groups: [group("family", 2, 3), group("lawyer", 1, 1), group("7", 2, 2)],
    groupsNeeded: 2,
  });

  it("makes the very same share from any k others, past a false one, and shows no secret", async () => {
    const result = await reissue(
      [forge(random, plain.codes[0]), plain.codes[2], plain.words[3].join(" "), plain.codes[4]],
      { index: 2 },
    );
    expect(result.share).toEqual({ index: 2, code: plain.codes[1], words: plain.words[1] });
    expect(JSON.stringify(result)).not.toContain("lost");
  });

  it("makes one for a new holder", async () => {
    const { share, warnings } = await reissue(plain.codes, { index: 255 });
    expect(warnings).toEqual([expect.stringContaining("Share 255 is an added share")]);
    expect((await reissue(plain.codes, { index: plain.codes.length })).warnings).toEqual([]);
    expect((await recover([share.code, plain.codes[0], plain.codes[1]])).text).toBe("lost");
  });

  it("works within a group, by name or number", async () => {
    const [f1, f2, f3, lawyer, ...seven] = grouped.codes;
    for (const name of ["family", 1, "1"])
      expect((await reissue([f1, f3, lawyer], { group: name, index: 2 })).share.code).toBe(f2);
    expect((await reissue([f1, f2, ...seven], { group: "lawyer", index: 1 })).share.code).toBe(lawyer);
    const { share } = await reissue([lawyer, ...seven], { group: "7", index: 16 });
    expect((await recover([share.code, seven[0], lawyer])).text).toBe("lost");
    expect((await refusal(reissue([f1, lawyer, ...seven], { group: "family", index: 2 }))).code).toBe(
      "TOO_FEW_SHARES",
    );
  });

  it("refuses too few shares, and a number or group that cannot be", async () => {
    expect((await refusal(reissue(plain.codes.slice(3), { index: 1 }))).code).toBe("TOO_FEW_SHARES");
    const cases = [
      [plain, { index: 0 }],
      [plain, { index: 256 }],
      [plain, { index: 1.5 }],
      [plain, { index: 1, group: "a" }],
      [grouped, { index: 1 }],
      [grouped, { index: 17, group: 1 }],
      [grouped, { index: 1, group: "nobody" }],
    ];
    for (const [{ codes }, options] of cases)
      expect((await refusal(reissue(codes, options))).code).toBe("BAD_OPTION");
  });
});
