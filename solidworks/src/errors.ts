import { distance } from "fastest-levenshtein";

/** What went wrong. `docs/errors.md` explains each code. */
export type ErrorCode =
  | "NOT_WINDOWS"
  | "NOT_INSTALLED"
  | "NOT_RUNNING"
  | "SEVERAL_RUNNING"
  | "NO_DOCUMENT"
  | "UNKNOWN_NAME"
  | "BAD_ARGUMENT"
  | "CALL_FAILED"
  | "BUSY"
  | "DISCONNECTED"
  | "RELEASED"
  | "UNSUPPORTED";

/** Every failure that this package reports. The message gives the cause, then a line with the next step. */
export class MacroError extends Error {
  override readonly name = "MacroError";
  readonly code: ErrorCode;
  /** The HRESULT, unsigned as in `0x80020005`, where there is one. */
  readonly hresult: number | undefined;
  /** Where SolidWorks gave the cause as bits or a status: their names, as in `["swFileNotFoundError"]`. */
  readonly reasons: readonly string[];

  constructor(
    code: ErrorCode,
    cause: string,
    hint: string,
    hresult?: number,
    reasons: readonly string[] = [],
  ) {
    super(`${cause}\nhint: ${hint}`);
    this.code = code;
    this.hresult = hresult;
    this.reasons = reasons;
  }
}

export function hasCode(error: unknown, code: ErrorCode): error is MacroError {
  return error instanceof MacroError && error.code === code;
}

/** Those of `names` that are nearest to `typed`, if any is near. */
export function nearest(typed: string, names: Iterable<string>): string[] {
  const lower = typed.toLowerCase();
  const tolerance = Math.max(2, Math.floor(typed.length / 4));
  const near = [...new Set(names)]
    .map((name) => ({ name, edits: distance(lower, name.toLowerCase()) }))
    .filter(({ edits }) => edits <= tolerance)
    .sort((a, b) => a.edits - b.edits);
  return near.filter(({ edits }) => edits === near[0]?.edits).map(({ name }) => name);
}

/** "Did you mean ...?" with the names nearest to `typed`, or `otherwise` when none is near. */
export function suggest(typed: string, names: Iterable<string>, otherwise: string): string {
  const best = nearest(typed, names).slice(0, 3);
  return best.length > 0 ? `Did you mean ${best.join(" or ")}?` : otherwise;
}

/** Names that JavaScript itself reads from any object, in `await` and `JSON.stringify` for instance. */
export function isReadByRuntime(name: string): boolean {
  return name === "then" || name === "toJSON" || name in Object.prototype;
}
