// One IDispatch::Invoke, from a declared signature.
import { isDeepStrictEqual } from "node:util";
import { MacroError } from "../errors.js";
import { Mismatch, convert, show } from "./convert.js";
import { HRESULT, type Peer, callPeer, describeHresult } from "./hresult.js";
import { INVOKE, type Param, type Signature, VT, inputsOf, isInPointer, requiredCount } from "./model.js";
import {
  IID_NULL,
  LOCALE_USER_DEFAULT,
  type Pointer,
  addressOf,
  callPointer,
  failed,
  method,
  takeBstr,
} from "./native.js";
import { argumentType, callSignature, idlType } from "./notation.js";
import {
  type Adopt,
  type Tagged,
  VARIANT_SIZE,
  VARIANT_VALUE,
  clearVariant,
  readVariant,
  writeVariant,
} from "./variant.js";

const Invoke = method(6, "ipuupppp");
const DISPID_PROPERTYPUT = -3;

// One block holds all of a call's memory. After these fields come the arguments, last first, and then one
// cell per parameter for by-reference arguments to point into.
const DISPPARAMS = { args: 0, namedArgs: 8, count: 16, namedCount: 20 };
const NAMED_ARG = 24;
const ARG_ERROR = 28;
const EXCEPINFO = { at: 32, code: 32, source: 40, description: 48, helpFile: 56, fillIn: 80, scode: 88 };
const RESULT = 96;
const ARGS = RESULT + VARIANT_SIZE;
const NO_ARG_ERROR = 0xffffffff;

/** With out parameters, returns an array: the result unless it is void, then each of them in order. */
export function invoke(
  peer: Peer,
  self: Pointer,
  signature: Signature,
  args: unknown[],
  adopt: Adopt,
): unknown {
  const { label, dispid, kind, params } = signature;
  const values = convertArguments(signature, args);
  const cells = ARGS + params.length * VARIANT_SIZE;
  const block = Buffer.alloc(cells + params.length * VARIANT_SIZE);
  const base = addressOf(block);
  const address = (offset: number): Pointer => base + BigInt(offset);
  const isSetter = kind >= INVOKE.PUT;

  try {
    values.forEach((value, index) => {
      const param = params[index];
      const arg = cells - (index + 1) * VARIANT_SIZE;
      if (!param?.byRef || (value === MISSING && param.direction === "in")) {
        writeVariant(block, arg, value);
        return;
      }
      const cell = cells + index * VARIANT_SIZE;
      const isVariant = param.type.vt === VT.VARIANT;
      writeVariant(block, cell, value);
      block.writeUInt16LE(VT.BYREF | (isVariant ? VT.VARIANT : value.vt), arg);
      block.writeBigUInt64LE(address(isVariant ? cell : cell + VARIANT_VALUE), arg + VARIANT_VALUE);
    });
    if (params.length > 0) block.writeBigUInt64LE(address(ARGS), DISPPARAMS.args);
    block.writeUInt32LE(params.length, DISPPARAMS.count);
    block.writeUInt32LE(NO_ARG_ERROR, ARG_ERROR);
    if (isSetter) {
      block.writeInt32LE(DISPID_PROPERTYPUT, NAMED_ARG);
      block.writeBigUInt64LE(address(NAMED_ARG), DISPPARAMS.namedArgs);
      block.writeUInt32LE(1, DISPPARAMS.namedCount);
    }

    const pointedTo = (): unknown[] =>
      params.map((param, index) =>
        isInPointer(param)
          ? readVariant(block, cells + index * VARIANT_SIZE, param.type, (pointer) => pointer)
          : undefined,
      );
    const before = !isSetter && params.some(isInPointer) ? pointedTo() : undefined;

    const outputs = [isSetter ? null : address(RESULT), address(EXCEPINFO.at), address(ARG_ERROR)];
    const hresult = callPeer(peer, label, () =>
      Invoke(self, dispid, IID_NULL, LOCALE_USER_DEFAULT, kind, block, ...outputs),
    );
    if (failed(hresult)) throw refusal(peer, signature, hresult, block);
    if (before) warnOfLostOutputs(signature, before, pointedTo());

    const isVoid = signature.result.vt === VT.VOID;
    const result = isVoid ? undefined : readVariant(block, RESULT, signature.result, adopt);
    const written = params.flatMap(({ direction, type }, index) =>
      direction === "in" ? [] : [readVariant(block, cells + index * VARIANT_SIZE, type, adopt)],
    );
    return written.length === 0 ? result : isVoid ? written : [result, ...written];
  } finally {
    for (let offset = RESULT; offset < block.length; offset += VARIANT_SIZE) clearVariant(block, offset);
  }
}

const warned = new Set<string>();

