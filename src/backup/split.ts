import { equalBytes } from "@noble/ciphers/utils.js";
import { isBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { Fault, readBackFailed } from "../base/fault.js";
import { KIB, LIMITS } from "../base/limits.js";
import type { OnProgress, Worded } from "../base/report.js";
import { hasLoneSurrogate } from "../base/text.js";
import { wordNumber } from "../base/wordlist.js";
import { type Random, systemRandom } from "../math/field.js";
import { combine, type Held } from "../scheme/combine.js";
import { deal } from "../scheme/deal.js";
import { pad, unpad } from "../scheme/padding.js";
import { lock } from "../scheme/passphrase.js";
import { backupId, type Kind, sameEnvelope, samePoint, type Share as Dealt } from "../scheme/share.js";
import { shareToCode } from "../spelling/code.js";
import { readOwnCode } from "../spelling/find.js";
import { numbersToPoint, pointToWords } from "../spelling/words.js";
import { checkNames, checkPassphrase, RULE_OPTIONS, ruleOf, type RuleOptions } from "./options.js";

export interface SplitOptions extends RuleOptions, Worded {
  /** Needed beside the shares to read the secret. Forgetting it loses the backup. */
  passphrase?: string | undefined;
  onProgress?: OnProgress | undefined;
}

/** What one holder gets. */
export interface Share {
  /** From 1, within the backup or the group. */
  index: number;
  group?: string;
  code: string;
  /** 17 words that stand in for this share beside any one whole code of the backup. */
  words: string[];
}

export interface Backup {
  /** Safe to show: it tells backups apart, and nothing more. */
  id: string;
  /** Group by group, in the order given. */
  shares: Share[];
}

export function secretTooLarge(): Fault {
  return new Fault(
    "TOO_LARGE",
    { fact: "secret.tooLarge", kib: LIMITS.secretBytes / KIB },
    "secret.tooLarge.hint",
  );
}

function secretBytes(secret: unknown): Uint8Array {
  if (typeof secret !== "string" && !isBytes(secret))
    throw new Fault("BAD_SECRET", "secret.badType", "secret.badType.hint");
  if (secret.length === 0) throw new Fault("BAD_SECRET", "secret.empty", "secret.empty.hint");
  if (secret.length > LIMITS.secretBytes) throw secretTooLarge();
  if (typeof secret !== "string") return Uint8Array.from(secret);
  if (hasLoneSurrogate(secret))
    throw new Fault("BAD_SECRET", "secret.halfCharacter", "secret.halfCharacter.hint");
  const bytes = utf8ToBytes(secret);
  if (bytes.length > LIMITS.secretBytes) throw secretTooLarge();
  return bytes;
}

/** Writes a share both ways, and reads both back as a holder's copy would be read. */
export function spell(dealt: Dealt): { share: Share; readBack: Held } {
  const { envelope, point } = dealt;
  const code = shareToCode(dealt);
  const words = pointToWords(point);

  const read = readOwnCode(code);
  if (!read) throw readBackFailed();
  const numbers = words.map((word) => wordNumber(word) ?? 0);
  const mended = numbers.slice();
  const heard = numbersToPoint(mended);
  const wordsRight = heard && samePoint(heard, point) && mended.every((number, i) => number === numbers[i]);
  if (!wordsRight || !samePoint(read.point, point) || !sameEnvelope(read.envelope, envelope))
    throw readBackFailed();

  const group = envelope.header.groups?.[point.group].name;
  const share =
    group === undefined ? { index: point.x, code, words } : { index: point.x, group, code, words };
  return { share, readBack: { point: read.point, envelope } };
}

export async function splitBytes(
  secret: Uint8Array,
  kind: Kind,
  options: SplitOptions,
  random: Random,
): Promise<Backup> {
  checkNames(options, [...RULE_OPTIONS, "passphrase", "onProgress", "language"]);
  const { passphrase, onProgress } = options;
  checkPassphrase(passphrase);
  const header = { kind, passphrase: passphrase !== undefined, ...ruleOf(options) };

  const padded = pad(secret, kind);
  const locked = passphrase === undefined ? undefined : await lock(padded, passphrase, random, onProgress);
  const spelt = deal(header, locked?.payload ?? padded, random).map(spell);

  const outcome = combine(spelt.map(({ readBack }) => readBack));
  if (
    outcome.state !== "solved" ||
    outcome.verdicts.some((verdict) => verdict !== "used" && verdict !== "spare")
  ) {
    throw readBackFailed();
  }
  const { envelope, payload } = outcome.solved;
  const opened = locked ? locked.reopen(payload) : payload;
  const back = opened && unpad(opened, kind);
  if (!back || !equalBytes(back, secret)) throw readBackFailed();
  return { id: backupId(envelope), shares: spelt.map(({ share }) => share) };
}

export function splitSecret(secret: string | Uint8Array, options: SplitOptions): Promise<Backup> {
  return splitBytes(
    secretBytes(secret),
    typeof secret === "string" ? "text" : "bytes",
    options,
    systemRandom,
  );
}
