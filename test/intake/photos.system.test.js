import { readFileSync } from "node:fs";
import { PDFDocument } from "@cantoo/pdf-lib";
import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { pdfWithImage, png } from "../support/bombs.js";
import { scratch } from "../support/cli.js";
import { textOf } from "../support/paper.js";
import { pictureTrials } from "../support/picture-trials.js";

const { cli, sh, path, write } = scratch();
cli("split --out .", "correct horse");
sh("for i in 1 2 3; do pdftoppm -png -singlefile -r 130 share-$i.pdf $i; done");
const indexesIn = (file) =>
  JSON.parse(cli(["check", "--json", file]).out)
    .shares.map(({ index, status }) => index ?? status)
    .sort();

describe("recover and check read", () => {
  it.each([
    ["a 1-bit PNG", "convert 1.png -threshold 50% -type bilevel a.png", "a.png", [1]],
    ["a 16-bit interlaced PNG with alpha", "convert 1.png -interlace PNG PNG64:b.png", "b.png", [1]],
    ["a progressive JPEG, mirrored", "convert 2.png -flop -interlace JPEG c.jpg", "c.jpg", [2]],
    ["a picture under another name", "convert 2.png JPEG:d.txt", "d.txt", [2]],
    ["a stained code", "convert 2.png -fill '#402000' -draw 'circle 830,790 830,840' e.png", "e.png", [2]],
    [
      "three sheets in one photo",
      "convert 1.png 2.png 3.png +append -rotate 17 -quality 60 f.jpg",
      "f.jpg",
      [1, 2, 3],
    ],
    ["two sheets in one PDF", "qpdf --empty --pages share-1.pdf share-3.pdf -- g.pdf", "g.pdf", [1, 3]],
  ])("%s", (_, command, file, indexes) => {
    expect(sh(command).err).toBe("");
    expect(indexesIn(file)).toEqual(indexes);
  });

  async function scan(name, embed, ocr = "") {
    const pdf = await PDFDocument.create();
    const page = pdf.addPage([595, 792]);
    page.drawText(ocr, { size: 4 });
    const image = await embed(pdf);
    if (image.embed) page.drawImage(image, { width: 595, height: 792 });
    else {
      page.node.setXObject(pdf.context.obj("Scan"), image);
      page.node.addContentStream(pdf.context.register(pdf.context.stream("595 0 0 792 0 0 cm /Scan Do")));
    }
    return write(name, await pdf.save());
  }

  it("a colour scan, whatever a scanner guessed its text to be", async () => {
    sh("convert 3.png -fill '#e0c080' -colorize 30 -rotate 2 colour.jpg");
    const embed = (pdf) => pdf.embedJpg(new Uint8Array(readFileSync(path("colour.jpg"))));
    expect(indexesIn(await scan("colour.pdf", embed))).toEqual([3]);
    expect(indexesIn(await scan("ocr.pdf", embed, "SS1:4083 xK3f garb 1eD9"))).toEqual([3]);
  });

  it("a black and white scan, fax-coded", async () => {
    sh("convert 1.png -threshold 50% GROUP4:fax.g4");
    const [Width, Height] = sh("identify -format '%w %h' 1.png").out.split(" ").map(Number);
    const facts = {
      Type: "XObject",
      Subtype: "Image",
      Width,
      Height,
      ColorSpace: "DeviceGray",
      BitsPerComponent: 1,
      Filter: "CCITTFaxDecode",
      DecodeParms: { K: -1, Columns: Width, Rows: Height },
    };
    expect(
      indexesIn(
        await scan("fax.pdf", (pdf) =>
          pdf.context.register(pdf.context.stream(readFileSync(path("fax.g4")), facts)),
        ),
      ),
    ).toEqual([1]);
  });

  it("one photo, and a second holder's words", () => {
    sh("convert 1.png -rotate 200 -blur 0x1 -quality 50 photo.jpg");
    const words = [
      ...textOf(path("share-3.pdf"), "-raw", "-l", "1")
        .split("The 17 words")[1]
        .matchAll(/\d+\. (\w+)/g),
    ].map((match) => match[1]);
    expect(cli("recover photo.jpg -", words.join(" ")).out).toBe("correct horse");
  });

  it("at least 95% of the first degraded pictures", async () => {
    const results = await pictureTrials(path("degraded"), 12);
    expect(results.filter(({ read }) => read).length / results.length).toBeGreaterThanOrEqual(0.95);
  });
});

describe("a file that cannot be read is named, with what to do", () => {
  const zeros = deflateSync(Buffer.alloc(1e6));

  it.each([
    [() => write("a.heic", Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic", "latin1")), /HEIC[^]*JPEG/],
    [() => write("huge.png", png(100_000, 100_000, zeros)), /10000 megapixels/],
    [() => write("bomb.png", png(100, 100, zeros)), /damaged or cut off/],
    [() => write("huge.pdf", pdfWithImage(30_000, zeros)), /900 megapixels/],
    [
      () => write("huge.jpg", Buffer.from("ffd8ffc0001108ffffffff03011100021100031100", "hex")),
      /4295 megapixels/,
    ],
    [() => write("cut.png", readFileSync(path("1.png")).subarray(0, 5000)), /damaged or cut off/],
    [() => write("cut.jpg", Buffer.from("ffd8ffe0", "hex")), /damaged or cut off/],
    [() => write("cut.pdf", "%PDF-1.7\n1 0 obj"), /damaged or cut off/],
    [() => (sh("qpdf --encrypt a b 256 -- share-1.pdf locked.pdf"), "locked.pdf"), /locked with a password/],
    [() => (sh("qpdf --empty --pages $(yes share-1.pdf | head -51) -- long.pdf"), "long.pdf"), /102 pages/],
    [
      () => (sh("convert -size 300x300 xc:white blank.png"), "blank.png"),
      /blank.png: No share was found in it. Take a sharp/,
    ],
  ])("case %#", (file, cause) => {
    expect(cli(["recover", file()])).toMatchObject({ status: 1, out: "", err: expect.stringMatching(cause) });
  });
});
