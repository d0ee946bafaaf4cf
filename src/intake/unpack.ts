// Opens containers within containers. All of that comes before any picture is scanned, so a limit is met quickly.
import { Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import { type Budget, OverBudget, tooDeep } from "./budget.js";
import { mail } from "./containers/mail.js";
import { rtf } from "./containers/rtf.js";
import { type Container, type Member, startOf } from "./kind.js";
import { decodeShareText, looksBinary } from "./text/decode.js";

export const TEXT_CONTAINERS = [mail, rtf];

/** Stands between the texts of inner files, so that what one says of its escapes does not hold for the next. */
export const BETWEEN_FILES = "\n\x1c\n";

/** The members of a file that are no containers. A file that is none is its own only member. */
export async function unpack(
  bytes: Uint8Array,
  containers: readonly Container[],
  budget: Budget,
): Promise<Member[]> {
  const found: Member[] = [];
  const visit = async (member: Member, depth: number): Promise<void> => {
    const { name } = member;
    const container =
      "bytes" in member && containers.find((one) => one.test(startOf(member.bytes), member.bytes));
    if (!container) return void found.push(member);
    if (depth === LIMITS.nesting) throw tooDeep();
    try {
      for (const inner of await container.open(member.bytes, budget))
        await visit({ ...inner, name: inner.name || name }, depth + 1);
    } catch (fault) {
      if (depth === 0 || !(fault instanceof Fault) || fault instanceof OverBudget) throw fault;
      found.push({ name, fault });
    }
  };
  await visit({ name: "", bytes }, 0);
  return found;
}

/** Of a member that is no text, such as a font, nothing is taken unless it has a code in it. */
export function textOfMember(member: Member): string {
  if (!("bytes" in member)) return "text" in member ? member.text : "";
  const text = decodeShareText(member.bytes);
  return looksBinary(member.bytes) && !text.includes("SS1:") ? "" : text;
}
