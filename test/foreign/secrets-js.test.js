import secrets from "secrets.js-grempe";
import { expect, test } from "vitest";
import { examine, hex, recover, refusal, secretsSplit, seeded, typo } from "./helpers.js";

const PASSWORD = "correct horse";
const splitText = (text, ...rest) => secretsSplit(secrets.str2hex(text), ...rest);

test.each(Array.from({ length: 18 }, (_, i) => i + 3))("a field of %i bits", async (bits) => {
  for (const padding of [undefined, 1, 8, 100, 1024]) {
    const key = `00${hex(seeded(bits, 19))}`;
    const shares = secretsSplit(key, 3, 7, { bits, padding }).slice(-3);
    expect(hex((await recover(shares, { hex: true })).secret), String(shares)).toBe(key);
  }
  const shares = splitText(PASSWORD, 2, 3, { bits });
  expect(await recover(shares.slice(1))).toMatchObject({
    format: "secrets.js",
    text: PASSWORD,
    verified: false,
  });
  const added = [shares[0], shares[1], secrets.newShare(6, shares)];
  expect(await recover(added.join("\n"), { threshold: 2 })).toMatchObject({ text: PASSWORD, verified: true });
});

test("more than 255 shares", async () => {
  const shares = splitText(PASSWORD, 3, 600, { bits: 10 });
  expect(await recover(shares.join("\n"), { threshold: 3 })).toMatchObject({
    text: PASSWORD,
    verified: true,
  });
});

test.each([
  "a",
  "1234",
  "two\nlines\t",
  "pässwörd",
  "пароль",
  "正确的马电池钉",
  "ひらがなのかぎ",
  "비밀번호",
  "🔑🐴",
  "密码ü€",
])("the text %j comes back as UTF-8", async (text) => {
  const result = await recover(splitText(text, 2, 2));
  expect(result.text).toBe(text);
  expect(result.secret).toEqual(new TextEncoder().encode(text));
});

test("asking for hex gives the hex that was split, even of text", async () => {
  const result = await recover(splitText("ab", 2, 2), { hex: true });
  expect([hex(result.secret), result.text]).toEqual(["00620061", undefined]);
});

test("a key is never given as verified text", async () => {
  for (let seed = 0; seed < 300; seed++) {
    const key = seeded(seed, 16);
    const result = await recover(secretsSplit(hex(key), 2, 3), { threshold: 2 });
    if (result.text === undefined) expect(result.secret).toEqual(key);
    else expect(result.verified).toBe(false);
  }
});

test("the hex of ASCII bytes is not taken for Chinese", async () => {
  const result = await recover(secretsSplit(hex(Buffer.from("mypassword")), 2, 2));
  expect([Buffer.from(result.secret).toString(), result.text]).toEqual(["mypassword", undefined]);
});

test.each([
  "correct horse battery staple!\n",
  "line one\r\nline two and more text",
  "the password of the old safe is in the desk of José, on the left",
])("nor is the hex of %j", async (text) => {
  const result = await recover(secretsSplit(hex(Buffer.from(text)), 2, 3), { threshold: 2 });
  expect(Buffer.from(result.secret).toString()).toBe(text);
});

test("Hindi is not taken for UTF-8 with tabs", async () => {
  expect(await recover(splitText("नमस्ते", 2, 3), { threshold: 2 })).toMatchObject({
    text: "नमस्ते",
    verified: true,
  });
});

test("an odd number of digits gains a zero, with a warning", async () => {
  const result = await recover(secretsSplit("abc", 2, 2), { hex: true });
  expect(hex(result.secret)).toBe("0abc");
  expect(result.warnings.join(" ")).toContain("odd number");
});

test("shares that all lost their ends agree, but are not called verified", async () => {
  const cut = splitText(PASSWORD, 2, 3).map((share) => share.slice(0, -8));
  const result = await recover(cut, { threshold: 2 });
  expect(result.verified).toBe(false);
  expect(result.warnings.join(" ")).toContain("cut off");
});

test("too few shares are nearly always noticed without a threshold", () => {
  const codes = Array.from({ length: 200 }, () => refusal(splitText(PASSWORD, 3, 3).slice(1)));
  expect(codes.filter((code) => code === "TOO_FEW_SHARES").length).toBeGreaterThan(190);
});

test("a typo beside a spare share is noticed without a threshold", () => {
  const shares = splitText(PASSWORD, 2, 3);
  expect(refusal(shares.with(1, typo(shares[1], -1)))).toBe("SHARES_DISAGREE");
});

test("one share is recognised, and asks for more", () => {
  expect(examine(splitText(PASSWORD, 2, 3)[2])).toMatchObject({
    format: "secrets.js",
    shares: [{ status: "unchecked", index: 3 }],
    problem: { code: "TOO_FEW_SHARES" },
  });
});

test("the digits of a scrap are not shown as its number", () => {
  const { shares } = examine("K2f8f82331da7af2cc29ffd47d6a802ae56", { format: "secrets.js" });
  expect(shares).toHaveLength(1);
  expect(shares[0].index).toBeUndefined();
  expect(shares[0].message).toMatch(/^This share /);
});

test("shares with no padding, as version 0.1.8 wrote them, are said to be such", async () => {
  const result = await recover(splitText(PASSWORD, 3, 4, { padding: 1 }), { threshold: 3 });
  expect(result.text).toBe(PASSWORD);
  expect(result.warnings.join()).toContain("0.1.8 of secrets.js and PassGuardian");
  expect(result.warnings.join()).not.toContain("not of a length");
});
