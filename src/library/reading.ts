// The public functions that take shares.
import { assess, type Summary, summary } from "../backup/assess.js";
import { examine, type Examined, READ_OPTIONS, type ReadOptions } from "../backup/examine.js";
import { checkNames, checkPassphrase } from "../backup/options.js";
import { checkIndex, reissueFrom, type ReissueOptions } from "../backup/reissue.js";
import type { Share } from "../backup/split.js";
import { Fault } from "../base/fault.js";
import type { OnProgress, Secret, Worded } from "../base/report.js";
import { inWords } from "../language/public.js";
import { type Checked, checkedOf, type Report, reportOf } from "./reports.js";

export interface RecoverOptions extends ReadOptions, Worded {
  passphrase?: string | undefined;
  onProgress?: OnProgress | undefined;
}

export interface Recovered extends Report, Secret {
  /** For SSKR: the BIP-39 phrase that wallets make of the secret. */
  phrase?: string;
}

export interface Reissued extends Report {
  share: Share;
}

const OPTIONS = [...READ_OPTIONS, "passphrase", "onProgress", "language"];

function examineWith(texts: string | readonly string[], options: RecoverOptions): Promise<Examined> {
  checkNames(options, OPTIONS);
  checkPassphrase(options.passphrase);
  return examine(texts, options);
}

/**
 * Brings a secret back from any texts that hold shares: e-mails, chat messages, files. Our own shares give the
 * secret that was split or none. Show `warnings` beside it, and for other tools' shares, mind `verified`.
 *
 * @throws {@link SecretShareError}, with a verdict on each share:
 * - `NO_SHARES`, `TOO_FEW_SHARES`, `CODE_NEEDED`: more is needed.
 * - `SHARES_DISAGREE`, `SEVERAL_BACKUPS`, `SEARCH_LIMIT`: some shares are false, or of another backup.
 * - `PASSPHRASE_NEEDED`, `WRONG_PASSPHRASE`, `COST_TOO_HIGH`: the shares are good.
 * - `FORMAT_NEEDED`, `THRESHOLD_NEEDED`, `OTHER_TOOL`, `LATER_VERSION`, `BAD_SECRET`: another program made them.
 * - `BAD_OPTION`, `BAD_INPUT`, `TOO_LARGE`: the call is at fault.
 *
 * @example
 * ```ts
 * const { shares } = await split("correct horse");
 * const { text, warnings } = await recover([shares[0].code, `Mine is ${shares[2].words.join(" ")}`]);
 * console.log(text, ...warnings); // correct horse
 * ```
 */
export function recover(texts: string | readonly string[], options: RecoverOptions = {}): Promise<Recovered> {
  const open = async (): Promise<[Summary, Omit<Recovered, keyof Report>]> => {
    const examined = await examineWith(texts, options);
    const { findings } = examined;
    if (findings.problem) throw Fault.of(findings.problem, findings.shares);
    const opened = await findings.open(options.passphrase, options.onProgress);
    const { secret, text, phrase } = opened;
    return [summary(examined, options.passphrase, opened), { secret, text, ...(phrase && { phrase }) }];
  };
  return inWords(options, open, ([facts, secret], language) =>
    Object.assign(reportOf(facts, language), secret),
  );
}

/**
 * Does what {@link recover} does, and returns no secret. Too few or bad shares are a result here, not an error. It
 * needs no passphrase, but checks one that is given.
 *
 * @throws {@link SecretShareError} `BAD_OPTION`, `BAD_INPUT` or `TOO_LARGE`.
 *
 * @example
 * ```ts
 * const { shares } = await split("correct horse");
 * const { recoverable, problem } = await check(shares[0].code);
 * console.log(recoverable, problem?.code); // false TOO_FEW_SHARES
 * ```
 */
export function check(texts: string | readonly string[], options: RecoverOptions = {}): Promise<Checked> {
  return inWords(
    options,
    async () => assess(await examineWith(texts, options), options.passphrase, options.onProgress),
    checkedOf,
  );
}

/**
 * Makes a share from enough others to open the backup: the very same code for a lost one, or a new one for a new
 * holder. It needs no passphrase and returns no secret. It revokes nothing.
 *
 * @throws {@link SecretShareError} `BAD_OPTION` for a number or group that cannot be, `READ_BACK_FAILED`, and those
 * of {@link recover} where the shares do not open the backup or settle that group.
 *
 * @example
 * ```ts
 * const { shares } = await split("correct horse");
 * const { share } = await reissue([shares[0].code, shares[2].code], { index: 2 });
 * console.log(share.code === shares[1].code); // true
 * ```
 */
export function reissue(texts: string | readonly string[], options: ReissueOptions): Promise<Reissued> {
  const make = async (): Promise<Summary & { share: Share }> => {
    checkNames(options, ["index", "group", "language"]);
    checkIndex(options.index);
    return reissueFrom(await examine(texts, { format: "secretshare" }), options);
  };
  return inWords(options, make, (made, language) => ({ share: made.share, ...reportOf(made, language) }));
}
