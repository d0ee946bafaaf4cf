import { expect, it } from "vitest";
import { tidy } from "../../src/base/tidy.js";
import { recover } from "../../src/index.js";
import { decodeShareText } from "../../src/intake/text/decode.js";
import { codeGroups } from "../../src/spelling/code.js";
import { seeded } from "../support/random.js";
import { make } from "../support/shares.js";

const bytes = (text) => Buffer.from(text, "latin1");

it("Windows-1252 has curly quotes and dashes where Latin-1 has control characters", () => {
  expect(decodeShareText(bytes("\x93Zo\xeb\x92s\x94 \x91a\x92 \x96 \x97 \x85 \x80 \x9c\x9f"))).toBe(
    "“Zoë’s” ‘a’ – — … € œŸ",
  );
  const all = Uint8Array.from({ length: 32 }, (_, i) => 0x80 + i);
  const undefinedBytes = [...decodeShareText(all)].filter((char) => char <= "\x9f");
  expect(undefinedBytes).toEqual([..."\x81\x8d\x8f\x90\x9d"]);
});

it("a code with such dashes between its groups needs no repair", async () => {
  const { codes } = await make(seeded(1252), "x");
  const texts = codes.map((code) => decodeShareText(bytes(`\x93${codeGroups(code).join("\x96")}\x94`)));
  expect(tidy(texts[0])).toBe(`“${codeGroups(codes[0]).join("-")}”`);
  expect((await recover(texts)).shares.map(({ repaired }) => repaired)).toEqual([[], [], []]);
});
