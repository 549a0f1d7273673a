// A user's string gets into generated text only through these.
import { escapeLineSeparators } from "../../model/literals.js";
import { isIdentifier } from "../plan/names.js";

export function quote(text: string): string {
  return escapeLineSeparators(JSON.stringify(text));
}

/** `.name`, or `["some name"]`. */
export function accessor(name: string): string {
  return isIdentifier(name) ? `.${name}` : `[${quote(name)}]`;
}

/** Unquoted, these would continue a field before them that has no semicolon. */
const operators = new Set(["in", "instanceof", "as", "satisfies"]);

/** A name as a class or an object literal declares it. */
export function memberName(name: string): string {
  return isIdentifier(name) && !operators.has(name) ? name : quote(name);
}
