export type { Format } from "./backup/formats.js";
export type { ReissueOptions } from "./backup/reissue.js";
export type { FileBackup } from "./backup/sealed.js";
export type { Slip39Backup, Slip39Options } from "./backup/slip39.js";
export type { Backup, Share, SplitOptions } from "./backup/split.js";
export { SecretShareError, type ErrorCode } from "./base/errors.js";
export type { Progress, Repair, ShareReport, ShareStatus } from "./base/report.js";
export { seal, splitFileKey, unseal } from "./library/files.js";
export { fromPaper, pack, type PackedFile, toPaper } from "./library/folders.js";
export {
  check,
  recover,
  type Recovered,
  type RecoverOptions,
  reissue,
  type Reissued,
} from "./library/reading.js";
export type { Checked } from "./library/reports.js";
export { checkSeedPhrase } from "./library/seed.js";
export { split, splitSlip39 } from "./library/splitting.js";
