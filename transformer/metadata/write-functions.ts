// An application may list any function of a library, so each keeps what its declaration does not show.
import type ts from "typescript";
import type { Node, Syntax } from "../compiler/syntax.js";
import { type Key, partsOf } from "../model/keys/key.js";
import { readProviderBody } from "../read/provider-body.js";
import type { Reader } from "../read/reader.js";
import { contextOf } from "./context.js";
import type { Encoder } from "./encode.js";
import type { StoredFunctionFacts } from "./format.js";

type Default = NonNullable<StoredFunctionFacts["defaults"]>[number];

/** Nothing if the node is not a function, or its declaration says it all. */
export function storeFunction(
  reader: Reader,
  encoder: Encoder,
  node: Node,
): StoredFunctionFacts | undefined {
  const { syntax, declarations } = reader;
  const original = originalOf(reader, node);
  if (original) return { sameAs: encoder.declaration(declarations.of(original)) };

  const implementation = implementationOf(syntax, node);
  if (!implementation) return undefined;
  const body = readProviderBody(reader, implementation);
  // A function is never a contribution by its own result, so `infersResult` alone says nothing.
  const hasFacts = body?.returnsParameter !== undefined || body?.borrows !== undefined;
  // A caller sees the type of the `const`, if it has one.
  const isAnnotated = syntax.isConst(node) && node.type !== undefined;
  const defaults = isAnnotated ? [] : hiddenDefaults(syntax, implementation);
  const isInferred = !isAnnotated && !implementation.type && !implementation.typeParameters;
  const result = isInferred ? storeResult(reader, encoder, node, implementation) : undefined;
  if (!hasFacts && defaults.length === 0 && result === undefined) return undefined;
  return { body, defaults: defaults.length > 0 ? defaults : undefined, result };
}

/** The `connect` of `const open = connect`. */
function originalOf({ compiler, syntax, values }: Reader, node: Node): Node | undefined {
  if (!syntax.isConst(node) || !syntax.is(node.name, "Identifier")) return undefined;
  if (!syntax.is(node.initializer, "Identifier", "PropertyAccessExpression")) return undefined;
  const value = values.ofDeclaration(node);
  const original = value.kind === "unknown" ? value.named?.node : undefined;
  if (!original || original === node) return undefined;
  return compiler.signatures(compiler.typeAt(node), "call").length > 0 ? original : undefined;
}

function implementationOf(syntax: Syntax, node: Node): ts.FunctionLikeDeclaration | undefined {
  if (syntax.is(node, "FunctionDeclaration")) return node.body && node;
  if (!syntax.isConst(node) || !syntax.is(node.name, "Identifier")) return undefined;
  const value = node.initializer && syntax.inner(node.initializer);
  // Of all expressions, only functions have parameters.
  const candidate = value as ts.FunctionLikeDeclaration | undefined;
  return candidate?.parameters && candidate;
}

/** A declaration file drops a default before a required parameter, and that of `{ retries = 3 }`. */
function hiddenDefaults(syntax: Syntax, node: ts.FunctionLikeDeclaration): Default[] {
  const parameters = [...node.parameters].filter((one) => syntax.nameOf(one) !== "this");
  const lastRequired = parameters.findLastIndex(
    ({ initializer, questionToken, dotDotDotToken }) =>
      !initializer && !questionToken && !dotDotDotToken,
  );
  const defaults: Default[] = [];
  for (const [index, { name, initializer }] of parameters.entries()) {
    if (initializer && index < lastRequired) defaults.push([index]);
    if (syntax.is(name, "Identifier")) continue;
    for (const element of name.elements) {
      if (!syntax.is(element, "BindingElement") || !element.initializer) continue;
      const property = element.propertyName ?? element.name;
      if (syntax.is(property, "Identifier", "StringLiteral")) defaults.push([index, property.text]);
    }
  }
  return defaults;
}

/** An inferred result is stored where the library knows that type by another route, such as an alias. */
function storeResult(
  reader: Reader,
  encoder: Encoder,
  node: Node,
  implementation: Node,
): number | undefined {
  const { routes } = contextOf(reader);
  const result = reader.types.of(reader.compiler.signatureAt(implementation).result());
  const hasOtherRoute = (key: Key): boolean => {
    const [best] = routes.to(key);
    return best ? best.start !== node : partsOf(key).some(hasOtherRoute);
  };
  return hasOtherRoute(result) ? encoder.key(result) : undefined;
}
