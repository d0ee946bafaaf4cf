// What holds for every format that has no checksum.
import fc from "fast-check";
import secrets from "secrets.js-grempe";
import { describe, expect, test } from "vitest";
import { examine, hasSsss, LAYOUTS, recover, refusal, statuses, typo } from "./helpers.js";
import { secretsSplit, ssssSplit, vaultSplit } from "./helpers.js";

const PASSWORD = "correct horse battery staple 123";
const TOOLS = {
  ssss: { split: ssssSplit, options: {} },
  "secrets.js": { split: (text, ...rule) => secretsSplit(secrets.str2hex(text), ...rule), options: {} },
  "Vault in hex": { split: (...args) => vaultSplit(...args, "hex"), options: { format: "vault" } },
  "Vault in base 64": { split: vaultSplit, options: { format: "vault" }, base64: true },
};

for (const [name, { split, options, base64 }] of Object.entries(TOOLS)) {
  describe.skipIf(name === "ssss" && !hasSsss)(name, () => {
    const needing = (threshold) => ({ ...options, threshold });

    test.each(Object.keys(LAYOUTS))("shares %s", async (layout) => {
      for (const text of [PASSWORD, PASSWORD.slice(0, 15), `${PASSWORD}4`, PASSWORD.repeat(3)]) {
        const shares = await split(text, 2, 3);
        const texts = LAYOUTS[layout](shares);
        const result = await recover(texts, needing(2)).catch((error) => error);
        expect([result.text, ...statuses(result)], String(texts)).toEqual([text, "used", "used", "spare"]);
        expect(result.verified).toBe(true);
      }
    });

    test("each report tells where its share was", async () => {
      const [a, b] = await split(PASSWORD, 3, 3);
      const findings = examine([`Hello,\n\n${a}`, `${b}\n${a}`], needing(3));
      expect(findings.problem.code).toBe("TOO_FEW_SHARES");
      expect(findings.backup).toEqual({ have: 2, threshold: 3, passphrase: "none" });
      expect(findings.shares).toMatchObject([
        { status: "unchecked", inputs: [0, 1], line: 3 },
        { status: "unchecked", inputs: [1], line: 1 },
      ]);
    });

    test("a share that lost characters is set aside, and never used", async () => {
      const shares = await split(PASSWORD, 2, 3);
      for (const lost of [1, 2, 4]) {
        const damaged = shares.with(0, shares[0].slice(0, -lost));
        expect(examine(damaged.slice(0, 2).join("\n"), needing(2)).problem).toBeDefined();
        expect(await recover(damaged.join("\n"), needing(2))).toMatchObject({
          text: PASSWORD,
          verified: false,
        });
        expect(refusal(damaged.join("\n"), options)).toBe("THRESHOLD_NEEDED");
      }
    });

    test("mixed backups are refused", async () => {
      const [one, other] = [await split(PASSWORD, 2, 4), await split(PASSWORD, 2, 4)];
      expect(refusal([one[0], one[1], other[2], other[3]], needing(2))).toBe("SHARES_DISAGREE");
      expect(refusal([...one, ...(await split("a shorter one", 2, 2))], needing(2))).toBe("SEVERAL_BACKUPS");
    });

    test("a threshold that is too low is corrected where the shares allow", async () => {
      expect(examine(await split(PASSWORD, 3, 5), needing(2)).problem.message).toContain("needs 3");
    });

    if (base64) return;

    test("capitals are read", async () => {
      const shares = await split(PASSWORD, 2, 2);
      expect((await recover(shares.join("\n").toUpperCase(), needing(2))).text).toBe(PASSWORD);
    });

    test("one spare finds a typo, and two get round it", async () => {
      const shares = await split(PASSWORD, 3, 5);
      const property = fc.asyncProperty(fc.nat(3), fc.integer({ min: -64, max: -3 }), async (which, at) => {
        const damaged = shares.with(which, typo(shares[which], at));
        const four = examine(damaged.slice(0, 4), needing(3));
        expect([four.problem.code, ...statuses(four)]).toEqual([
          "SHARES_DISAGREE",
          ...Array(4).fill("disputed"),
        ]);
        const result = await recover(damaged, needing(3));
        expect(result).toMatchObject({ text: PASSWORD, verified: true });
        expect(statuses(result).map((status) => status === "false")).toEqual(
          shares.map((_, i) => i === which),
        );
      });
      await fc.assert(property, { seed: 5, numRuns: 40 });
    });

    test("two wrong shares take four spares", async () => {
      const shares = (await split(PASSWORD, 2, 6)).map((share, i) =>
        i < 2 ? typo(share, -5 - 2 * i) : share,
      );
      expect(refusal(shares.slice(0, 5), needing(2))).toBe("SHARES_DISAGREE");
      expect(statuses(await recover(shares, needing(2)))).toEqual([
        "false",
        "false",
        "used",
        "used",
        "spare",
        "spare",
      ]);
    });

    test("a mistyped copy of a share is no second share", async () => {
      const shares = await split(PASSWORD, 2, 3);
      const copy = typo(shares[0], -5);
      expect(refusal([copy, shares[0]], needing(2))).toBe("SHARES_DISAGREE");
      expect(refusal([copy, shares[0], shares[1]], needing(2))).toBe("SHARES_DISAGREE");
      expect((await recover([copy, ...shares], needing(2))).shares[0].status).toBe("false");
    });

    test("no edit of the text gives a wrong secret as verified", async () => {
      const shares = await split(PASSWORD, 2, 4);
      const edit = fc.tuple(
        fc.nat(),
        fc.nat(3),
        fc.constantFrom("", " ", "\n", "0", "a", "O", "-", "ab ", "12\n"),
      );
      const layout = fc.constantFrom(...Object.values(LAYOUTS));
      const property = fc.asyncProperty(layout, fc.array(edit, { maxLength: 3 }), async (lay, edits) => {
        const chars = [...[lay(shares)].flat().join("\n")];
        for (const [at, lost, added] of edits) chars.splice(at % chars.length, lost, added);
        const findings = examine(chars.join(""), needing(2));
        if (findings?.verified) expect((await findings.open()).text).toBe(PASSWORD);
      });
      await fc.assert(property, { seed: 7, numRuns: 200 });
    });
  });
}
