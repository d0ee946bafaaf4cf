// The state of bringing shares together: to recover, to check one sheet, or to rehearse a new backup.
import { equalBytes } from "@noble/ciphers/utils.js";
import type { ReadOptions } from "../../backup/examine.js";
import { type Format, FORMATS } from "../../backup/formats.js";
import type { SealedCopy } from "../../backup/sealed-copies.js";
import type { Correction } from "../../base/findings.js";
import { typedNumber } from "../../base/text.js";
import type { Verdict } from "../../base/verdict.js";
import type { Piles } from "../../files/piles.js";
import type { Judged, Recovered } from "../jobs.js";
import type { ZipFile } from "../zip-jobs.js";
import type { Notice, Told } from "./flow.js";

export interface Sealed {
  name: string;
  blob: Blob;
  /** One that is given as a file may be newer than the others. On paper, its id stands for its name. */
  from: SealedCopy["from"];
}

export interface Folder {
  files: readonly ZipFile[];
  /** How many of them are on the screen. */
  listed: number;
  /** The file that was last asked for, and the answer. */
  at?: { file: ZipFile; busy?: boolean; text?: string; notice?: Notice };
}

export interface Opened {
  name: string;
  blob: Blob;
  from: Sealed;
  /** Where it is a ZIP. */
  folder?: Folder;
}

export interface Recovery extends Told {
  purpose: "recover" | "check" | "rehearse";
  /** For a rehearsal: what was backed up. */
  expected?: { format: Format; id: string; secret: Uint8Array };

  way: "choose" | "camera" | "typing";
  /** The box for a share. `refused` is what was left in it because it could not be read. */
  typing: string;
  caret: number;
  refused: string;
  /** What is typed so far will do. */
  enough: boolean;
  /** What people told of another tool's shares, as its fields hold it. */
  other: { format: string; threshold: string; hex: boolean; diffusion: string };

  /** Everything that was entered and counts. It is all judged afresh at each change. */
  texts: readonly string[];
  /** Shares that could not be read alone. A later one may fill their gaps. */
  fragments: readonly string[];
  /** Offered for damaged shares of codex32. None counts until it is accepted. */
  corrections: readonly Correction[];
  assessment?: Judged;

  passphrase: string;
  passphraseShown: boolean;
  secret?: Recovered;
  secretShown: boolean;

  /** Sealed files that wait for the key, the one to try first in front. */
  sealed: readonly Sealed[];
  opened?: Opened;
  /** The codes from a sealed file's printed pages, and what they come to. */
  pages?: Piles & { parts: readonly string[] };
}

export function newRecovery(purpose: Recovery["purpose"], expected?: Recovery["expected"]): Recovery {
  return {
    purpose,
    expected,
    notices: [],
    way: "choose",
    typing: "",
    caret: 0,
    refused: "",
    enough: false,
    other: { format: "", threshold: "", hex: false, diffusion: "" },
    texts: [],
    fragments: [],
    corrections: [],
    passphrase: "",
    passphraseShown: false,
    secretShown: false,
    sealed: [],
  };
}

/** What is asked for, and then what is given. */
export type Step = "shares" | "threshold" | "passphrase" | "sealed" | "file" | "secret";

export function stepOf({ purpose, assessment, secret, opened }: Recovery): Step {
  if (!assessment || purpose === "check") return "shares";
  if (assessment.problem) return assessment.problem.code === "THRESHOLD_NEEDED" ? "threshold" : "shares";
  if (!secret) return "passphrase";
  if (assessment.backup?.kind !== "file") return "secret";
  return opened ? "file" : "sealed";
}

export function readOptions({ other }: Recovery): ReadOptions {
  return {
    format: FORMATS.find((format) => format === other.format),
    threshold: other.threshold === "" ? undefined : typedNumber(other.threshold),
    hex: other.hex,
    diffusion: other.diffusion === "" ? undefined : other.diffusion === "on",
  };
}

export function inOrder({ status }: Verdict): boolean {
  return status === "used" || status === "spare" || status === "unchecked";
}

/** Whether a rehearsal gave the secret that was backed up. Undefined until it gives any. */
export function sameSecret({ expected, secret }: Recovery): boolean | undefined {
  return expected && secret && equalBytes(expected.secret, secret.secret);
}
