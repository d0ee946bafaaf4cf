import { describe, expect, it } from "vitest";
import { check, recover } from "../../src/index.js";
import { seeded } from "../support/random.js";
import { blot, make, mistype, replaceAt, spaced, statuses } from "../support/shares.js";

const range = (from, length) => Array.from({ length }, (_, i) => from + i);
const swapCase = (char) => (char === char.toLowerCase() ? char.toUpperCase() : char.toLowerCase());

/** Each damages a code from place `from` on: 0 includes the prefix, 4 spares it. */
const DAMAGE = {
  "5 wrong characters": (r, code, from) => mistype(r, code, r.places(5, from, code.length)),
  "5 characters from outside the alphabet": (r, code, from) =>
    r
      .places(5, from, code.length)
      .reduce((text, at) => replaceAt(text, at, r.pick([..."$é.-_!*/,;(с"])), code),
  "10 ?": (r, code, from) => blot(code, r.places(10, from, code.length)),
  "a run of 20 ?": (r, code, from) => blot(code, range(r.between(from, code.length - 20), 20)),
  "one dropped and 2 wrong": (r, code, from) =>
    replaceAt(mistype(r, code, r.places(2, from, code.length)), r.between(from, code.length - 1), ""),
  "one doubled and 2 wrong"(r, code, from) {
    const wrong = mistype(r, code, r.places(2, from, code.length));
    const at = r.between(from, code.length - 1);
    return replaceAt(wrong, at, wrong[at].repeat(2));
  },
  "two swaps and a wrong case"(r, code, from) {
    for (const at of r.places(2, from, code.length - 1))
      code = replaceAt(code, at, code[at + 1] + code[at], 2);
    const at = r.between(from, code.length - 1);
    return replaceAt(code, at, swapCase(code[at]));
  },
};

const SETTINGS = {
  alone: [0, (code) => code],
  "alone, in groups": [0, (code) => spaced(code)],
  "amid prose": [4, (code) => `Hi Sam, here it is: ${code} and I hope that it HELPS. Love, Jo (sent 12/03)`],
  "in groups amid prose": [
    4,
    (code) => `Dear Sam,\n${spaced(code)}\nThat is all that the sheet says on it.\nJo`,
  ],
};

describe.each([
  [13, 40],
  [100, 8],
  [1024, 2],
])("the code of a %i-byte secret", (size, trials) => {
  describe.each(Object.keys(SETTINGS))("%s", (setting) => {
    it.each(Object.keys(DAMAGE))("survives %s", async (kind) => {
      const random = seeded(size);
      const [from, place] = SETTINGS[setting];
      for (let trial = 0; trial < trials; trial++) {
        const secret = random.bytes(size);
        const { codes } = await make(random, secret);
        const damaged = place(DAMAGE[kind](random, codes[0], from));
        const result = await recover([damaged, codes[1]]).catch((error) =>
          expect.fail(`${error.code}: ${damaged}`),
        );
        expect(result.secret).toEqual(secret);
        expect(statuses(result), damaged).toEqual(["used", "used"]);
      }
    });
  });
});

