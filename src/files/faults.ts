import type { Fact } from "../base/fact.js";
import { Fault } from "../base/fault.js";

export function damaged(how: Fact): Fault {
  return new Fault("DAMAGED_SEALED_FILE", how, "sealed.damaged.hint");
}

export function wrongFile(why: Fact): Fault {
  return new Fault("WRONG_SEALED_FILE", why, "sealed.wrongFile.hint");
}

export function changedWhileRead(name: string): Fault {
  return new Fault("BAD_INPUT", { fact: "folder.changed", name }, "folder.changed.hint");
}