function warnOfLostOutputs({ label, params }: Signature, before: unknown[], after: unknown[]): void {
  const lost = params.filter((_, index) => !isDeepStrictEqual(before[index], after[index]));
  if (lost.length === 0 || warned.has(label)) return;
  warned.add(label);
  const names = lost.map((param) => param.name).join(", ");
  process.emitWarning(
    `${label} wrote to ${names}. To read that, call ${label}.withOutputs().`,
    "SolidWorksWarning",
  );
}

/** How Automation spells an optional argument that was left out. */
const MISSING: Tagged = { vt: VT.ERROR, value: HRESULT.DISP_E_PARAMNOTFOUND };

function usage(signature: Signature): string {
  return `The signature is ${signature.label}${callSignature(signature)}`;
}

function convertArguments(signature: Signature, args: unknown[]): Tagged[] {
  const inputs = inputsOf(signature);
  const required = requiredCount(inputs);
  if (args.length < required || args.length > inputs.length) throw wrongCount(signature, args.length);
  let next = 0;
  return signature.params.map((param) => {
    const { type, direction } = param;
    if (type.vt === VT.PTR) {
      throw new MacroError(
        "UNSUPPORTED",
        `${signature.label}: parameter ${param.name} is a C++ pointer or structure, which a script cannot pass.`,
        "Look in the API help for a version that takes a VARIANT.",
      );
    }
    const given = direction === "out" ? undefined : args[next++];
    const value = given === undefined ? param.defaultValue : given;
    if (value === undefined && direction !== "in") return blank(param);
    if (value === undefined && param.optional) return MISSING;
    try {
      return convert(value, type);
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      if (given === undefined && param.optional) return MISSING;
      const cause = `${signature.label}: ${wants(signature, param)}, but got ${error.message}`;
      const hint =
        given === undefined && idlType(type).endsWith("*") ? "For no object, pass null." : usage(signature);
      throw new MacroError(
        "BAD_ARGUMENT",
        `${cause}: ${describeHresult(error.hresult)}.`,
        hint,
        error.hresult,
      );
    }
  });
}

/** A zeroed cell of the right type, for the callee to fill. */
function blank({ type }: Param): Tagged {
  if (type.vt === VT.SAFEARRAY) return { vt: VT.ARRAY | (type.element?.vt ?? VT.VARIANT) };
  return { vt: type.vt === VT.VARIANT ? VT.EMPTY : type.vt };
}

function wants(signature: Signature, param: Param): string {
  const position = inputsOf(signature).indexOf(param) + 1;
  const which = position > 0 ? `parameter ${position} (${param.name})` : `out parameter ${param.name}`;
  return `${which} wants ${argumentType(param.type)} (${idlType(param.type)})`;
}

function wrongCount(signature: Signature, given: number): MacroError {
  const inputs = inputsOf(signature);
  const required = requiredCount(inputs);
  const count = required === inputs.length ? `${required}` : `${required} to ${inputs.length}`;
  const missing = inputs[given];
  const outs = signature.params.filter((param) => param.direction === "out").map((param) => param.name);
  const hresult = HRESULT.DISP_E_BADPARAMCOUNT;
  return new MacroError(
    "BAD_ARGUMENT",
    `${signature.label} takes ${count} argument${count === "1" ? "" : "s"}, but got ${given}` +
      `${missing ? `; ${wants(signature, missing)}` : ""}: ${describeHresult(hresult)}.`,
    (!missing && outs.length > 0 ? `Leave out ${outs.join(", ")}: out parameters are returned. ` : "") +
      (missing && isInPointer(missing)
        ? `If ${missing.name} is an output, call ${signature.label}.withOutputs(). `
        : "") +
      usage(signature),
    hresult,
  );
}

function refusal(peer: Peer, signature: Signature, returned: number, block: Buffer): MacroError {
  let hresult = returned;
  let detail = "";
  if (returned === HRESULT.DISP_E_EXCEPTION) {
    const fillIn = block.readBigUInt64LE(EXCEPINFO.fillIn);
    if (fillIn !== 0n) callPointer(fillIn, block.subarray(EXCEPINFO.at));
    const code = block.readUInt16LE(EXCEPINFO.code);
    const description = takeBstr(block, EXCEPINFO.description).trim();
    takeBstr(block, EXCEPINFO.source);
    takeBstr(block, EXCEPINFO.helpFile);
    hresult = block.readUInt32LE(EXCEPINFO.scode) || returned;
    detail = (description && ` with ${show(description, Infinity)}`) + (code ? ` (error ${code})` : "");
  } else if (returned === HRESULT.DISP_E_TYPEMISMATCH || returned === HRESULT.DISP_E_PARAMNOTFOUND) {
    const param = signature.params[signature.params.length - 1 - block.readUInt32LE(ARG_ERROR)];
    if (param) detail = `; ${wants(signature, param)}, and ${peer.name} refused its value`;
  }
  const cause = `${signature.label} failed${detail}: ${describeHresult(hresult)}.`;
  return new MacroError(
    "CALL_FAILED",
    cause,
    `Check the arguments against the API help. ${usage(signature)}`,
    hresult,
  );
}
