import type { Node, SourceFile, Syntax } from "../../compiler/syntax.js";
import type { Declaration } from "../../model/keys/key.js";
import type { Inaccessible } from "../../model/reference.js";
import type { Reader } from "../reader.js";
import type { Exports } from "./exports.js";
import { type Placement, placementOf } from "./placement.js";

/** The class, function or type that is to be imported. */
export interface Subject extends Placement {
  readonly name: string;
  readonly file: SourceFile;
  /** What its module has to export: the declaration itself, or the outermost namespace around it. */
  readonly top: Node;
}

export function subjectOf(
  reader: Reader,
  exports: Exports,
  declaration: Declaration,
): Subject | Inaccessible {
  const { syntax, declarations } = reader;
  const { name } = declaration;
  const node = declarations.nodeOf(declaration);
  if (!node) {
    return {
      reason: "its library does not export it",
      fix: `Export ${name} from the library, and build that again.`,
    };
  }

  const file = node.getSourceFile();
  const named = holderOf(syntax, node);
  const placement = placementOf(reader, named);
  // An expression can be exported as it stands: `export default () => {}`, or `exports.Pool = class {}`.
  if (!placement && exports.pathsTo(file, node).length > 0) {
    const unnamed = { container: file, path: ["default"], isGlobal: false, isReachable: true };
    return { ...unnamed, name, file, top: node };
  }
  if (!placement) {
    return {
      reason: "it is declared inside a function, block or expression",
      fix: `Move ${name} to the top level of its file, and export it.`,
    };
  }
  if (!placement.isReachable) {
    return {
      reason: "its namespace does not export it",
      fix: `Write export before ${name}, and before each namespace around it.`,
    };
  }
  const top = exports.declared(placement.container, placement.path[0]) ?? named;
  return { name, file, top, ...placement };
}

/** An arrow function or class expression goes by the name of its `const`, and an object type by that of its alias. */
function holderOf(syntax: Syntax, node: Node): Node {
  const whole = syntax.outer(node);
  const { parent } = whole;
  if (syntax.isConst(parent) && parent.initializer === whole) return parent;
  return syntax.is(parent, "TypeAliasDeclaration") && parent.type === node ? parent : node;
}
