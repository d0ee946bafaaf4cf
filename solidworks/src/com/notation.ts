// Signatures as text: in TypeScript for the macro's author, and in IDL as the type library has them.
import { type Param, type Signature, type Type, VT, inputsOf, isObject, requiredCount } from "./model.js";
import { SCALARS } from "./scalars.js";

export function idlType(type: Type): string {
  if (type.vt === VT.SAFEARRAY) return `SAFEARRAY(${idlType(type.element ?? { vt: VT.VARIANT })})`;
  if (isObject(type))
    return `${type.interface?.name ?? (type.vt === VT.UNKNOWN ? "IUnknown" : "IDispatch")}*`;
  if (type.vt === VT.VARIANT) return "VARIANT";
  return type.enumName ?? SCALARS[type.vt]?.name ?? (type.vt === VT.VOID ? "void" : "void*");
}

export function idlParam({ direction, type, byRef, name }: Param): string {
  return `[${direction === "inout" ? "in, out" : direction}] ${idlType(type)}${byRef ? "*" : ""} ${name}`;
}

/** Gives the TypeScript name of an object's type. */
export type NameObject = (type: Type) => string;

const byInterface: NameObject = (type) => type.interface?.name ?? "ComObject";

export function resultType(type: Type, nameObject = byInterface): string {
  if (type.element)
    return type.element.vt === VT.UI1 ? "Uint8Array" : `${resultType(type.element, nameObject)}[]`;
  if (type.holds) return `${resultType(type.holds, nameObject)}[] | undefined`;
  if (isObject(type)) return nameObject(type);
  if (type.vt === VT.VARIANT) return "Variant";
  return SCALARS[type.vt]?.script ?? (type.vt === VT.VOID ? "void" : "never");
}

export function argumentType(type: Type, nameObject = byInterface): string {
  if (type.element) {
    const item = argumentType(type.element, nameObject);
    // A typed array states its own type, so in a VARIANT it can overrule a twin that misleads.
    const numeric =
      type.vt === VT.VARIANT || SCALARS[type.element.vt]?.script === "number" ? " | NumberArray" : "";
    const absent = type.vt === VT.VARIANT ? " | null | undefined" : "";
    return `readonly ${item.includes("|") ? `(${item})` : item}[]${numeric}${absent}`;
  }
  if (isObject(type)) return `${nameObject(type)} | null`;
  if (type.vt === VT.VARIANT) return "Variant";
  const result = resultType(type, nameObject);
  return result === "bigint" ? "bigint | number" : result;
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

function identifier(name: string): string {
  return RESERVED.has(name) ? `${name}_` : name;
}

/** What the handler of an event may return. */
export function handlerResultType({ params, result }: Signature, nameObject = byInterface): string {
  const own = result.vt === VT.VOID ? [] : [argumentType(result, nameObject)];
  const outputs = params
    .filter((param) => param.byRef)
    .map((param) => `${identifier(param.name)}?: ${argumentType(param.type, nameObject)}`);
  const tuple = `[${[...own.map((type) => `result: ${type}`), ...outputs].join(", ")}]`;
  return [...own, ...(outputs.length > 0 ? [tuple] : []), "void"].join(" | ");
}

/** As in "(FileName: string) => number | void". */
export function handlerType(signature: Signature, nameObject = byInterface): string {
  const params = signature.params.map(
    ({ name, type }) => `${identifier(name)}: ${resultType(type, nameObject)}`,
  );
  return `(${params.join(", ")}) => ${handlerResultType(signature, nameObject)} | Promise<void>`;
}

/** As in "(FileName: string, Errors?: number): [result: IModelDoc2, Errors: number]". */
export function callSignature(signature: Signature, nameObject = byInterface): string {
  const inputs = inputsOf(signature);
  const required = requiredCount(inputs);
  const params = inputs.map(({ name, type, optional, direction }, index) => {
    const text = argumentType(type, nameObject);
    if (index >= required) return `${identifier(name)}?: ${text}`;
    const skippable = (optional || direction === "inout") && !/Variant$|undefined$/.test(text);
    return `${identifier(name)}: ${text}${skippable ? " | undefined" : ""}`;
  });
  const result = resultType(signature.result, nameObject);
  const outputs = signature.params
    .filter((param) => param.direction !== "in")
    .map((param) => `${identifier(param.name)}: ${resultType(param.type, nameObject)}`);
  const tuple = signature.result.vt === VT.VOID ? outputs : [`result: ${result}`, ...outputs];
  return `(${params.join(", ")}): ${outputs.length > 0 ? `[${tuple.join(", ")}]` : result}`;
}
