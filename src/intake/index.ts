// The one way in: from any file to the text that it holds. text/ then takes that, or a paste, out of its escapes.
import { type Fact, listed } from "../base/fact.js";
import { Fault } from "../base/fault.js";
import { LIMITS, MIB } from "../base/limits.js";
import { Budget } from "./budget.js";
import { zip } from "./containers/zip.js";
import { type Container, type Contents, type Kind, type Member, startOf, type Tools } from "./kind.js";
import { kit } from "./kinds/kit.js";
import { oldOffice } from "./kinds/old-office.js";
import { pdf } from "./kinds/pdf.js";
import { picture } from "./kinds/picture.js";
import { rememory } from "./kinds/rememory.js";
import { sealed } from "./kinds/sealed.js";
import { unread } from "./kinds/unread.js";
import { withoutReader } from "./sheet-back.js";
import { decodeShareText } from "./text/decode.js";
import { BETWEEN_FILES, TEXT_CONTAINERS, textOfMember, unpack } from "./unpack.js";

/** The first that knows a file reads it. All else is text. */
const KINDS: readonly Kind[] = [kit, rememory, picture, pdf, sealed, oldOffice, unread];

function kindOf(bytes: Uint8Array): Kind | undefined {
  const start = startOf(bytes);
  return KINDS.find((one) => one.test(start, bytes));
}

/** They are opened first. Those that are text have no signature, so they are sought only in what is nothing else. */
const CONTAINERS: readonly Container[] = [
  zip,
  ...TEXT_CONTAINERS.map((one): Container => ({
    ...one,
    test: (start, bytes) => !kindOf(bytes) && one.test(start, bytes),
  })),
];

export function fileTooLarge(): Fault {
  return new Fault(
    "TOO_LARGE",
    { fact: "file.tooLarge", mib: LIMITS.pictureBytes / MIB },
    "file.tooLarge.hint",
  );
}

/** One inner file that cannot be read must not keep the others from it. */
function passedOver(name: string, { why, next }: Fault): Contents {
  const which: Fact[] = name ? [{ fact: "file.cannotRead", name }] : [];
  return { text: "", seen: true, passedOver: [[...which, ...listed(why), ...listed(next)]] };
}

async function readMember(member: Member, tools: Tools): Promise<Contents> {
  if ("fault" in member) return passedOver(member.name, member.fault);
  const kind = "bytes" in member && kindOf(member.bytes);
  if (!kind) return { text: textOfMember(member), seen: true };
  try {
    const contents = await kind.read(member.bytes, tools);
    const name = member.name.slice(member.name.lastIndexOf("/") + 1);
    return {
      ...contents,
      sealed: contents.sealed?.map((file) => ({ ...file, name: file.name || name })) ?? [],
    };
  } catch (error) {
    if (error instanceof Fault) return passedOver(member.name, error);
    throw error;
  }
}

async function contentsOf(bytes: Uint8Array, tools: Tools, asText: () => string): Promise<Contents> {
  const members = await unpack(bytes, CONTAINERS, new Budget());
  if (members.some((member) => "bytes" in member && member.bytes === bytes))
    return withoutReader((await kindOf(bytes)?.read(bytes, tools)) ?? { text: asText(), seen: false });

  const all: Contents[] = [];
  const found = new Budget();
  for (const member of members) {
    const contents = withoutReader(await readMember(member, tools));
    found.addText(contents.text.length);
    all.push(contents);
  }
  return {
    text: all.flatMap(({ text }) => (/\S/.test(text) ? [text] : [])).join(BETWEEN_FILES),
    seen: true,
    sealed: all.flatMap((one) => one.sealed ?? []),
    notes: [...new Set(all.flatMap((one) => one.notes ?? []))],
    passedOver: all.flatMap((one) => one.passedOver ?? []),
  };
}

export function takeIn(bytes: Uint8Array, tools: Tools): Promise<Contents> {
  return contentsOf(bytes, tools, () => decodeShareText(bytes));
}

/** For a file that nobody chose, such as one in a folder: it may well be no text at all. */
export function takeInOneOfMany(bytes: Uint8Array, tools: Tools): Promise<Contents> {
  return contentsOf(bytes, tools, () => textOfMember({ name: "", bytes }));
}
