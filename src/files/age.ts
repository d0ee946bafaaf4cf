// Sealed files are age files. The header is age-encryption's work; the payload is streamed by payload.ts.
import { Decrypter, Encrypter, identityToRecipient } from "age-encryption";
import { markedEncoding } from "../base/decode.js";
import { badOption, type Fault } from "../base/fault.js";
import { ARMOR_BEGIN, unarmor } from "./armor.js";
import { ascii, ByteReader, type ByteSource, piecesOf } from "./bytes.js";
import { damaged, wrongFile } from "./faults.js";
import { checkCost, isPassphrase, notOpened, unlessTimeLocked } from "./manifest.js";
import { type Aead, openPayload, portableAead, sealPayload } from "./payload.js";

const INTRO = "age-encryption.org/v1\n";
/** Room for some 600 recipients. */
const HEADER_BYTES = 64 * 1024;

export function recipientOf(identity: string): Promise<string> {
  return identityToRecipient(identity);
}

/** Where the header ends in these first bytes of a file, or 0. */
function headerLength(start: Uint8Array): number {
  const text = ascii(start);
  const mac = text.indexOf("\n--- ");
  return mac < 0 ? 0 : text.indexOf("\n", mac + 1) + 1;
}

async function newHeader(recipient: string): Promise<{ header: Uint8Array; fileKey: Uint8Array }> {
  let fileKey: Uint8Array = new Uint8Array(0);
  const encrypter = new Encrypter();
  try {
    // Shares hold an X25519 identity, so no other kind of recipient can be meant.
    const plain = recipient.trim().toLowerCase();
    if (!/^age1[02-9ac-hj-np-z]{58}$/.test(plain)) throw new RangeError();
    encrypter.addRecipient(plain);
  } catch {
    throw badOption("sealed.badRecipient", "sealed.badRecipient.hint");
  }
  // A recipient that adds nothing to the header, and only takes note of the key.
  encrypter.addRecipient({
    wrapFileKey(key) {
      fileKey = key;
      return [];
    },
  });
  // Given bytes and not a stream, age-encryption would have Node load all of its HTTP client.
  const nothing = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.close();
    },
  });
  const empty = await new ByteReader(piecesOf(await encrypter.encrypt(nothing))).take(HEADER_BYTES);
  return { header: empty.subarray(0, headerLength(empty)), fileKey };
}

export async function* sealStream(
  recipient: string,
  source: ByteSource,
  aead = portableAead,
): AsyncGenerator<Uint8Array, void> {
  const reader = new ByteReader(piecesOf(source));
  try {
    const { header, fileKey } = await newHeader(recipient);
    yield header;
    yield* sealPayload(fileKey, reader, aead);
  } finally {
    await reader.close();
  }
}

function notAge(start: Uint8Array): Fault {
  if (INTRO.startsWith(ascii(start))) return damaged(start.length === 0 ? "sealed.empty" : "sealed.cutOff");
  const text = new TextDecoder(markedEncoding(start)).decode(start);
  if (text.startsWith(INTRO.trim())) return damaged("sealed.takenForText");
  return wrongFile("sealed.notAge");
}

async function openBinary(identity: string, reader: ByteReader): Promise<Uint8Array> {
  const decrypter = new Decrypter();
  try {
    if (isPassphrase(identity)) decrypter.addPassphrase(identity);
    else decrypter.addIdentity(identity);
  } catch {
    throw badOption("sealed.badKey", "sealed.badKey.hint");
  }
  const start = await reader.take(HEADER_BYTES);
  if (ascii(start.subarray(0, INTRO.length)) !== INTRO) throw notAge(start);
  const length = headerLength(start);
  if (length === 0) throw damaged(start.length < HEADER_BYTES ? "sealed.cutOrBadHeader" : "sealed.badHeader");
  const header = Uint8Array.from(start.subarray(0, length));
  reader.unread(start.subarray(length));
  if (isPassphrase(identity)) checkCost(header);
  try {
    return await decrypter.decryptHeader(header);
  } catch (error) {
    if (!(error instanceof Error && error.message.startsWith("no identity matched")))
      throw damaged("sealed.badHeader");
    throw isPassphrase(identity) ? notOpened() : wrongFile("sealed.otherBackup");
  }
}

export async function* openStream(
  identity: string,
  source: ByteSource,
  aead: Aead = portableAead,
): AsyncGenerator<Uint8Array, void> {
  const outer = new ByteReader(piecesOf(source));
  try {
    const start = await outer.take(1024);
    const encoding = markedEncoding(start);
    const armored = new TextDecoder(encoding).decode(start).trimStart().startsWith(ARMOR_BEGIN);
    outer.unread(start);
    const reader = armored ? new ByteReader(unarmor(outer, encoding)) : outer;
    const key = identity.trim();
    const pieces = openPayload(await openBinary(key, reader), reader, aead);
    yield* isPassphrase(key) ? unlessTimeLocked(pieces) : pieces;
  } finally {
    await outer.close();
  }
}
