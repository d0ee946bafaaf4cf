// All work with secrets and shares. It runs in a worker, so the page stays responsive.
import { assess, type Assessment, summary, type Summary } from "../backup/assess.js";
import { mendedCopies } from "../backup/copies.js";
import { enoughTyped, mayGoOn } from "../backup/entering.js";
import { examine, type ReadOptions } from "../backup/examine.js";
import { checkPassphrase } from "../backup/options.js";
import { reissueFrom, type ReissueOptions } from "../backup/reissue.js";
import { newFileKey } from "../backup/sealed.js";
import { splitToSlip39 } from "../backup/slip39.js";
import { splitSecret, type SplitOptions } from "../backup/split.js";
import { Fault, readBackFailed } from "../base/fault.js";
import type { Correction, Opened } from "../base/findings.js";
import { LIMITS, MIB } from "../base/limits.js";
import type { OnProgress } from "../base/report.js";
import { openStream, sealStream } from "../files/age.js";
import { ByteReader } from "../files/bytes.js";
import { sortParts } from "../files/piles.js";
import { fileTooLarge, takeIn } from "../intake/index.js";
import type { Contents } from "../intake/kind.js";
import { pixelsOf } from "../intake/scan.js";
import { qrModules } from "../paper/qr.js";
import { checkSeed, type SeedCheck } from "../seed/phrase.js";
import { mayHoldPhrase } from "../seed/words.js";
import { unpack } from "./assets.js";
import { type Decoded, pixelsIn } from "./browser/canvas.js";
import type { Errands, Handle } from "./errands.js";
import { readPieces, sameBytes, writePieces } from "./streams.js";
import { pageTools, type PageTools } from "./tools.js";
import { listZip, type Packed, plainOf, takeFromZip } from "./zip-jobs.js";

export interface Judged extends Assessment {
  /** See `mendedCopies`. */
  copies: (string[] | undefined)[];
  /** For each share, one that is offered and was not used. */
  corrections: (Correction | undefined)[];
}

export interface Recovered extends Opened {
  /** The verdicts and warnings, now that it is open. */
  summary: Summary;
  /** The words of each seed phrase in it. */
  phrases?: string[][];
}

/** A job's ways to reach the main thread. */
export interface Page extends Errands {
  onProgress: OnProgress;
}

/** Armor makes a sealed file this much larger. */
const ARMORED = 1.4;

let tools: PageTools | undefined;
const toolsOf = (page: Page): PageTools => (tools ??= pageTools(page));

