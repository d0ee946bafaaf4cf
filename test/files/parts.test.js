import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import zxing from "@zxing/library";
import { base32 } from "@scure/base";
import { describe, expect, it } from "vitest";
import { takeParts } from "../../src/files/part-text.js";
import { layoutOf, toParts } from "../../src/files/parts.js";
import { pilesFacts, sortParts } from "../../src/files/piles.js";
import { fromPaper, seal, splitFileKey, toPaper } from "../../src/index.js";
import { say } from "../../src/language/say.js";
import { seeded } from "../support/random.js";

const random = seeded(14);
const file = (size) => Buffer.from(random.bytes(size));
const back = async (parts) => Buffer.from(await fromPaper(parts));
const told = (parts) => say(pilesFacts(sortParts(takeParts(parts.join("\n")).parts)));
const hash = (data) => createHash("sha256").update(data).digest("hex").toUpperCase();
/** With a field changed, and a checksum that holds. */
function forged(part, field, value) {
  const start = `${part.split(":").with(field, value).slice(0, 5).join(":")}:`;
  return start + hash(start).slice(0, 8);
}

it("every size has a page and a fifth to spare, within the 255 parts of the code", () => {
  for (let size = 1; size <= 100_000; size += 499) {
    const { needed, total, perPage, pages } = layoutOf(size);
    expect(total - needed).toBeGreaterThanOrEqual(Math.max(perPage, Math.ceil(total / 5)));
    expect([total <= 255, pages * perPage]).toEqual([true, total]);
  }
  // 24 KiB, and what sealing adds.
  expect([layoutOf(24_776).pages, layoutOf(100_000).total]).toEqual([11, 252]);
});

it("writes the parts of docs/format.md, by zxing's Reed-Solomon and node:crypto", () => {
  const bytes = file(3100);
  const fields = toParts(bytes).map((part) => part.split(":"));
  fields.forEach((part, i) => {
    const start = ["SEALED1", hash(bytes).slice(0, 16), "3100", `${i + 1}`.padStart(3, "0"), part[4]];
    expect(part).toEqual([...start, hash(`${start.join(":")}:`).slice(0, 8)]);
  });
  const rows = fields.map((part) => base32.decode(part[4]));
  expect(Buffer.concat(rows.slice(0, 7))).toEqual(Buffer.concat([bytes], 3500));
  const encoder = new zxing.ReedSolomonEncoder(new zxing.GenericGF(0x11d, 256, 1));
  for (let column = 0; column < 500; column++) {
    const block = Int32Array.from(rows, (row, i) => (i < 7 ? row[column] : 0));
    encoder.encode(block, 11);
    expect([...block]).toEqual(rows.map((row) => row[column]));
  }
});

describe.each([200, 501, 2999, 3001, 24_200, 100_000])("a file of %i bytes", (size) => {
  const bytes = file(size);
  const parts = toParts(bytes);
  const { needed, total, perPage, pages } = layoutOf(size);

  it("survives the loss of a page", async () => {
    for (const page of random.places(Math.min(pages, size < 1e5 ? pages : 2), 0, pages))
      expect((await back(parts.toSpliced(page * perPage, perPage))).equals(bytes)).toBe(true);
  });

  it("survives the loss of a fifth, in any order and with repeats, and is refused with too few", async () => {
    const kept = random.shuffle(parts).slice(Math.ceil(total / 5));
    expect((await back([...kept, ...kept.slice(0, 3)])).equals(bytes)).toBe(true);
    expect((await back(parts.slice(-needed))).equals(bytes)).toBe(true);
    await expect(fromPaper(kept.slice(0, needed - 1))).rejects.toMatchObject({ code: "DAMAGED_SEALED_FILE" });
  });
});

describe("parts as they come back", () => {
  const bytes = file(12_000);
  const parts = toParts(bytes);
  const id = hash(bytes).slice(0, 6);

  it("name the pages that are wanted, and the parts of another file", () => {
    const other = file(900);
    expect(told([...parts.slice(6, 13), toParts(other)[0], parts[6]])).toBe(
      `Pages of sealed file ${id}: you have 7 of the 24 QR codes needed. There are unread codes on pages 1 and 3–5. 1 code belongs to another sealed file: ${hash(other).slice(0, 6)}.`,
    );
  });

  it.each([
    ["in lower case", (part) => part.toLowerCase()],
    ["from zbarimg", (part) => `QR-Code:${part}`],
    ["wrapped by a mail", (part) => part.replace(/.{72}/g, "$&\r\n")],
    ["from a scanner's table", (part) => `"2031-04-09","QR_CODE","${part}"`],
  ])("are read %s", async (_, change) => {
    expect(await back(parts.map(change).join("\r\n"))).toEqual(bytes);
  });

  it("leave the rest of the text on its lines", () => {
    expect(takeParts(`a\n${parts[0].replace(/.{400}/g, "$&\n")} b\nc`).rest).toBe("a\n\n\n b\nc");
  });

  it.each([
    [
      "a changed character",
      parts[0].replace(/:001:./, (start) => start.slice(0, -1) + (start.endsWith("A") ? "B" : "A")),
    ],
    ["a part that is cut off", parts[0].slice(0, 500)],
    ["a number past the last", forged(parts[0], 3, "031")],
    ["a size past the limit", forged(parts[0], 2, "999999")],
  ])("leave out %s, and say so", (_, part) => {
    expect(told([part])).toBe("A code of a sealed file is damaged or cut off, and was left out.");
  });

  it("tell a later version", () => {
    expect(told([parts[0].replace("SEALED1", "SEALED2")])).toContain("a later version");
  });

  it("give no other file for a false part, which spare ones outvote", async () => {
    const lie = forged(parts[0], 4, base32.encode(random.bytes(500)));
    await expect(fromPaper([lie, ...parts.slice(1, 24)])).rejects.toThrow("do not fit together");
    expect(await back([lie, ...parts.slice(1)])).toEqual(bytes);
  });

  it("are refused where they complete two files", async () => {
    await expect(fromPaper([...parts, ...toParts(file(300))])).rejects.toMatchObject({ code: "BAD_INPUT" });
  });
});

it("puts only a sealed file on paper, and only up to the limit", async () => {
  const { recipient } = await splitFileKey();
  await expect(toPaper(file(300))).rejects.toMatchObject({ code: "WRONG_SEALED_FILE" });
  await expect(toPaper(await buffer(seal(recipient, file(100_000))))).rejects.toMatchObject({
    code: "TOO_LARGE",
  });
});
