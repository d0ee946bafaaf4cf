import type { Detailed, Value } from "../base/facts.generated.js";

export type Sentence<F extends Detailed> = (
  fact: F,
  show: (value: Value) => string,
  plural: (count: number) => Intl.LDMLPluralRule,
) => string;

/** A catalogue as the build compiles it: the words for each fact. */
export type Catalogue = { [F in Detailed as F["fact"]]: string | Sentence<F> };
