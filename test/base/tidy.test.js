import { expect, it } from "vitest";
import { tidy } from "../../src/base/tidy.js";

it.each([
  ["\u202b@\u202a1p6h xkMX W5U\u202c\u202c", "1p6h xkMX W5U@"],
  ["\u202b%# =+\u202a&p6h xkMX W5\u202c\u202c", "&p6h xkMX W5+= #%"],
  ["\u202b\u202a2@Eb kz&= ab0s\u202c\u202c", "2@Eb kz&= ab0s"],
])("a line of a code, as pdftotext copies it from an Arabic sheet, case %#", (copied, printed) => {
  expect(tidy(copied)).toBe(printed);
});
