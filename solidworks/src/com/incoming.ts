// One call from a server to the macro: its arguments, its answer, and the message loop that delivers it.
import { MacroError } from "../errors.js";
import { Mismatch, convert, show } from "./convert.js";
import { type Param, type Signature, type Type, VT } from "./model.js";
import { POINTER_SIZE, type Pointer, api, moveMemory, readMemory } from "./native.js";
import { handlerResultType } from "./notation.js";
import { SCALARS } from "./scalars.js";
import {
  type Adopt,
  type Tagged,
  VARIANT_SIZE,
  VARIANT_VALUE,
  clearVariant,
  readVariant,
  writeVariant,
} from "./variant.js";

const PeekMessageW = api("user32", "PeekMessageW", "i:ppuuu");
const DispatchMessageW = api("user32", "DispatchMessageW", "z:p");
const MsgWaitForMultipleObjectsEx = api("user32", "MsgWaitForMultipleObjectsEx", "u:upuuu");
const PM_REMOVE = 1;
const QS_ALLINPUT = 0x4ff;
const MWMO_INPUTAVAILABLE = 4;
const MSG_SIZE = 48;
const DISPPARAMS = { size: 24, args: 0, namedArgs: 8, count: 16, namedCount: 20 };

/** Milliseconds for which `deliverCalls` keeps the thread, so that a flood of events cannot starve Node's timers. */
export const SLICE = 10;

/** Runs the calls that are waiting for this thread. With `wait`, it first waits up to a slice for one. */
export function deliverCalls(wait: boolean): void {
  const deadline = performance.now() + SLICE;
  if (wait) MsgWaitForMultipleObjectsEx(0, null, SLICE, QS_ALLINPUT, MWMO_INPUTAVAILABLE);
  const message = Buffer.alloc(MSG_SIZE);
  while (PeekMessageW(message, null, 0, 0, PM_REMOVE) !== 0) {
    DispatchMessageW(message);
    if (performance.now() > deadline) return;
  }
}

/** A copy of each argument's VARIANT, in the order of the parameters. */
export function variantsOf(dispParams: Pointer): (Buffer | undefined)[] {
  const header = readMemory(dispParams, DISPPARAMS.size);
  const count = header.readUInt32LE(DISPPARAMS.count);
  const named = header.readUInt32LE(DISPPARAMS.namedCount);
  const args = readMemory(header.readBigUInt64LE(DISPPARAMS.args), count * VARIANT_SIZE);
  const positions = readMemory(header.readBigUInt64LE(DISPPARAMS.namedArgs), named * 4);
  const variants: Buffer[] = [];
  for (let index = 0; index < count; index++) {
    const position = index < named ? positions.readInt32LE(index * 4) : count - 1 - index;
    variants[position] = args.subarray(index * VARIANT_SIZE);
  }
  return variants;
}

export function readArguments(
  signature: Signature,
  variants: (Buffer | undefined)[],
  adopt: Adopt,
): unknown[] {
  return signature.params.map(({ type }, index) => {
    const variant = variants[index];
    return variant && readVariant(variant, 0, type, adopt);
  });
}

/**
 * Hands a handler's answer to the server: a result, or as with a call, an array of the result and then each
 * by-reference parameter. Nothing is written unless all of it fits.
 */
export function writeAnswer(
  signature: Signature,
  variants: (Buffer | undefined)[],
  result: Pointer | null,
  answer: unknown,
): void {
  const outputs = signature.params.filter((param) => param.byRef);
  const values: unknown[] =
    outputs.length > 0 && Array.isArray(answer) ? [...(answer as unknown[])] : [answer];
  const tag = (value: unknown, type: Type): Tagged => {
    try {
      return convert(value, type);
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      const cause = `The handler of ${signature.label} returned ${show(answer)}.`;
      throw new MacroError("BAD_ARGUMENT", cause, `Return ${handlerResultType(signature)}.`, error.hresult);
    }
  };
  const first = signature.result.vt === VT.VOID ? undefined : values.shift();
  const returned = first === undefined ? undefined : tag(first, signature.result);
  const written = outputs.flatMap((param, index): [Param, Tagged][] =>
    values[index] === undefined ? [] : [[param, tag(values[index], param.type)]],
  );
  if (returned && result !== null) writeResult(result, returned);
  for (const [param, value] of written) writeThrough(variants[signature.params.indexOf(param)], value);
}

export function writeResult(result: Pointer, value: Tagged): void {
  writeCell(result, VT.VARIANT, value);
}

function writeThrough(variant: Buffer | undefined, value: Tagged): void {
  const vt = variant?.readUInt16LE() ?? VT.EMPTY;
  const fits = vt === (VT.BYREF | VT.VARIANT) || vt === (VT.BYREF | value.vt);
  if (variant && fits) writeCell(variant.readBigUInt64LE(VARIANT_VALUE), vt & ~VT.BYREF, value);
}

/** Replaces the server's value of type `vt` at `address`, and frees the old one. */
function writeCell(address: Pointer, vt: number, value: Tagged): void {
  const [start, size] =
    vt === VT.VARIANT ? [0, VARIANT_SIZE] : [VARIANT_VALUE, SCALARS[vt]?.size ?? POINTER_SIZE];
  const cell = Buffer.alloc(VARIANT_SIZE);
  cell.writeUInt16LE(vt);
  readMemory(address, size).copy(cell, start);
  clearVariant(cell, 0);
  writeVariant(cell, 0, value);
  moveMemory(address, cell.subarray(start), size);
}