async function checkSize(page: Page, file: Handle, most: number = LIMITS.pageFileBytes): Promise<void> {
  if ((await page.size(file)) <= most) return;
  throw new Fault(
    "TOO_LARGE",
    { fact: "page.fileTooLarge", mib: LIMITS.pageFileBytes / MIB },
    "page.fileTooLarge.hint",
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

async function seedIn(page: Page, text = ""): Promise<SeedCheck> {
  if (!mayHoldPhrase(text)) return { phrases: [], faults: [] };
  const lists = new TextDecoder().decode(unpack(await page.packedText("seed-words")));
  return checkSeed(text, JSON.parse(lists) as string[][]);
}

/** Each job takes the page, and then what the page sent. */
export const jobs = {
  split: ({ onProgress }: Page, secret: string | Uint8Array, options: SplitOptions) =>
    splitSecret(secret, { ...options, onProgress }),
  splitSlip39: (_: Page, ...given: Parameters<typeof splitToSlip39>) => splitToSlip39(...given),
  seedIn,
  listZip,
  takeFromZip,
  sortParts: (_: Page, parts: readonly string[]) => Promise.resolve(sortParts(parts)),
  mayGoOn: (_: Page, ...given: Parameters<typeof mayGoOn>) => mayGoOn(...given),
  enoughTyped: (_: Page, ...given: Parameters<typeof enoughTyped>) => enoughTyped(...given),
  reissue: async (_: Page, texts: readonly string[], options: ReissueOptions) =>
    reissueFrom(await examine(texts, { format: "secretshare" }), options),

  async recover(
    page: Page,
    texts: readonly string[],
    options: ReadOptions,
    passphrase: string | undefined,
  ): Promise<Recovered> {
    checkPassphrase(passphrase);
    const examined = await examine(texts, options);
    const { findings } = examined;
    if (findings.problem) throw Fault.of(findings.problem);
    const secret = await findings.open(passphrase, page.onProgress);
    // Nothing that only adorns the secret may keep it back.
    const seed = await seedIn(page, secret.text).catch(() => undefined);
    return { ...secret, phrases: seed?.phrases, summary: summary(examined, passphrase, secret) };
  },

  async assess(_: Page, texts: readonly string[], options: ReadOptions): Promise<Judged> {
    const examined = await examine(texts, options);
    const { problem: found, ...rest } = await assess(examined);
    // A problem may be a Fault, whose fields would not reach the main thread.
    const problem = found && { code: found.code, why: found.why, next: found.next };
    return {
      ...rest,
      problem,
      copies: mendedCopies(examined),
      corrections: examined.findings.corrections ?? [],
    };
  },

  /** Whether this part of a text gives shares, and just those that the whole gives. */
  async standsAlone(_: Page, part: string, whole: string, options: ReadOptions): Promise<boolean> {
    const own = await readable(part, options);
    return own !== "" && own === (await readable(whole, options));
  },

  /** The shares are given only once all of the sealed file, as the browser holds it, has opened to the input. */
  async backUpFile(
    page: Page,
    options: SplitOptions,
    packed: Packed[] | undefined,
    input: Handle,
    output: Handle,
  ): ReturnType<typeof newFileKey> {
    const stage =
      (from: number, to: number): OnProgress =>
      (done) => {
        page.onProgress(from + done * (to - from));
      };
    await checkSize(page, input);
    const key = await newFileKey({ ...options, onProgress: stage(0, 0.1) });
    await writePieces(
      page,
      output,
      sealStream(key.backup.recipient, plainOf(page, input, packed, stage(0.1, 0.55))),
    );
    const opened = openStream(key.identity, readPieces(page, output, stage(0.55, 1)));
    if (await sameBytes(opened, plainOf(page, input, packed)).catch(() => false)) return key;
    throw new Fault("CANNOT_WRITE", "page.notAsSealed", "page.notAsSealed.hint");
  },

  async seal(
    page: Page,
    recipient: string,
    packed: Packed[] | undefined,
    input: Handle,
    output: Handle,
  ): Promise<void> {
    await checkSize(page, input);
    await writePieces(page, output, sealStream(recipient, plainOf(page, input, packed, page.onProgress)));
  },

  async unseal(page: Page, identity: string, input: Handle, output: Handle): Promise<void> {
    await checkSize(page, input, ARMORED * LIMITS.pageFileBytes);
    await writePieces(page, output, openStream(identity, readPieces(page, input, page.onProgress)));
  },

  canScan: (page: Page) => toolsOf(page).available(),

  /** Throws, with the cause, where `canScan` is false. */
  async needScanner(page: Page): Promise<void> {
    await toolsOf(page).scanner();
  },

  scan: async (page: Page, picture: Decoded, quick: boolean) =>
    (await toolsOf(page).scanner())(pixelsIn(picture), quick),

  /** With no scanner there is no check: the owner was told so, and a sheet has its code and words besides. */
  async readQrBack(page: Page, codes: string[]): Promise<void> {
    if (codes.length === 0 || !(await toolsOf(page).available())) return;
    const scan = await toolsOf(page).scanner();
    for (const code of codes)
      if (!(await scan(pixelsOf(qrModules(code)), true)).includes(code)) throw readBackFailed();
  },

  async readFile(page: Page, file: Handle): Promise<Contents> {
    const size = await page.size(file);
    if (size > LIMITS.pictureBytes) throw fileTooLarge();
    return takeIn(await new ByteReader(readPieces(page, file)).take(size), toolsOf(page));
  },
};

export type Jobs = typeof jobs;
