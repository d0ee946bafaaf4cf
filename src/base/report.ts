// What programs are told of shares and backups.

/**
 * - `used`: it went into the result.
 * - `spare`: it agrees with the result, and was not needed.
 * - `unchecked`: it can be read, but there is not enough beside it to tell whether it is true.
 * - `disputed`: it disagrees with others, and nothing settles which is at fault.
 * - `false`: it is well formed, but it is not what was dealt.
 * - `foreign`: it belongs to another backup.
 * - `unreadable`: it is damaged past repair.
 */
export type ShareStatus = "used" | "spare" | "unchecked" | "disputed" | "false" | "foreign" | "unreadable";

/** One mended place. It tells where, never what: the right value is part of a share. */
export interface Repair {
  /** Counted from 1 in the mended code (prefix included, spaces not) or words. */
  position: number;
  /** `extra`: a character too many stood before this position. */
  kind: "wrong" | "unreadable" | "missing" | "extra";
}

/** The verdict on one share. A share that was given twice, in any spelling, has one report. */
export interface ShareReport {
  status: ShareStatus;
  spelling: "code" | "words";
  /** The texts that held it, counted from 0. */
  inputs: number[];
  /** Where it starts in the first of those, counted from 1. */
  line: number;
  /** The id of its backup, where the share tells. */
  backup?: string;
  /** Its number within the backup or group, from 1. */
  index?: number;
  /** The name of its group. */
  group?: string;
  /** Empty unless it was mended. */
  repaired: Repair[];
  /** This copy is not enough by itself: what it lacks was taken from another share. */
  completed?: boolean;
  /** The verdict in plain sentences. The wording may change. */
  message: string;
}

export interface GroupProgress {
  name: string;
  have: number;
  threshold: number;
}

/** How far the shares at hand go. With groups, `have` and `threshold` count complete groups. */
export interface Progress {
  id?: string;
  have: number;
  /** Absent where the shares do not tell. */
  threshold?: number;
  groups?: GroupProgress[];
  /** `file`: the secret is the key of a sealed file. */
  kind?: "text" | "bytes" | "file";
  /** `optional`: the shares do not tell whether there is one. */
  passphrase: "none" | "needed" | "optional";
}

export interface Secret {
  secret: Uint8Array;
  /** The secret as text, or undefined where it is bytes. */
  text: string | undefined;
}

/** Called during long work with the part done, from 0 to 1. */
export type OnProgress = (done: number) => void;

export interface Worded {
  /** Of messages, hints and warnings, as a tag such as `de` or `pt-BR`. The default, and the fallback, is English. */
  language?: string | undefined;
}
