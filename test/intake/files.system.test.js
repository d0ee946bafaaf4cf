// Files that other programs wrote, through the CLI.
import { mkdirSync, readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import encodeQR from "qr";
import { describe, expect, it } from "vitest";
import { takeIn } from "../../src/intake/index.js";
import { pdfWithContent } from "../support/bombs.js";
import { attachment, mailWith } from "../support/channels.js";
import { scratch } from "../support/cli.js";
import { tools } from "../support/tools.js";

const { cli, sh, path, write, tool } = scratch();
cli("split --out . --kits", "correct horse");
sh("for i in 1 2; do pdftoppm -png -singlefile -r 80 share-$i.pdf $i; done");
const [first, second] = [1, 2].map((i) => tool("zbarimg", `-q --raw --nodbus ${i}.png`).lines[0]);
const unwrapped = ({ err, ...result }) => ({ ...result, err: err.replace(/\s+/g, " ") });

describe("a picture gives its code", () => {
  // Black ink on nothing, as a sheet is drawn with no paper.
  sh("convert 1.png -negate -alpha copy -fill black -colorize 100 PNG32:clear.png");
  const tiff = (flags) => `convert 1.png ${flags} TIFF:out`;

  it.each([
    [
      "drawn with transparency",
      "pdftocairo -png -transp -singlefile -r 80 share-1.pdf out && mv out.png out",
    ],
    ["transparent, with a palette", "convert clear.png PNG8:out"],
    [
      "transparent, grey, 16 bits, interlaced",
      "convert clear.png -depth 16 -define png:color-type=4 -interlace PNG PNG:out",
    ],
    [
      "transparent, by one colour",
      "convert 1.png -threshold 50% -type truecolor -fill '#000001' -opaque white -transparent '#000001' PNG24:out",
    ],
    ["a transparent GIF", "convert clear.png GIF:out"],
    ["a transparent BMP", "convert clear.png BMP:out"],
    ["a transparent TIFF", "convert clear.png -compress lzw TIFF:out"],
    ["a JPEG without its end", "convert 1.png JPEG:- | head -c -2 > out"],
    [
      "a progressive JPEG without its last scans",
      "convert 1.png -interlace JPEG p.jpg && head -c $(($(wc -c < p.jpg) * 7 / 10)) p.jpg > out",
    ],
    ["a PPM", "convert 1.png PPM:out"],
    ["a PBM", "convert 1.png -threshold 50% PBM:out"],
    ["a TIFF, uncompressed", tiff("-type truecolor -compress none")],
    ["a TIFF in PackBits, with a palette", tiff("-colors 16 -type palette -compress rle")],
    ["a TIFF in JPEG", tiff("-type truecolor -compress jpeg")],
    ["a TIFF in tiles", tiff("-define tiff:tile-geometry=128x128 -compress lzw")],
    ["a TIFF of 16 bits", tiff("-type truecolor -depth 16 -gamma 0.9 -compress lzw")],
    [
      "a TIFF of 16 bits, high byte first",
      tiff("-depth 16 -gamma 0.9 -define tiff:endian=msb -compress zip"),
    ],
    ["a TIFF in CMYK", tiff("-colorspace cmyk")],
    [
      "a fax of group 3, low bit first",
      tiff("-threshold 50% -type bilevel -define tiff:fill-order=lsb -compress fax"),
    ],
    ["a fax of group 4", tiff("-threshold 50% -type bilevel -compress group4")],
  ])("%s", async (_, command) => {
    expect(sh(`rm -f out; ${command}`).err).toBe("");
    expect((await takeIn(readFileSync(path("out")), tools)).text).toBe(first);
  });

  it("on each page of a TIFF", () => {
    sh("convert 1.png 2.png -compress lzw two.tif");
    expect(cli("recover two.tif").out).toBe("correct horse");
  });

  it("as WebP, lossy or transparent", () => {
    sh("convert 2.png 2.webp && convert clear.png -define webp:lossless=true 1.webp");
    expect(cli("recover 1.webp 2.webp").out).toBe("correct horse");
  });
});

describe("a QR code that gives no share", () => {
  it("is called that where it holds something else", () => {
    write("menu.gif", encodeQR("https://example.org/menu", "gif", { scale: 4, border: 4 }));
    expect(unwrapped(cli("recover menu.gif")).err).toContain(
      "Its QR code holds something else, and no share.",
    );
  });

  it("points to the printed code and the words where it is torn", () => {
    write("whole.gif", encodeQR(first, "gif", { scale: 4, border: 4 }));
    sh("convert whole.gif -fill white -draw 'polygon 0,0 130,0 0,130' torn.png");
    expect(unwrapped(cli("recover torn.png")).err).toContain(
      "If it is torn or stained, type the printed code or the 17 words.",
    );
  });
});

describe("shares come back", () => {
  it("from a mail that Python wrote, with a photo in its body and a PDF in a forwarded one", () => {
    const script = `
from email.message import EmailMessage
inner, mail = EmailMessage(), EmailMessage()
inner.set_content("Voilà")
inner.add_attachment(open("share-2.pdf", "rb").read(), maintype="application", subtype="pdf", filename="pärt.pdf")
mail.set_content("Grüße")
mail.add_alternative("<img src='cid:a'>", subtype="html")
mail.get_payload()[1].add_related(open("1.png", "rb").read(), "image", "png", cid="<a>")
mail.add_attachment(inner)
open("saved.eml", "wb").write(bytes(mail))`;
    expect(tool("python3", ["-c", script]).err).toBe("");
    expect(cli("recover saved.eml").out).toBe("correct horse");
  });

  it("from a ZIP64 archive that was written to a pipe, with a kit in it", () => {
    const script = `
import sys, zipfile
with zipfile.ZipFile(sys.stdout.buffer, "w", zipfile.ZIP_DEFLATED) as archive:
    for name in ["1.png", "share-3.html"]:
        with archive.open("Ünï/" + name, "w", force_zip64=True) as entry: entry.write(open(name, "rb").read())`;
    expect(cli("recover -", tool("python3", ["-c", script]).bytes).out).toBe("correct horse");
  });

  it("from a folder, whatever else is in it", () => {
    mkdirSync(path("folder/inner"), { recursive: true });
    write("folder/inner/a.txt", encodeURIComponent(second));
    write("folder/\x1b[2Jmovie.mp4", "\0\0\0\x18ftypisom");
    sh(
      "cp 1.png folder; cd folder; mkfifo pipe; ln -s .. inner/up; ln -s gone dangling; head -c 9000 /dev/urandom > noise",
    );
    const { out, err } = unwrapped(cli("recover folder"));
    expect(out).toBe("correct horse");
    expect(err).toContain('Cannot read "folder/\\u{1b}[2Jmovie.mp4". It is a video.');
    expect(err).toContain("folder/inner/a.txt, line 1: Share 2");
  });

  it("as plain text without any of the heavy parts being loaded", () => {
    // A name from each of fflate, postal-mime, entities, zxing-wasm, fast-png and pdfium.
    const HEAVY = [
      "invalid block type",
      "EMAXFORWARDEDADDRESSES",
      "replaceCodePoint",
      "readBarcodesFromImage",
      "decodeInterlaceAdam7",
      "_FPDF_LoadMemDocument",
    ];
    write(
      "log.cjs",
      'process.on("exit", () => require("fs").writeFileSync("loaded", Object.keys(require.cache).join("\\n")));',
    );
    const loaded = (file) => {
      expect(sh(`NODE_OPTIONS="-r ./log.cjs" secretshare recover ${file}`).out).toBe("correct horse");
      const code = readFileSync(path("loaded"), "utf8")
        .split("\n")
        .map((name) => readFileSync(name, "utf8"))
        .join("");
      return HEAVY.filter((mark) => code.includes(mark));
    };
    expect(loaded(write("plain.txt", `Dear Jo,\n${first}\n\n${second.replace(/.{4}/g, "$& ")}\n`))).toEqual(
      [],
    );
    const files = ["clear.png", "share-2.pdf"].map((name) => attachment(name, readFileSync(path(name))));
    expect(loaded(write("all.eml", mailWith("\r\nR&amp;D", ...files)))).toEqual(HEAVY);
  });
});

describe("a file that cannot be read is named, with what to do", () => {
  it.each([
    [
      () => (sh("zip -q -P secret locked.zip 1.png"), "locked.zip"),
      /locked with a password.*Unpack it first/,
    ],
    [() => (sh("gzip -c 1.png > a.gz"), "a.gz"), /packed in a way that cannot be read here.*Unpack it first/],
    [
      () => (sh("mkdir many; cd many; touch $(seq 1001)"), "many"),
      /"many". It holds more than the limit of 1,?000 files/,
    ],
    [() => (sh("mkdir empty"), "empty"), /empty: No share was found in it/],
    [
      () => write("bomb.pdf", pdfWithContent(deflateSync(Buffer.alloc(4e8, " "), { level: 1 }))),
      /larger than the limit of 320 MiB/,
    ],
  ])("case %#", (file, cause) => {
    expect(unwrapped(cli(["recover", file()]))).toMatchObject({
      status: 1,
      out: "",
      err: expect.stringMatching(cause),
    });
  });
});
