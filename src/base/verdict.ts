import type { Fact } from "./fact.js";
import type { Detailed } from "./facts.generated.js";
import type { ShareReport } from "./report.js";

/** A share's report, before it is put into words. */
export interface Verdict extends Omit<ShareReport, "message"> {
  says: Fact[];
}

export function nameOf({ index, group }: { index?: number; group?: string }): Detailed {
  if (index === undefined) return { fact: "name.thisShare" };
  return group === undefined ? { fact: "name.share", index } : { fact: "name.groupShare", index, group };
}
