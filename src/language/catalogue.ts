import type { Detailed } from "../base/facts.generated.js";

type Cases = Partial<Record<string, Message>> & { other: Message };

/** Words, a named place, or a choice by a number or a name. */
export type Part =
  string | { show: string } | { plural: string; cases: Cases } | { select: string; cases: Cases };

export type Message = string | Part[];

/** A catalogue as the build compiles it: the words for each fact. */
export type Catalogue = Record<Detailed["fact"], Message>;

/** A language that has a catalogue. Its name is in itself. */
export interface Known {
  tag: string;
  name: string;
  direction: "ltr" | "rtl";
}
