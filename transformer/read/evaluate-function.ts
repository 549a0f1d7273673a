import type ts from "typescript";
import type { CallSignature } from "../compiler/compiler.js";
import type { Node } from "../compiler/syntax.js";
import { spreadTuple } from "../model/catalog.js";
import { readProviderBody } from "./provider-body.js";
import type { Reader } from "./reader.js";
import { isRest, readCallSignature } from "./signatures.js";
import type { FunctionShape, Value } from "./value.js";

/**
 * Turns a name for a function into a value of the kind `function`, and leaves any other value as it
 * is. This asks the checker for a type, so it is done only where a function can have a meaning: in
 * a list, and as an argument of `bind` or `Scope.of`.
 */
export function asFunction(reader: Reader, value: Value): Value {
  if (value.kind !== "unknown" || !value.named || !value.node) return value;
  const { compiler, declarations } = reader;
  const { named, location, node } = value;
  const signatures = compiler.signatures(compiler.typeAt(node), "call");
  if (signatures.length === 0) return value;

  const declaration = declarations.of(named.node);
  const unusable = whyUnusable(reader, signatures);
  if (unusable) return { kind: "unusable-function", declaration, reason: unusable, location, node };
  const shape: FunctionShape = {
    kind: "function",
    declaration,
    args: named.args,
    signature: spreadTuple(readCallSignature(reader, signatures[0], declaration.location)),
    body: readProviderBody(reader, implementationOf(reader, named.node)),
  };
  return { ...reader.libraries.completeFunction(named.node, shape), location, node };
}

function whyUnusable(
  reader: Reader,
  [signature, overload]: readonly CallSignature[],
): Extract<Value, { kind: "unusable-function" }>["reason"] | undefined {
  const { syntax, types } = reader;
  if (overload) return "overloads";
  if (signature.generic) return "generic";

  const last = signature.parameters.at(-1);
  if (last && isRest(reader, last.declaration)) {
    const spread = types.of(last.type);
    if (spread.kind !== "tuple" || spread.kinds.includes("rest")) return "rest";
  }
  const [first] = (signature.declaration as ts.SignatureDeclaration | undefined)?.parameters ?? [];
  const needsThis = first && syntax.nameOf(first) === "this" && first.type?.getText() !== "void";
  return needsThis ? "this" : undefined;
}

/** The function itself, or the expression that its `const` holds. */
function implementationOf({ syntax }: Reader, node: Node): Node | undefined {
  if (!syntax.is(node, "VariableDeclaration")) return node;
  return node.initializer && syntax.inner(node.initializer);
}
