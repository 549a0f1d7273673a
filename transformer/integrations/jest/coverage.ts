// Coverage tools leave out the code on lines that the source map does not mention. The wiring and
// the compiler's helpers are on such lines. But the compiler also puts code of its own on the
// user's lines, where it would count as functions and branches that no test reaches:
//
//     Object.defineProperty(exports, "Car", { get: function () { return car_1.Car; } });
//     __esDecorate(…, { access: { has: obj => "speed" in obj, get: obj => obj.speed } }, …);
//     __metadata("design:type", typeof (_a = Car) === "function" ? _a : Object)
import remapping from "@jridgewell/remapping";
import type { AnyNode, Program } from "acorn";
import type { SourceMap } from "../../emit/apply/apply-to-text.js";
import type { MagicString } from "../../vendor/magic-string.js";
import { descendants } from "./syntax.js";

/** For each generated line, its segments. One that maps to a source has more than a column. */
type Mappings = readonly (readonly (readonly number[])[])[];

/** Moves each piece of such code to a line of its own, which has no mapping. */
export function hideCompilerCode(output: MagicString, program: Program, map: SourceMap): void {
  const { mappings } = remapping(map, () => null, { decodedMappings: true });
  for (const node of descendants(program)) {
    if (!isCompilerFunction(node, mappings as Mappings) && !isTypeMetadata(node)) continue;
    // Added text is not mapped, though it is the same as the text that it replaces.
    const text = output.original.slice(node.start, node.end);
    output.remove(node.start, node.end);
    output.appendLeft(node.start, `\n${text}\n`);
  }
}

/** A property that the user wrote has a mapping at its first character. */
function isCompilerFunction(node: AnyNode, mappings: Mappings): boolean {
  if (node.type !== "Property") return false;
  const { value, loc } = node;
  const isFunction =
    value.type === "FunctionExpression" || value.type === "ArrowFunctionExpression";
  if (!isFunction || !loc || loc.start.line !== loc.end.line) return false;
  const mapped = (mappings[loc.start.line - 1] ?? []).filter((segment) => segment.length > 1);
  return mapped.length > 0 && !mapped.some(([column]) => column === loc.start.column);
}

/** What `emitDecoratorMetadata` adds. With `importHelpers` the helper is a member of tslib. */
function isTypeMetadata(node: AnyNode): boolean {
  if (node.type !== "CallExpression") return false;
  const name = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
  return name.type === "Identifier" && name.name === "__metadata";
}
