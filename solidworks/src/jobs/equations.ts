import { show } from "../com/convert.js";
import { MacroError } from "../errors.js";
import type { ComObject } from "../types.js";
import { refused } from "./outcomes.js";
import { type EquationManager, modelOf, requireText } from "./shapes.js";

export interface Equation {
  /** The global variable or dimension on the left, without its quotes. */
  readonly name: string;
  readonly expression: string;
  /** In the document's own units, unlike the rest of the API. */
  readonly value: number;
}

function parse(text: string): Omit<Equation, "value"> {
  const [, quoted, bare, expression = ""] = /^\s*(?:"([^"]*)"|([^=]*?))\s*=(.*)$/s.exec(text) ?? [];
  return { name: quoted ?? bare ?? text, expression: expression.trim() };
}

function linesOf(manager: EquationManager): string[] {
  return Array.from({ length: manager.GetCount() }, (_, index) => manager.Equation(index));
}

/** The document's equations and global variables, in order. */
export function equations(document: ComObject): Equation[] {
  const manager = modelOf("equations", document).GetEquationMgr();
  return linesOf(manager).map((text, index) => ({ ...parse(text), value: manager.Value(index) }));
}

/**
 * Replaces the equation for `name`, or adds one. A bare number is in the document's own units, so "25mm" is safer.
 * `rebuild` then updates the model.
 *
 * @example setEquation(model, "height", '"width" / 2');
 */
export function setEquation(document: ComObject, name: string, expression: string | number): void {
  const manager = modelOf("setEquation", document).GetEquationMgr();
  requireText("setEquation", "a name", name);
  if (!Number.isFinite(expression)) requireText("setEquation", "an expression", expression);
  if (name.includes('"')) {
    throw new MacroError(
      "BAD_ARGUMENT",
      `setEquation: the name ${show(name)} has quotes.`,
      "Leave them out.",
    );
  }
  const text = `"${name}" = ${expression}`;
  const lines = linesOf(manager);
  const index = lines.findIndex((line) => parse(line).name.toLowerCase() === name.toLowerCase());
  const rejection = (): MacroError =>
    refused(
      `The equation ${text} was not accepted`,
      [],
      "Check its syntax, and that each name in it exists and is quoted.",
    );
  if (index < 0) {
    if (manager.Add2(-1, text, true) < 0) throw rejection();
    return;
  }
  // The setter has no result. SolidWorks may respell what it accepts, so only an unchanged line shows a refusal.
  manager.Equation.set(index, text);
  const compact = (line = ""): string => line.replace(/\s/g, "").toLowerCase();
  if (manager.Equation(index) === lines[index] && compact(lines[index]) !== compact(text)) throw rejection();
}
