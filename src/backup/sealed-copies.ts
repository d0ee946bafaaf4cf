// Which sealed file to open, where several came with the shares: in kits, on paper, or as files of their own.
import { equalBytes } from "@noble/ciphers/utils.js";
import { type Fact, listed } from "../base/fact.js";
import { Fault } from "../base/fault.js";
import { openStream } from "../files/age.js";
import type { Aead } from "../files/payload.js";

export interface SealedCopy {
  from: "file" | "kit" | "paper";
  /** That of the file or the kit, or the id on the pages. */
  name: string;
  bytes: Uint8Array;
}

export interface Chosen<Copy> {
  copy: Copy;
  /** Which it is, and why others were passed over. */
  says: Fact[];
}

async function faultOf(identity: string, bytes: Uint8Array, aead?: Aead): Promise<Fault | undefined> {
  try {
    const pieces = openStream(identity, bytes, aead);
    while (!(await pieces.next()).done);
    return undefined;
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

export function severalFault(files: readonly { name: string }[]): Fault {
  const names = files.map(({ name }) => ({ fact: "name.quoted" as const, name }));
  return new Fault("BAD_INPUT", { fact: "copy.several", names }, "copy.several.hint");
}

export function openedFact(copy: Pick<SealedCopy, "from" | "name">, besideOlder: boolean): Fact[] {
  const { from, name } = copy;
  return [{ fact: "copy.opened", from, name }, ...(besideOlder ? (["copy.notTheOlder"] as const) : [])];
}

/**
 * Kits and pages hold the file as it was when the shares were made, so any other that the shares open is newer, and is
 * taken. A sealed file holds no date: two that are alike in this are refused, and an older never stands in for a
 * damaged one unasked.
 */
export async function chooseSealed<Copy extends SealedCopy>(
  identity: string,
  copies: readonly Copy[],
  aead?: Aead,
): Promise<Chosen<Copy>> {
  const inOrder = [...copies].sort((a, b) => Number(a.from === "file") - Number(b.from === "file"));
  const distinct = inOrder.filter(
    (one, i) => inOrder.findIndex(({ bytes }) => equalBytes(bytes, one.bytes)) === i,
  );
  const [good, bad]: [Copy[], [Copy, Fault][]] = [[], []];
  for (const copy of distinct) {
    const fault = await faultOf(identity, copy.bytes, aead);
    if (fault) bad.push([copy, fault]);
    else good.push(copy);
  }
  const about = ([copy, { why }]: [Copy, Fault]): Fact[] => [
    { fact: "copy.notOpened", from: copy.from, name: copy.name },
    ...listed(why),
  ];
  const newer = good.filter(({ from }) => from === "file");
  const spoilt = bad.find(([{ from }, { code }]) => from === "file" && code === "DAMAGED_SEALED_FILE");
  if (good.length === 0) throw new Fault(bad[0][1].code, bad.flatMap(about), bad[0][1].next);
  if (spoilt && newer.length === 0)
    throw new Fault(spoilt[1].code, about(spoilt), ["sealed.damaged.hint", "copy.older.hint"]);

  const [copy, ...rivals] = newer.length > 0 ? newer : good;
  if (rivals.length > 0) throw severalFault([copy, ...rivals]);
  return { copy, says: [...bad.flatMap(about), ...openedFact(copy, good.length > 1)] };
}
