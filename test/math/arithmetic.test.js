import zxing from "@zxing/library";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { invert, mod, P, randomElements, readElement, writeElement } from "../../src/math/field.js";
import { decode, evaluate, interpolate } from "../../src/math/polynomial.js";
import { ERASED, ReedSolomon } from "../../src/math/reed-solomon.js";
import { seeded } from "../support/random.js";

fc.configureGlobal({ seed: 1 });
const element = fc.oneof(fc.bigInt(0n, P - 1n), fc.constantFrom(0n, 1n, P - 1n));
const hexOf = (value) => value.toString(16).padStart(32, "0");

describe("the field", () => {
  it("is modulo 2^128 - 159", () => {
    expect(P).toBe(340282366920938463463374607431768211297n);
    expect([mod(-1n), mod(P), mod(0n), mod(-P)]).toEqual([P - 1n, 0n, 0n, 0n]);
  });

  it("inverts all but zero", () => {
    fc.assert(fc.property(fc.bigInt(1n, P - 1n), (value) => (value * invert(value)) % P === 1n));
    expect(() => invert(P)).toThrow(RangeError);
  });

  it("writes 16 big-endian bytes, leading zeros included", () => {
    fc.assert(
      fc.property(element, (value) => {
        const bytes = Buffer.alloc(20);
        writeElement(value, bytes, 2);
        expect(bytes.toString("hex")).toBe(`0000${hexOf(value)}0000`);
        expect(readElement(bytes, 2)).toBe(value);
      }),
    );
  });

  it("draws by rejection at the edge of p, and allows zero", () => {
    const draws = Buffer.from([P, P - 1n, 2n ** 128n - 1n, P + 1n, 0n, 7n, 8n].map(hexOf).join(""), "hex");
    let used = 0;
    expect(randomElements(3, (bytes) => bytes.set(draws.subarray(used, (used += bytes.length))))).toEqual([
      P - 1n,
      0n,
      7n,
    ]);
    expect(used).toBe(6 * 16);
  });
});

describe("polynomials", () => {
  const pointsOn = (polynomial, xs) => xs.map((x) => ({ x, y: evaluate(polynomial, x) }));

  it("are evaluated constant first", () => {
    expect(evaluate([5n, 3n, 2n], 10)).toBe(235n);
    expect(evaluate([P - 1n, P - 1n], 255)).toBe(P - 256n);
  });

  it("are evaluated on limbs as big integers evaluate them", () => {
    const plainly = (polynomial, x) => mod(polynomial.reduceRight((sum, c) => sum * BigInt(x) + c, 0n));
    const carrying = fc.oneof(element, fc.constantFrom(2n ** 32n - 1n, 2n ** 64n - 1n, 2n ** 96n - 1n));
    fc.assert(
      fc.property(
        fc.array(carrying, { maxLength: 255, size: "max" }),
        fc.integer({ min: 0, max: 255 }),
        (polynomial, x) => {
          expect(evaluate(polynomial, x)).toBe(plainly(polynomial, x));
        },
      ),
    );
    const largest = Array(255).fill(P - 1n);
    expect(evaluate(largest, 255)).toBe(plainly(largest, 255));
  });

  it("come back from any k points in any order", () => {
    fc.assert(
      fc.property(fc.array(element, { minLength: 1, maxLength: 12 }), fc.nat(), (polynomial, seed) => {
        const random = seeded(seed);
        const xs = random.shuffle(random.places(polynomial.length, 1, 256));
        expect(interpolate(pointsOn(polynomial, xs))).toEqual(polynomial);
      }),
    );
  });

  it("are decoded up to (n - k) / 2 false points, and not beyond", () => {
    fc.assert(
      fc.property(
        fc.array(element, { minLength: 1, maxLength: 6 }),
        fc.nat(7),
        fc.nat(),
        (polynomial, spare, seed) => {
          const random = seeded(seed);
          const k = polynomial.length;
          const spoilt = (count) => {
            const points = pointsOn(polynomial, random.places(k + spare, 1, 256));
            for (const at of random.places(count, 0, k + spare))
              points[at].y = randomElements(1, random.fill)[0];
            return points;
          };
          for (let count = 0; count <= spare / 2; count++)
            expect(decode(spoilt(count), k)).toEqual(polynomial);
          if (spare > 0) expect(decode(spoilt(Math.floor(spare / 2) + 1), k)).toBeUndefined();
        },
      ),
    );
  });
});

describe.each([
  ["GF(64)", 0b1000011, 10, 63, 64, zxing.GenericGF.AZTEC_DATA_6],
  ["GF(1024)", 0b10000001001, 3, 17, 1024, zxing.GenericGF.AZTEC_DATA_10],
])("Reed-Solomon over %s", (_, modulus, checks, longest, size, field) => {
  const rs = new ReedSolomon(modulus, checks);
  const random = seeded(size);
  const someData = () =>
    Array.from({ length: random.between(4, longest - checks) }, () => random.below(size));
  const spoil = (block, errors, erasures) => {
    const copy = [...block];
    random.shuffle(random.places(errors + erasures, 0, block.length)).forEach((at, i) => {
      copy[at] = i < errors ? copy[at] ^ random.between(1, size - 1) : ERASED;
    });
    return copy;
  };

  it("encodes as ZXing does", () => {
    for (let trial = 0; trial < 100; trial++) {
      const data = someData();
      const theirs = Int32Array.from([...data, ...Array(checks).fill(0)]);
      new zxing.ReedSolomonEncoder(field).encode(theirs, checks);
      expect([...data, ...rs.encode(data)]).toEqual([...theirs]);
    }
  });

  it("mends every mix of errors and erasures within its bound", () => {
    for (let errors = 0; 2 * errors <= checks; errors++) {
      for (let erasures = 0; 2 * errors + erasures <= checks; erasures++) {
        for (let trial = 0; trial < 60; trial++) {
          const data = someData();
          const block = [...data, ...rs.encode(data)];
          const spoilt = spoil(block, errors, erasures);
          expect([rs.mend(spoilt), spoilt]).toEqual([true, block]);
        }
      }
    }
  });

  it("past its bound refuses, or gives a codeword within the bound of what was read", () => {
    let refused = 0;
    for (let trial = 0; trial < 4000; trial++) {
      const data = someData();
      const erasures = random.below(checks + 2);
      const read = spoil([...data, ...rs.encode(data)], Math.floor((checks - erasures) / 2) + 1, erasures);
      const mended = [...read];
      if (!rs.mend(mended)) refused++;
      else {
        expect(mended.slice(-checks)).toEqual(rs.encode(mended.slice(0, -checks)));
        const changed = read.filter((symbol, i) => symbol !== ERASED && symbol !== mended[i]).length;
        expect(2 * changed + erasures).toBeLessThanOrEqual(checks);
      }
    }
    expect(refused).toBeGreaterThan(2000);
  });
});
