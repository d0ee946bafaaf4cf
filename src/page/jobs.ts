// All work with secrets and shares. It runs in a worker, so the page stays responsive.
import { mendedCopies } from "../backup/copies.js";
import { mayGoOn } from "../backup/entering.js";
import { examine, type ReadOptions } from "../backup/examine.js";
import { type Checked, checkFindings, recover } from "../backup/recover.js";
import { reissue } from "../backup/reissue.js";
import { type FileBackup, newFileKey, seal, unseal } from "../backup/sealed.js";
import { splitSlip39 } from "../backup/slip39.js";
import { readBackFailed, split, type SplitOptions } from "../backup/split.js";
import { decodeShareText } from "../base/decode.js";
import { SecretShareError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import type { OnProgress } from "../base/report.js";
import { ByteReader } from "../files/bytes.js";
import { checkPicture } from "../paper/picture.js";
import { qrModules } from "../paper/qr.js";
import { createScanner, type Pixels, pixelsOf, type Scan } from "../paper/scan.js";
import { fileTooLarge, sniff } from "../paper/sniff.js";
import type { Errands, Handle } from "./errands.js";
import { readPieces, sameBytes, writePieces } from "./streams.js";

export interface Assessment extends Checked {
  /** See `mendedCopies`. */
  copies: (string[] | undefined)[];
}

/** A job's ways to reach the main thread. */
export interface Page extends Errands {
  onProgress: OnProgress;
}

let loading: Promise<Scan | undefined> | undefined;

/** Tried for real: Safari 15 has WebAssembly, but not the word by which the page's policy allows it. */
async function loadScanner(page: Page): Promise<Scan | undefined> {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    const scan = createScanner(Uint8Array.from(atob(await page.qrReader()), (char) => char.charCodeAt(0)));
    await scan(pixelsOf([[false]]), true);
    return scan;
  } catch {
    return undefined;
  }
}

const scannerIfAny = (page: Page): Promise<Scan | undefined> => (loading ??= loadScanner(page));

async function scanner(page: Page): Promise<Scan> {
  const scan = await scannerIfAny(page);
  if (scan) return scan;
  throw new SecretShareError(
    "BAD_INPUT",
    "QR codes cannot be read in this browser, which does not let this page run WebAssembly.",
    "Type the code or the 17 words, or open this page in another browser.",
  );
}

function pixelsIn(bitmap: ImageBitmap): Pixels {
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("No canvas.");
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}

async function checkSize(page: Page, file: Handle, most: number = LIMITS.pageFileBytes): Promise<void> {
  if ((await page.size(file)) <= most) return;
  throw new SecretShareError(
    "TOO_LARGE",
    "The file is larger than this page's limit of 512 MiB.",
    "Use the secretshare command-line program, which has no limit.",
  );
}

function notAsSealed(): SecretShareError {
  return new SecretShareError(
    "CANNOT_WRITE",
    "The sealed file did not open to the same bytes as your file, so no shares were made.",
    "Close any program that is changing the file, choose it again, and try once more.",
  );
}

/** The shares that can be read in a text, and how much was mended in each. */
async function readable(text: string, options: ReadOptions): Promise<string> {
  const { shares } = (await examine([text], options)).findings;
  return shares
    .filter(({ status }) => status !== "unreadable")
    .map(({ index, repaired }) => `${index ?? ""}:${repaired.length}`)
    .join();
}

/** Each job takes the page, and then what the page sent. */
export const jobs = {
  split: ({ onProgress }: Page, secret: string | Uint8Array, options: SplitOptions) =>
    split(secret, { ...options, onProgress }),
  splitSlip39: (_: Page, ...given: Parameters<typeof splitSlip39>) => splitSlip39(...given),
  reissue: (_: Page, ...given: Parameters<typeof reissue>) => reissue(...given),
  mayGoOn: (_: Page, ...given: Parameters<typeof mayGoOn>) => mayGoOn(...given),
  recover: ({ onProgress }: Page, texts: string[], options: ReadOptions, passphrase: string | undefined) =>
    recover(texts, { ...options, passphrase, onProgress }),

  async assess(_: Page, texts: string[], options: ReadOptions): Promise<Assessment> {
    const examined = await examine(texts, options);
    return { ...(await checkFindings(examined.findings, {})), copies: mendedCopies(examined) };
  },

  /** Whether this part of a text gives shares, and just those that the whole gives. */
  async standsAlone(_: Page, part: string, whole: string, options: ReadOptions): Promise<boolean> {
    const own = await readable(part, options);
    return own !== "" && own === (await readable(whole, options));
  },

  /** The shares are given only once all of the sealed file, as the browser holds it, has opened to the input. */
  async backUpFile(page: Page, options: SplitOptions, input: Handle, output: Handle): Promise<FileBackup> {
    const stage =
      (from: number, to: number): OnProgress =>
      (done) => {
        page.onProgress(from + done * (to - from));
      };
    await checkSize(page, input);
    const { backup, identity } = await newFileKey({ ...options, onProgress: stage(0, 0.1) });
    await writePieces(page, output, seal(backup.recipient, readPieces(page, input, stage(0.1, 0.55))));
    const opened = unseal(identity, readPieces(page, output, stage(0.55, 1)));
    if (await sameBytes(opened, readPieces(page, input)).catch(() => false)) return backup;
    throw notAsSealed();
  },

  async seal(page: Page, recipient: string, input: Handle, output: Handle): Promise<void> {
    await checkSize(page, input);
    await writePieces(page, output, seal(recipient, readPieces(page, input, page.onProgress)));
  },

  async unseal(page: Page, identity: string, input: Handle, output: Handle): Promise<void> {
    // Whatever the page sealed must open, also once it is armored.
    await checkSize(page, input, 1.4 * LIMITS.pageFileBytes);
    await writePieces(page, output, unseal(identity, readPieces(page, input, page.onProgress)));
  },

  canScan: async (page: Page) => (await scannerIfAny(page)) !== undefined,

  /** Throws, with the cause, where `canScan` is false. */
  async needScanner(page: Page): Promise<void> {
    await scanner(page);
  },

  scan: async (page: Page, picture: ImageBitmap | Pixels, quick: boolean) =>
    (await scanner(page))("data" in picture ? picture : pixelsIn(picture), quick),

  /** With no scanner there is no check: the owner was told so, and a sheet has its code and words besides. */
  async readQrBack(page: Page, codes: string[]): Promise<void> {
    const scan = await scannerIfAny(page);
    if (!scan) return;
    for (const code of codes)
      if (!(await scan(pixelsOf(qrModules(code)), true)).includes(code)) throw readBackFailed();
  },

  /** The text in a file, or in the QR codes of a PNG or JPEG picture. */
  async readFile(page: Page, file: Handle): Promise<{ text: string; picture: boolean }> {
    const size = await page.size(file);
    if (size > LIMITS.pictureBytes) throw fileTooLarge();
    const bytes = await new ByteReader(readPieces(page, file)).take(size);
    const kind = sniff(bytes);
    if (kind === "text") return { text: decodeShareText(bytes), picture: false };
    if (kind === "pdf") {
      throw new SecretShareError(
        "BAD_INPUT",
        "It is a PDF, which this page cannot read.",
        "Open it, copy all its text and paste that here; or take a screenshot of the QR code.",
      );
    }
    const scan = await scanner(page);
    await checkPicture(bytes, kind);
    return { text: (await scan(bytes)).join("\n\n"), picture: true };
  },
};

export type Jobs = typeof jobs;