describe("repair", async () => {
  const random = seeded(1);
  const { codes } = await make(random, "correct horse");
  const [code] = codes;
  const repairs = async (text) => {
    const result = await recover([text, codes[1]]);
    expect(result.text).toBe("correct horse");
    return result.shares[0].repaired;
  };

  it("names each wrong or unreadable character", async () => {
    for (let trial = 0; trial < 100; trial++) {
      const places = random.places(4, 0, code.length);
      const found = await repairs(blot(mistype(random, code, places.slice(0, 2)), places.slice(2)));
      expect(found).toEqual(
        places.map((at, i) => ({ position: at + 1, kind: i < 2 ? "wrong" : "unreadable" })),
      );
    }
  });

  it("finds a dropped or doubled character at every place", async () => {
    for (let at = 0; at < code.length; at++) {
      const dropped = replaceAt(code, at, "");
      const [missing, ...rest] = await repairs(dropped);
      expect([missing.kind, rest]).toEqual(["missing", []]);
      expect(replaceAt(code, missing.position - 1, "")).toBe(dropped);

      const doubled = replaceAt(code, at, code[at].repeat(2));
      if (doubled.includes(code)) continue;
      const [extra, ...others] = await repairs(doubled);
      expect([extra.kind, others]).toEqual(["extra", []]);
      expect(replaceAt(doubled, extra.position - 1, "")).toBe(code);
    }
    expect(await repairs(code + code.at(-1))).toMatchObject([{ kind: "extra" }]);
  });

  it("mends a stain that was miscounted or skipped, and counts its characters right", async () => {
    for (let trial = 0; trial < 150; trial++) {
      const hidden = random.between(2, 16);
      const [at, typed] = [random.between(4, 100 - hidden), random.between(0, hidden + 4)];
      const text = replaceAt(code, at, "?".repeat(typed), hidden);
      const found = await repairs(trial % 2 ? text : `Mine says ${spaced(text)} and no more.`);
      const kinds = (wanted) => found.filter(({ kind }) => kind === wanted).length;
      expect(["unreadable", "missing", "extra", "wrong"].map(kinds), text).toEqual([
        Math.min(typed, hidden),
        Math.max(0, hidden - typed),
        Number(typed > hidden),
        0,
      ]);
      if (typed > 0) expect(found[0].position, text).toBe(at + 1);
    }
  });

  it("mends a run of zeros that was miscounted", async () => {
    const grouped = await make(random, "x", { groups: [{ name: "a", threshold: 2, shares: 2 }] });
    for (const zeros of [0, 7, 13, 19, 32]) {
      const miscounted = grouped.codes[0].replace("0".repeat(16), "0".repeat(zeros));
      const result = await recover([miscounted, grouped.codes[1]]);
      expect([result.text, result.shares[0].repaired.length]).toEqual(["x", zeros < 16 ? 16 - zeros : 1]);
    }
  });

  it("mends one wrong prefix character amid prose", async () => {
    for (const at of [0, 1, 2, 3]) {
      for (const char of "5s7;x?") {
        const found = await repairs(`It says ${replaceAt(code, at, char)} on my sheet.`);
        expect(found.map((repair) => repair.position)).toEqual([at + 1]);
      }
    }
  });

  it("mends a code that stands alone with no prefix, a ruined one, or a lost end", async () => {
    expect(await repairs(code.slice(4))).toHaveLength(4);
    expect(await repairs(`xyzw${code.slice(4)}`)).toHaveLength(4);
    expect(await repairs(code.slice(0, -12))).toEqual(
      range(109, 12).map((position) => ({ position, kind: "missing" })),
    );
    const both = await recover(codes.map((one) => `????${one.slice(4)}`).join("\n"));
    expect(statuses(both)).toEqual(["used", "used", "spare"]);
  });

  it("takes look-alikes with no repair", async () => {
    for (const [zero, one] of ["OI", "ol", "O|"]) {
      expect(await repairs(code.replaceAll("0", zero).replaceAll("1", one))).toEqual([]);
    }
  });

  it("calls a code unreadable past that, unless another completes it", async () => {
    for (let trial = 0; trial < 20; trial++) {
      const ruined = mistype(random, code, random.places(30, 2, code.length));
      expect(statuses(await check(ruined)), ruined).toEqual(["unreadable"]);
    }
    for (const ruined of [code.slice(0, 24), blot(code, [...range(10, 15), ...range(100, 15)])]) {
      expect(statuses(await recover([ruined, codes[1], codes[2]])), ruined).toEqual([
        "unreadable",
        "used",
        "used",
      ]);
    }
  });

  it("mends the code of the largest secret", async () => {
    const secret = random.bytes(65536);
    const large = await make(random, secret);
    const dropped = replaceAt(mistype(random, large.codes[0], [77, 50_000]), 90_001, "");
    const result = await recover([
      `Here:\n${spaced(dropped)}\nand that is the end of it, my dear.`,
      large.codes[2],
    ]);
    expect(Buffer.compare(result.secret, secret)).toBe(0);
    expect(result.shares[0].repaired.map((repair) => repair.kind)).toEqual(["wrong", "wrong", "missing"]);
  });
});
