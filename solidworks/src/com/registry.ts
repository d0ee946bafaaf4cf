// What the registry says of COM classes and interfaces. It is only ever read.
import { api } from "./native.js";

const StringFromGUID2 = api("ole32", "StringFromGUID2", "i:ppi");
const RegGetValueW = api("advapi32", "RegGetValueW", "u:pssuppp");
const HKEY_CLASSES_ROOT = 0xffffffff80000000n;
const RRF_RT_REG_SZ = 2;

/** A string under HKEY_CLASSES_ROOT\section\{id}\key: the value of that name, or the key's default. */
export function readRegistry(section: string, id: Buffer, key: string, name?: string): string | undefined {
  const text = Buffer.alloc(4096);
  const length = StringFromGUID2(id, text, text.length / 2);
  const path = `${section}\\${text.toString("utf16le", 0, (length - 1) * 2)}\\${key}`;
  const size = Buffer.alloc(4);
  size.writeUInt32LE(text.length);
  if (RegGetValueW(HKEY_CLASSES_ROOT, path, name ?? null, RRF_RT_REG_SZ, null, text, size) !== 0)
    return undefined;
  return text.toString("utf16le", 0, size.readUInt32LE()).replace(/\0+$/, "");
}
